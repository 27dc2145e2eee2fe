# The invented stock behind the data in this folder. SOURCE.md has the command that draws them.
format: 1
name: A simulated snapper stock
data: .
units: {weight: kg, numbers: fish, length: cm}

population:
  type: age-structured
  initial_abundance: unfished
  recruitment: {type: beverton-holt, unfished: 20000000, steepness: 0.99, sd: 0.3, sum_to_zero: true}

fleets:
  fishery:
    fishing:
      type: free
      intensity:
        value: 0.02
        varies: {type: blocks, starts: [1980, 1985, 1990, 1995, 2005, 2012, 2018]}
        for: {1980: 0.05, 1985: 0.1, 1990: 0.2, 1995: 0.3, 2005: 0.22, 2012: 0.15, 2018: 0.12}
    selectivity: {type: logistic, midpoint: 2.5, slope: 1.8}
    catch: {unit: weight, likelihood: normal-cv}
    index: {unit: weight, likelihood: normal-cv, catchability: 1.0e-5}
    age_comp: {likelihood: {type: dirichlet-multinomial-linear, theta: 0.5}}
  survey:
    selectivity: {type: logistic, midpoint: 1.5, slope: 2}
    index: {unit: numbers, likelihood: normal-cv, catchability: 1.0e-6}
    age_comp: {likelihood: {type: dirichlet-multinomial-linear, theta: 1}}
