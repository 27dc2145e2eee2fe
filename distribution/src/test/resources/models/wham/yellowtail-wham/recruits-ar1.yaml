# WHAM's fit recruits-ar1. Run it with --data and the folder of yellowtail-wham.
format: 1
name: Yellowtail flounder, recruits-ar1
process_errors: integrate

population:
  type: age-structured
  fbar_ages: [5, 6]
  spawning: {timing: 0.4167}
  initial_abundance: {type: free, numbers: estimate}
  recruitment:
    type: ar1
    first_recruits: estimate

fleets:
  fleet1:
    fishing: free
    selectivity: {type: free, scale: logit, full: [4, 5]}
    catch: {unit: weight}
    age_comp: {likelihood: dirichlet-multinomial-linear}
  NEFSC_Spring:
    timing: 0.25
    selectivity: {type: free, scale: logit, full: [4, 5]}
    index: {unit: numbers}
    age_comp: {likelihood: dirichlet-multinomial-linear}
  NEFSC_Fall:
    timing: 0.75
    selectivity: {type: free, scale: logit, full: [2, 3, 4, 5]}
    index: {unit: numbers}
    age_comp: {likelihood: dirichlet-multinomial-linear}
