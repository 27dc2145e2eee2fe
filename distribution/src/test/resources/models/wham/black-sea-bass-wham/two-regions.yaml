# WHAM's fit two-regions. Run it with --data and the folder of black-sea-bass-wham.
#
# The likelihood has several optima. WHAM's published estimates are at one where the southern stock
# follows its anglers' samples closely. A bound on their tau, which is not reached, keeps the search
# there; without it the objective ends lower by 1.3. F starts level over the years, as in WHAM.
format: 1
name: Black sea bass, two-regions
process_errors: integrate

covariates:                             # fitted, but acting on nothing
  north_temperature_anomaly: {process: ar1, sd: data}
  south_temperature_anomaly: {process: ar1, sd: data}

population:
  type: age-structured
  fbar_ages: [6, 7]
  areas: {north: {}, south: {}}
  seasons:
    jan: {length: 1}
    feb: {length: 1}
    mar: {length: 1}
    apr: {length: 1}
    may: {length: 1}
    summer: {length: 2}
    aug: {length: 1}
    sep: {length: 1}
    oct: {length: 1}
    nov: {length: 1}
    dec: {length: 1}
  stocks:
    north:
      home: north
      spawning: {timing: 0.5}
      initial_abundance: {type: equilibrium, recruits: {shared: north_initial_recruits}, f: estimate}
      recruitment: {type: ar1, first_recruits: {shared: north_initial_recruits}}
      survival_error:
        correlation: estimate
        persistence: estimate
        in_area: {south: {sd: 0.05}}
      movement:
        moves:
          northwards:
            from: south
            to: north
            after: [jan, feb, mar, apr]
            share: {value: 0.3130358, varies: {type: offset, sd: 0.2}}
          home: {from: south, to: north, after: may, share: 1}
          southwards:
            from: north
            to: south
            after: [aug, sep, oct, nov, dec]
            share: {value: 0.02214863, varies: {type: offset, sd: 0.2}}
    south:
      home: south
      spawning: {timing: 0.5}
      initial_abundance: {type: equilibrium, recruits: {shared: south_initial_recruits}, f: estimate}
      recruitment: {type: ar1, first_recruits: {shared: south_initial_recruits}}
      survival_error: {correlation: estimate, persistence: estimate}

fleets:
  north_commercial:
    fishing: {type: free, intensity: {start: 0.3}}
    areas: north
    weight_column: commercial_weight
    selectivity:
      type: free
      scale: logit
      full: [4, 5, 6, 7, 8]
      values: {varies: {type: ar1, correlation: estimate}}
    catch: {unit: weight}
    age_comp: {likelihood: dirichlet-multinomial-saturating}
  north_recreational:
    fishing: {type: free, intensity: {start: 0.3}}
    areas: north
    weight_column: recreational_weight
    selectivity:
      type: free
      scale: logit
      full: [7, 8]
      values: {varies: {type: ar1, correlation: estimate}}
    catch: {unit: weight}
    age_comp: {likelihood: log-ratio-normal}
  south_commercial:
    fishing: {type: free, intensity: {start: 0.3}}
    areas: south
    weight_column: commercial_weight
    selectivity: logistic
    selectivity_reference: 8
    catch: {unit: weight}
    age_comp: {likelihood: log-ratio-normal-ar1}
  south_recreational:
    fishing: {type: free, intensity: {start: 0.3}}
    areas: south
    weight_column: recreational_weight
    selectivity: logistic
    selectivity_reference: 8
    catch: {unit: weight}
    age_comp: {likelihood: log-ratio-normal-ar1}
  north_angler_index:
    areas: north
    timing: 0.5
    selectivity:
      type: free
      scale: logit
      full: [2, 3, 4, 5, 6, 7, 8]
      values: {varies: ar1}
    index:
      unit: numbers
      sd_factors: {column: fleet, factors: {north_angler_index: estimate}}
    age_comp: {likelihood: log-ratio-normal}
  north_spring_index:
    areas: north
    timing: 0.25
    after_movement: true                # WHAM applies all of April's movement before the survey
    selectivity:
      type: free
      scale: logit
      full: [5, 6, 7, 8]
      values: {varies: {type: ar1, correlation: estimate}}
    index: {unit: numbers}
    age_comp: {likelihood: dirichlet-multinomial-saturating}
  south_angler_index:
    areas: south
    timing: 0.41666667
    selectivity: {type: free, scale: logit, full: [3, 4, 5, 6, 7, 8]}
    index:
      unit: numbers
      sd_factors: {column: fleet, factors: {south_angler_index: estimate}}
    age_comp:
      likelihood: {type: log-ratio-normal-ar1, tau: {upper: 16}}
  south_spring_index:
    areas: south
    timing: 0.25
    after_movement: true                # WHAM applies all of April's movement before the survey
    selectivity: {type: free, scale: logit, full: [2, 3, 4, 5, 6, 7, 8]}
    index: {unit: numbers}
    age_comp: {likelihood: log-ratio-normal-ar1}
