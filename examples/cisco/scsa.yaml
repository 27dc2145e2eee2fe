# The catch-at-size model of Thunder Bay cisco (Fisch, Bence, Myers, Berglund and Yule 2019).
# The data beside this file are simulated. Bounds are uniform priors on the log scale, which is why
# they are powers of e.
format: 1
name: Cisco, catch-at-size
data: .
units: {weight: kg, numbers: fish, length: mm}

# One estimated number scales the standard deviations of yield, the index and recruitment.
parameters:
  sigma: {start: 0.09, lower: 0.00673795, upper: 148.413}

population:
  type: size-structured
  sexes: separate
  natural_mortality: {type: fixed, rate: 0.256, male_rate: 0.283}
  growth:
    linf: {lower: 365.037, upper: 665.142}
    k: {lower: 0.00673795, upper: 2.71828}
    variance_intercept: {lower: 0.00673795, upper: 22026.5}
    variance_slope: {lower: 0.367879, upper: 148.413}
  first_year:
    type: gamma
    numbers: {lower: 2.71828, upper: 7.20049e+10}
    shape: {lower: 4.53999e-5, upper: 148.413}
    rate: {lower: 0.00673795, upper: 22026.5}
  recruitment:
    type: mean
    median: {lower: 148.413, upper: 4.85165e+8}
    sd: {shared: sigma, times: 50}
  exploitation_of: mature-biomass

fleets:
  fishery:
    fishing:
      type: free
      intensity: {by_sex: true, lower: 4.53999e-5, upper: 7.38906}
    catch: {unit: weight, sd: {shared: sigma}}
    selectivity:
      type: gamma
      shape: {lower: 4.53999e-5, upper: 148.413}
      rate: {lower: -0.5, upper: 1}
    selectivity_reference: 385
    length_comp: {added_constant: 1.0e-10, weighting: {type: fixed, size: 58}}
  # The surveys are in November. The acoustic one counts every fish over 250 mm.
  acoustic:
    timing: 0.833333333333
    above_length: 250
    index: {unit: numbers, catchability: 1, sd: {shared: sigma, times: 5}}
  trawl:
    timing: 0.833333333333
    selectivity:
      type: gamma
      shape: {lower: 0.22313, upper: 148.413}
      rate: {lower: -0.5, upper: 1}
    selectivity_reference: 385
    length_comp: {added_constant: 1.0e-10, weighting: {type: fixed, size: 22}}
  gillnet:
    timing: 0.833333333333
    selectivity:
      type: gamma
      shape: {lower: 0.22313, upper: 148.413}
      rate: {lower: -0.5, upper: 1}
    selectivity_reference: 385
    length_comp: {added_constant: 1.0e-10, weighting: {type: fixed, size: 11}}

process_errors: penalise
