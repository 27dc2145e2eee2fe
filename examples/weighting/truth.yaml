# The invented stock behind the data in this folder. SOURCE.md has the command that draws them.
format: 1
name: A simulated whitefish stock with two domed fisheries
data: .
units: {weight: kg, numbers: fish, length: mm}

population:
  type: age-structured
  natural_mortality: {type: fixed, rate: 0.2}
  initial_abundance: earlier-recruits
  recruitment: {type: ar1, median: 1500000, correlation: 0.5, sd: 0.4}

fleets:
  trap:
    fishing:
      type: effort
      catchability: {value: 0.04, varies: {type: random-walk, sd: 0.1}}
    selectivity:
      type: double-logistic
      midpoint: {value: 460, varies: {type: random-walk, sd: 0.01}}
      slope: 0.06
      descent_midpoint: 590
      descent_slope: 0.04
    selectivity_by: length
    selectivity_reference: 520
    catch: {unit: numbers, sd: 0.07}
    age_comp: {}
  gill:
    fishing:
      type: effort
      catchability: {value: 0.05, varies: {type: random-walk, sd: 0.1}}
    selectivity:
      type: double-logistic
      midpoint: {value: 475, varies: {type: random-walk, sd: 0.01}}
      slope: 0.07
      descent_midpoint: 560
      descent_slope: 0.05
    selectivity_by: length
    selectivity_reference: 520
    catch: {unit: numbers, sd: 0.07}
    age_comp: {}
