# A stock with nothing left to estimate but its states. It takes its design from the snapper example.
format: 1
last_year: 2004
population:
  type: age-structured
  natural_mortality: data
  initial_abundance: unfished
  recruitment: {type: mean, median: 1.0e+7, sd: 0.5}
fleets:
  fishery:
    fishing:
      type: free
      intensity: {value: 0.15, varies: {type: random-walk, sd: 0.15}}
    selectivity: {type: logistic, midpoint: 3, slope: 1.5}
    catch: {unit: weight, sd: 0.05}
    index: {unit: weight, sd: 0.2, catchability: 0.001}
    age_comp: {weighting: {type: fixed, size: 150}, pool_above: 10}
  survey:
    selectivity: {type: logistic, midpoint: 2, slope: 2}
    index: {unit: numbers, sd: 0.2, catchability: 0.0001}
    age_comp: {weighting: {type: fixed, size: 80}, pool_above: 10}
