# From records of single fish to a stock's tables, as for Thunder Bay cisco (Fisch 2018).
# The records beside this file are simulated.
format: 1
name: Simulated cisco, from single fish

fish:
  file: fish.csv
  bin_width: 20          # mm; up to four fish of each sex and class were aged
  lengths: [160, 420]
  ages: [2, 9]
  by_sex: true
  weight_scale: 0.001    # fish were weighed in g, and the yield is in kg
  above: {length: 250, as_maturity: true}

yield:
  file: yield.csv
  unit: weight

growth:
  file: radii.csv
  method: scale-proportional

acoustics:
  densities: densities.csv
  samples: stations.csv
  species: cisco
  area: 50000            # ha, as densities are fish per ha
