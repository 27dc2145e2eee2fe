# The invented stock behind the data in this folder. SOURCE.md has the commands that draw them.
format: 1
name: A simulated cisco stock
data: .
units: {weight: kg, numbers: fish, length: mm}

population:
  type: age-structured
  natural_mortality: {type: fixed, rate: 0.25, male_rate: 0.29}
  growth: {linf: 420, k: 0.3, t0: -0.4, sd_intercept: 10, sd_slope: 0.05}
  ageing_error: {type: lognormal, slope: 1, cv: 0.04}
  first_year: earlier-recruits
  recruitment: {type: mean, median: 1000000, sd: 2}

fleets:
  fishery:
    fishing:
      type: free
      intensity:
        for: {female: 0.15, male: 0.06}
        varies: {type: deviations, sd: 0.25}
    selectivity: {type: gamma, shape: 6, rate: 0.65}
    selectivity_reference: 7
    catch: {unit: weight, sd: 0.06}
    age_comp: {}
    length_comp: {}
  acoustic:
    timing: 0.833333333333
    above_length: 250
    index: {unit: numbers, catchability: 1, sd: 0.3}
  trawl:
    timing: 0.833333333333
    selectivity: {type: gamma, shape: 1.5, rate: 0.2}
    age_comp: {}
    length_comp: {}
  gillnet:
    timing: 0.833333333333
    selectivity: {type: gamma, shape: 2.5, rate: 0.35}
    age_comp: {}
    length_comp: {}
