# Two harvest rates on the simulated stock. For a closed loop, in which model.yaml is refitted to
# each year's new landings, discards and surveys, add --set 'assessment={method: refit}'.
format: 1
name: Harvest rates with seasons, areas and discards (simulated stock)
model: model.yaml
weight_unit: t
simulations: 200
years: 20

assessment: {sd: 0.15, correlation: 0.5}

policies:
  - {id: rate, rule: constant-rate, u: [0.1, 0.2]}
