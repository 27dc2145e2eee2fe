# Turns the simulated records beside this file into a stock's tables; see docs/tutorial.md.
format: 1
name: A simulated stock, from single fish
fish:
  file: fish.csv
  bin_width: 20
  ages: [1, 8]
  weight_scale: 0.001                       # fish were weighed in g, and the yield is in kg
  above: {length: 350, as_maturity: true}   # fish over 350 mm are mature
yield:
  file: yield.csv
