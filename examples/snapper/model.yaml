# The red snapper estimation model of Fisch, Camp, Shertzer and Ahrens (2021), with logistic
# selectivity. The data beside this file are simulated. For the paper's dome, add
#   --set 'fleets.fishery.selectivity={type: double-logistic, drop: {upper: 0.999}}'
format: 1
name: Red snapper
data: .
units: {weight: kg, numbers: fish, length: cm}

population:
  type: age-structured
  natural_mortality: data
  first_year: unfished
  recruitment:
    type: beverton-holt
    steepness: 0.99
    sd: 0.3
    sum_to_zero: true

fleets:
  fishery:
    fishing: {type: free, intensity: {upper: 1}}
    selectivity: logistic
    selectivity_scaling: maximum
    timing: mean
    catch: {unit: weight, likelihood: normal-cv, sd: data}
    index: {unit: weight, likelihood: normal-cv, sd: data}
    age_comp: {likelihood: multinomial}
  survey:
    selectivity: logistic
    selectivity_scaling: maximum
    timing: 0
    index: {unit: numbers, likelihood: normal-cv, sd: estimate}
    age_comp: {likelihood: multinomial}

process_errors: penalise
