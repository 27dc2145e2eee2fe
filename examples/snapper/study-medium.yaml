# A cut of study-paper.yaml with what study-reduced.yaml leaves out: all ten likelihoods on medium
# samples, the largest batches, and the data-generating scenario. It has 60 fits a replicate.
# The grid is made up. For the paper's, add --data with the folder of its 1,559 cells.
format: 1
name: Composition likelihoods, with medium samples
replicates: 40

operating_models:
  gravity: {type: spatial, data: grid, fishing: gravity}
  random: {type: spatial, data: grid, fishing: random}
  smooth: {type: spatial, data: grid, fishing: random, randomness: totals}

sampling:
  medium-10: {effort_share: 0.02, catch_share: 0.1}
  medium-80: {effort_share: 0.0025, catch_share: 0.8}
  small-iid: {effort_share: 0.0025, catch_share: 0.1, ages: independent}
  medium-iid: {effort_share: 0.02, catch_share: 0.1, ages: independent}
  large-iid: {effort_share: 0.1, catch_share: 0.2, ages: independent}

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
  data-generating: {operating_model: smooth, sampling: [medium-iid]}
  min-pe: {operating_model: random, sampling: [medium-10]}
  baseline:
    operating_model: gravity
    sampling: [medium-10]
    set:
      fleets.fishery.selectivity: {type: double-logistic, drop: {upper: 0.999}}
  max-pe: {operating_model: gravity, sampling: [medium-10]}

  data-generating-sizes:
    operating_model: smooth
    sampling: [small-iid, large-iid]
    estimators: [MN, MNR, DMA, LNAR1]
  min-pe-batches:
    operating_model: random
    sampling: [medium-80]
    estimators: [MN, MNFr, DMA, LNAR1]
  baseline-batches:
    operating_model: gravity
    sampling: [medium-80]
    estimators: [MN, MNFr, DMA, LNAR1]
    set:
      fleets.fishery.selectivity: {type: double-logistic, drop: {upper: 0.999}}
  max-pe-batches:
    operating_model: gravity
    sampling: [medium-80]
    estimators: [MN, MNFr, DMA, LNAR1]

quantities: [depletion, exploitation_rate, fleets.survey.index.sd, population.recruitment.unfished]
