# A cut of study-paper.yaml that takes about an hour: all ten likelihoods in every scenario and at
# every sample size, and four of them at every batch size. It has 156 fits a replicate.
# The grid is made up. For the paper's, add --data with the folder of its 1,559 cells.
format: 1
name: Composition likelihoods, in an hour
replicates: 50

operating_models:
  gravity: {type: spatial, data: grid, fishing: gravity}
  random: {type: spatial, data: grid, fishing: random}
  smooth: {type: spatial, data: grid, fishing: random, randomness: totals}

# The size of the sample, and the percentage of a sampled unit's catch that is aged.
sampling:
  small-10: {effort_share: 0.0025, catch_share: 0.1}
  medium-10: {effort_share: 0.02, catch_share: 0.1}
  medium-20: {effort_share: 0.01, catch_share: 0.2}
  medium-40: {effort_share: 0.005, catch_share: 0.4}
  medium-80: {effort_share: 0.0025, catch_share: 0.8}
  large-10: {effort_share: 0.2, catch_share: 0.1}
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
  data-generating: {operating_model: smooth, sampling: [small-iid, medium-iid, large-iid]}
  min-pe: {operating_model: random, sampling: [small-10, medium-10, large-10]}
  baseline:
    operating_model: gravity
    sampling: [small-10, medium-10, large-10]
    set:
      fleets.fishery.selectivity: {type: double-logistic, drop: {upper: 0.999}}
  max-pe: {operating_model: gravity, sampling: [small-10, medium-10, large-10]}

  min-pe-batches:
    operating_model: random
    sampling: [medium-20, medium-40, medium-80]
    estimators: [MN, MNFr, DMA, LNAR1]
  baseline-batches:
    operating_model: gravity
    sampling: [medium-20, medium-40, medium-80]
    estimators: [MN, MNFr, DMA, LNAR1]
    set:
      fleets.fishery.selectivity: {type: double-logistic, drop: {upper: 0.999}}
  max-pe-batches:
    operating_model: gravity
    sampling: [medium-20, medium-40, medium-80]
    estimators: [MN, MNFr, DMA, LNAR1]

quantities: [depletion, exploitation_rate, fleets.survey.index.sd, population.recruitment.unfished]
