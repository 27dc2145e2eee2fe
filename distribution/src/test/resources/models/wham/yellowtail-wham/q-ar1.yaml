# WHAM's fit q-ar1. Run it with --data and the folder of yellowtail-wham.
format: 1
name: Yellowtail flounder, q-ar1
process_errors: integrate

population:
  type: age-structured
  fbar_ages: [5, 6]
  spawning: {timing: 0.4167}
  initial_abundance: {type: free, numbers: estimate}
  recruitment:
    type: mean
    first_recruits: estimate
  survival_error:
    sd: estimate

fleets:
  fleet1:
    fishing: {type: free, intensity: {start: 0.3}}
    selectivity: {type: free, scale: logit, full: [4, 5]}
    catch: {unit: weight}
    age_comp: {likelihood: log-ratio-normal}
  NEFSC_Spring:
    timing: 0.25
    selectivity: {type: free, scale: logit, full: [4, 5]}
    index:
      unit: numbers
      catchability:
        varies:
          type: bounded
          upper: 1000
          by: ar1
    age_comp: {likelihood: log-ratio-normal}
  NEFSC_Fall:
    timing: 0.75
    selectivity: {type: free, scale: logit, full: [2, 3, 4, 5]}
    index:
      unit: numbers
      catchability:
        varies:
          type: bounded
          upper: 1000
          by: ar1
    age_comp: {likelihood: log-ratio-normal}
