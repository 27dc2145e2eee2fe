# A fishery and a survey over 25 years. Its starting values are the truth behind its first data.
format: 1
name: A small simulated stock
population:
  type: age-structured
  natural_mortality: {type: fixed, rate: 0.25}
  initial_abundance: earlier-recruits
  recruitment: {type: mean, median: {start: 1.0e+6}, sd: 0.6}
  fbar_ages: [4, 7]
fleets:
  fishery:
    fishing: free
    selectivity: {type: logistic, midpoint: {start: 3}, slope: {start: 1.5}}
    catch: {unit: weight, sd: 0.05}
    age_comp: {}
  survey:
    timing: 0
    selectivity: {type: logistic, midpoint: {start: 2}, slope: {start: 2}}
    index: {unit: numbers, sd: data, catchability: {start: 0.001}}
    age_comp: {}
