# The tutorial's model, after its guesses were checked. Its tables come from prepare.yaml, so it
# needs --data; see docs/tutorial.md.
format: 1
name: The tutorial's simulated stock
units: {weight: kg, numbers: fish, length: mm}

population:
  type: age-structured
  natural_mortality:
    type: estimated
    rate: {prior: {type: lognormal, median: 0.2, sd: 0.1}}
  initial_abundance: earlier-recruits
  recruitment: {type: mean, sd: estimate}
  fbar_ages: [4, 7]

fleets:
  fishery:
    fishing:
      type: free
      intensity: {varies: random-walk}
    selectivity: logistic
    catch: {unit: weight, sd: 0.05}
    age_comp: {likelihood: multinomial}
  survey:
    timing: 0
    selectivity: logistic
    index: {unit: numbers, sd: data}
    age_comp: {likelihood: multinomial}

process_errors: integrate
