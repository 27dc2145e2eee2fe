# Bering Sea northern rock sole: two sexes, one fishery and a trawl survey. Weights are in kg and
# catches in thousands of tonnes, so numbers are in millions.
format: 1
name: Northern rock sole
data: .
units: {weight: thousand t, numbers: millions}

population:
  type: age-structured
  natural_mortality:
    type: estimated
    rate: {by_sex: true, prior: {type: lognormal, median: 0.15, sd: 0.2}}
  initial_abundance: earlier-recruits
  recruitment: {type: mean, sd: 0.8}
  spawning: {timing: 0.083}
  fbar_ages: [10, 15]

fleets:
  fishery:
    fishing: free
    selectivity:
      type: logistic
      midpoint: {by_sex: true, varies: {type: random-walk, sd: 0.05, from: 1980}}
      slope: {by_sex: true}
    weight_column: fishery_weight
    catch: {unit: weight, sd: 0.05}
    age_comp: {weighting: {type: fixed, size: 100}}
  survey:
    timing: 0.5
    selectivity: {type: logistic, midpoint: {by_sex: true}, slope: {by_sex: true}}
    index:
      unit: weight
      # Fishing is too light to tell the scale, so it rests on this: the trawl herds flatfish.
      catchability: {prior: {type: lognormal, median: 1.5, sd: 0.05}}
    age_comp: {weighting: {type: fixed, size: 100}}
