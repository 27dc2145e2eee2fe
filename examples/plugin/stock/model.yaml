# A state-space surplus-production model. The data beside this file are simulated from it, with
# growth_rate 0.4, capacity 10000, catchability 0.002 and an index sd of 0.1.
format: 1
name: Simulated stock, surplus production
data: .
units: {weight: t}

population:
  type: surplus-production
  sd: 0.15

fleets:
  trawl:
    catch: {likelihood: log-logistic, sd: 0.05}
  survey:
    index: {likelihood: log-logistic}

process_errors: integrate
