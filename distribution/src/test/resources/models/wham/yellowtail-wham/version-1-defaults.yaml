# WHAM's fit version-1-defaults. Run it with --data and the folder of yellowtail-wham.
format: 1
name: Yellowtail flounder, version-1-defaults
process_errors: integrate

population:
  type: age-structured
  fbar_ages: [5, 6]
  spawning: {timing: 0.4167}
  initial_abundance: {type: free, numbers: estimate}
  recruitment:
    type: ar1
    first_recruits: estimate
    correlation: {shared: year_correlation}
    bias_adjustment: true
  survival_error:
    sd: estimate
    correlation: {shared: age_correlation}
    recruitment_correlation: {shared: age_correlation}
    persistence: {shared: year_correlation}
    bias_adjustment: true

fleets:
  fleet1:
    fishing: {type: free, intensity: {start: 0.3}}
    selectivity: {type: free, scale: logit, full: [4, 5]}
    catch: {unit: weight, likelihood: {type: lognormal, bias_adjustment: true}}
    age_comp: {likelihood: log-ratio-normal}
  NEFSC_Spring:
    timing: 0.25
    selectivity: {type: free, scale: logit, full: [4, 5]}
    index: {unit: numbers, likelihood: {type: lognormal, bias_adjustment: true}}
    age_comp: {likelihood: log-ratio-normal}
  NEFSC_Fall:
    timing: 0.75
    selectivity: {type: free, scale: logit, full: [2, 3, 4, 5]}
    index: {unit: numbers, likelihood: {type: lognormal, bias_adjustment: true}}
    age_comp: {likelihood: log-ratio-normal}
