# WHAM's fit survival-2dar1. Run it with --data and the folder of gom-haddock-wham.
format: 1
name: Gulf of Maine haddock, survival-2dar1
process_errors: integrate

population:
  type: age-structured
  fbar_ages: [8, 8]
  spawning: {timing: 0.25}
  initial_abundance: {type: equilibrium, recruits: {shared: initial_recruits}, f: estimate}
  recruitment:
    type: ar1
    first_recruits: {shared: initial_recruits}
  survival_error:
    sd: estimate
    correlation: estimate
    persistence: estimate

fleets:
  Fishery:
    fishing: {type: free, intensity: {start: 0.3}}
    selectivity: logistic
    selectivity_from: {1989: logistic, 2005: logistic}
    selectivity_reference: 9
    catch: {unit: weight}
    age_comp: {likelihood: log-ratio-normal-ar1}
  NEFSC_spring_SHG_TOGA:
    timing: 0.25
    selectivity: {type: free, scale: logit, full: [3, 4, 5, 6, 7, 8, 9]}
    index: {unit: numbers}
    age_comp: {likelihood: log-ratio-normal-ar1}
  NEFSC_fall_SHG_TOGA:
    timing: 0.75
    selectivity: {type: free, scale: logit, full: [3, 4, 5, 6, 7, 8, 9]}
    index: {unit: numbers}
    age_comp: {likelihood: log-ratio-normal-ar1}
