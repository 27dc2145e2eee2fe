# The example's own control rule beside a built-in one, on its own process model.
format: 1
name: A steadier quota (simulated stock)
model: model.yaml
simulations: 200
years: 30
policies:
  - {id: steady, rule: steady-rate, u: 0.15, max_change: 0.05}
  - {id: constant, rule: constant-rate, u: 0.15}
