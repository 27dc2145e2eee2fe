# The invented stock behind the data in this folder. SOURCE.md has the command that draws them.
format: 1
name: A simulated whitefish stock
data: .
units: {weight: kg, numbers: fish, length: mm}

population:
  type: age-structured
  natural_mortality: {type: fixed, rate: 0.2}
  first_year: {type: earlier-recruits, oldest: 9}
  recruitment: {type: ar1, median: 800000, correlation: 0.6, sd: 0.4}

fleets:
  trap:
    fishing:
      type: effort
      catchability:
        value: 0.02
        by_bin: true
        varies: {type: random-walk, sd: 0.15, correlation: 0.85}
    selectivity: {type: logistic, midpoint: 480, slope: 0.05}
    selectivity_by: length
    catch: {unit: numbers, sd: 0.067}
    age_comp: {}
  gill:
    fishing:
      type: effort
      catchability:
        value: 0.05
        by_bin: true
        varies: {type: random-walk, sd: 0.18, correlation: 0.85}
    selectivity: {type: lognormal, median: 540, sd: 0.1}
    selectivity_by: length
    catch: {unit: numbers, sd: 0.067}
    age_comp: {}
