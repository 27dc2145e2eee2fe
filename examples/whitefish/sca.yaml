# Statistical catch-at-age, as used for lake whitefish in the 1836 Treaty waters (Liljestrand,
# Bence and Deroba 2023). The data beside this file are simulated.
format: 1
name: Lake whitefish, catch-at-age
data: .
units: {weight: kg, numbers: fish, length: mm}

# One estimated number scales every standard deviation below.
parameters:
  sigma: {start: 0.05}

population:
  type: age-structured
  natural_mortality:
    type: estimated
    rate: {prior: {type: lognormal, median: 0.2, sd: 0.1}}
  first_year: {type: free, oldest: 9}
  recruitment:
    type: ricker
    lag: 5
    # Eggs: 19,937 per kg, 48.45% females, after 83.8% of the year's mortality.
    spawners: {multiplier: 9659.4765, timing: 0.838}
    sd: {shared: sigma, times: 15}

fleets:
  trap:
    fishing:
      type: effort
      catchability:
        varies: {type: random-walk, sd: {shared: sigma, times: 4}}
    selectivity:
      type: logistic
      midpoint:
        varies: {type: random-walk, sd: {shared: sigma}}
    selectivity_by: length
    selectivity_reference: 532
    catch: {unit: numbers, likelihood: lognormal, sd: {shared: sigma, times: 1.5}}
    age_comp: {likelihood: multinomial, added_constant: 1.0e-4}
  gill:
    fishing:
      type: effort
      catchability:
        varies: {type: random-walk, sd: {shared: sigma, times: 4}}
    selectivity: lognormal
    selectivity_by: length
    catch: {unit: numbers, likelihood: lognormal, sd: {shared: sigma, times: 1.5}}
    age_comp: {likelihood: multinomial, added_constant: 1.0e-4}

process_errors: penalise
