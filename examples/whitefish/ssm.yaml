# The state-space model of Liljestrand, Bence and Deroba (2023): catchability at age is a
# correlated random walk, and there is no survey. The data beside this file are simulated.
format: 1
name: Lake whitefish, state-space
data: .
units: {weight: kg, numbers: fish, length: mm}

population:
  type: age-structured
  natural_mortality:
    type: estimated
    rate: {prior: {type: lognormal, median: 0.2, sd: 0.1}}
  # The recruitment walk starts early enough to fill ages up to 9.
  first_year: {type: earlier-recruits, oldest: 9, mortality_years: 3}
  recruitment:
    type: random-walk
    # Only SPR depends on this: spawning comes after 83.8% of the year's mortality.
    spawners: {timing: 0.838}

fleets:
  trap:
    fishing:
      type: effort
      catchability:
        by_bin: true
        varies: {type: random-walk, correlation: {lower: 0}}
    catch: {unit: numbers, likelihood: lognormal, sd: {shared: catch_sd}}
    age_comp: {likelihood: multinomial, added_constant: 1.0e-4}
  gill:
    fishing:
      type: effort
      catchability:
        by_bin: true
        varies: {type: random-walk, correlation: {lower: 0}}
    catch: {unit: numbers, likelihood: lognormal, sd: {shared: catch_sd}}
    age_comp: {likelihood: multinomial, added_constant: 1.0e-4}

parameters:
  catch_sd: 0.067

process_errors: integrate
