# A cut of study-paper.yaml that takes minutes: three scenarios, two sample sizes, four estimators.
# The grid is made up. For the paper's, add --data with the folder of its 1,559 cells.
format: 1
name: Composition likelihoods, a reduced design
replicates: 50

operating_models:
  gravity: {type: spatial, data: grid, fishing: gravity}
  random: {type: spatial, data: grid, fishing: random}

sampling:
  small-10: {effort_share: 0.0025, catch_share: 0.1}
  large-10: {effort_share: 0.2, catch_share: 0.1}
featured: large-10

model: model.yaml
estimators:
  MN: {likelihood: multinomial}
  MNFr: {likelihood: multinomial, weighting: francis}
  DMA: {likelihood: dirichlet-multinomial-saturating}
  LNAR1: {likelihood: logistic-normal-ar1}

scenarios:
  min-pe: {operating_model: random}
  baseline:
    operating_model: gravity
    set:
      fleets.fishery.selectivity: {type: double-logistic, drop: {upper: 0.999}}
  max-pe: {operating_model: gravity}

quantities: [depletion, exploitation_rate]
