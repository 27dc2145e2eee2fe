# The catch-at-age model of Thunder Bay cisco (Fisch, Bence, Myers, Berglund and Yule 2019).
# The data beside this file are simulated. Bounds are uniform priors on the log scale, which is why
# they are powers of e.
format: 1
name: Cisco, catch-at-age
data: .
units: {weight: kg, numbers: fish, length: mm}

# One estimated number scales the standard deviations of yield, the index and recruitment.
parameters:
  sigma: {start: 0.09, lower: 0.00673795, upper: 148.413}

population:
  type: age-structured
  sexes: separate
  natural_mortality:
    type: estimated
    rate:
      by_sex: true
      for:
        female: {prior: {type: lognormal, median: 0.256660776954, sd: 0.44}}
        male: {prior: {type: lognormal, median: 0.2836540265, sd: 0.44}}
  ageing_error:
    type: lognormal
    slope: {lower: 0.5, upper: 1.5}
    cv: {lower: 0.001, upper: 0.5}
  first_year:
    type: free
    numbers: {lower: 148.413, upper: 4.85165e+8}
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
      rate: {lower: -5, upper: 10}
    selectivity_reference: 7
    age_comp: {likelihood: robust-multinomial, weighting: {type: fixed, size: 62}}
  # The surveys are in November. The acoustic one counts every fish over 250 mm.
  acoustic:
    timing: 0.833333333333
    vulnerable: maturity
    index: {unit: numbers, catchability: 1, sd: {shared: sigma, times: 5}}
  trawl:
    timing: 0.833333333333
    selectivity:
      type: gamma
      shape: {lower: 0.22313, upper: 148.413}
      rate: {lower: -5, upper: 10}
    selectivity_reference: 7
    age_comp: {likelihood: robust-multinomial, weighting: {type: fixed, size: 45}}
  gillnet:
    timing: 0.833333333333
    selectivity:
      type: gamma
      shape: {lower: 0.22313, upper: 148.413}
      rate: {lower: -5, upper: 10}
    selectivity_reference: 7
    age_comp: {likelihood: robust-multinomial, weighting: {type: fixed, size: 50}}

process_errors: penalise
