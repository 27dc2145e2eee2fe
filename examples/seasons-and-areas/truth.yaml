# The invented stock behind the data in this folder. SOURCE.md has the command that draws them.
format: 1
name: A simulated stock with seasons, areas and discards
data: .
units: {weight: t, numbers: thousand fish}
parameters: {survey_catchability: 0.02}
population:
  type: age-structured
  seasons:
    winter: {length: 4}
    summer: {length: 8}
  areas:
    inshore: {}
    offshore: {recruit_share: 0.2}
  movement:
    moves:
      seaward: {from: inshore, to: offshore, after: summer, share: 0.35}
      shoreward: {from: offshore, to: inshore, after: winter, share: 0.15}
  natural_mortality: {type: fixed, rate: 0.25}
  initial_abundance: earlier-recruits
  recruitment: {type: mean, median: 10000, sd: 0.5}
  spawning: {timing: 0.25}
  fbar_ages: [3, 6]
fleets:
  trawl:
    areas: offshore
    fishing:
      type: free
      intensity: {value: 0.35, varies: {type: random-walk, sd: 0.12}}
    selectivity: {type: logistic, midpoint: 2, slope: 2}
    retention: {type: logistic, midpoint: 3, slope: 2.5}
    discard_mortality: 0.6
    catch: {unit: weight, sd: 0.05}
    age_comp: {}
  trawl_discards:
    catch_of: trawl
    catch: {part: discarded, unit: weight, sd: 0.2}
    age_comp: {part: discarded}
  gillnet:
    areas: inshore
    seasons: summer
    fishing:
      type: free
      intensity: {value: 0.2, varies: {type: random-walk, sd: 0.12}}
    selectivity: {type: logistic, midpoint: 3.5, slope: 2}
    catch: {unit: weight, sd: 0.05}
    age_comp: {}
  inshore_survey:
    areas: inshore
    timing: 0.5
    selectivity: {type: logistic, midpoint: 1.5, slope: 2}
    index: {unit: numbers, sd: 0.2, catchability: {shared: survey_catchability}}
    age_comp: {}
  offshore_survey:
    areas: offshore
    timing: 0.5
    selectivity_of: inshore_survey
    index: {unit: numbers, sd: 0.2, catchability: {shared: survey_catchability}}
    age_comp: {}
