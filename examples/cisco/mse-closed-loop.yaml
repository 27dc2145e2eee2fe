# A closed loop: every simulated year gives new catches, a survey and age samples, and scaa.yaml is
# refitted to them to set the next quota. That is 1,900 fits for each policy, so expect minutes.
format: 1
name: Cisco in a closed loop (simulated stock)
model: scaa.yaml
weight_unit: kg
simulations: 100
years: 20

recruitment: {type: boom-and-bust, booms: 4, probability: [0.15, 0.25], busts: pooled}

# Try every: 3, or method: survey, which sets the quota straight from the acoustic index.
assessment: {method: refit, every: 1, fallback: carry-forward}

policies:
  - {id: ten-percent, rule: constant-rate, u: 0.10}
