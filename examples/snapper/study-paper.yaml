# The whole design of Fisch, Camp, Shertzer and Ahrens (2021), Table 5: 390 fits a replicate.
# The grid is made up. For the paper's, add --data with the folder of its 1,559 cells.
format: 1
name: Composition likelihoods, after Fisch et al. (2021)
replicates: 1000

operating_models:
  gravity: {type: spatial, data: grid, fishing: gravity}
  random: {type: spatial, data: grid, fishing: random}
  smooth: {type: spatial, data: grid, fishing: random, randomness: totals}

# The size of the sample, and the percentage of a sampled unit's catch that is aged.
sampling:
  small-10: {effort_share: 0.0025, catch_share: 0.1}
  small-20: {effort_share: 0.00125, catch_share: 0.2}
  small-40: {effort_share: 0.000625, catch_share: 0.4}
  small-80: {effort_share: 0.0003125, catch_share: 0.8}
  medium-10: {effort_share: 0.02, catch_share: 0.1}
  medium-20: {effort_share: 0.01, catch_share: 0.2}
  medium-40: {effort_share: 0.005, catch_share: 0.4}
  medium-80: {effort_share: 0.0025, catch_share: 0.8}
  large-10: {effort_share: 0.2, catch_share: 0.1}
  large-20: {effort_share: 0.1, catch_share: 0.2}
  large-40: {effort_share: 0.05, catch_share: 0.4}
  large-80: {effort_share: 0.025, catch_share: 0.8}
  small-iid: {effort_share: 0.0025, catch_share: 0.1, ages: independent}
  medium-iid: {effort_share: 0.02, catch_share: 0.1, ages: independent}
  large-iid: {effort_share: 0.1, catch_share: 0.2, ages: independent}
featured: medium-10

model: model.yaml
estimators:
  MN: {likelihood: multinomial}
  MNFr: {likelihood: multinomial, weighting: francis}
  MNR: {likelihood: robust-multinomial}
  MNRFr: {likelihood: robust-multinomial, weighting: francis}
  D: {likelihood: dirichlet}
  DML: {likelihood: dirichlet-multinomial-linear}
  DMA: {likelihood: dirichlet-multinomial-saturating}
  LNAR1: {likelihood: logistic-normal-ar1}
  LNAR2: {likelihood: logistic-normal-ar2}
  LNARMA: {likelihood: logistic-normal-arma}

scenarios:
  data-generating:
    operating_model: smooth
    sampling: [small-iid, medium-iid, large-iid]
  min-pe:
    operating_model: random
    sampling: [small-10, small-20, small-40, small-80, medium-10, medium-20, medium-40, medium-80,
               large-10, large-20, large-40, large-80]
  baseline:
    operating_model: gravity
    sampling: [small-10, small-20, small-40, small-80, medium-10, medium-20, medium-40, medium-80,
               large-10, large-20, large-40, large-80]
    set:
      fleets.fishery.selectivity: {type: double-logistic, drop: {upper: 0.999}}
  max-pe:
    operating_model: gravity
    sampling: [small-10, small-20, small-40, small-80, medium-10, medium-20, medium-40, medium-80,
               large-10, large-20, large-40, large-80]

quantities: [depletion, exploitation_rate, fleets.survey.index.sd, population.recruitment.unfished]
