# A small spatial study: how much does clustered sampling of ages matter, and which likelihood
# copes best? The grid is made up. For another, add --data FOLDER.
format: 1
name: Composition likelihoods under gravity fishing
replicates: 10

operating_models:
  gravity: {type: spatial, data: grid, fishing: gravity}

# Both age about as many fish: from many small batches, or from a few large ones.
sampling:
  small-batches: {effort_share: 0.08, catch_share: 0.1}
  large-batches: {effort_share: 0.01, catch_share: 0.8}

model: model.yaml
estimators:
  multinomial: {likelihood: multinomial}
  francis: {likelihood: multinomial, weighting: francis}
  dirichlet-multinomial: {likelihood: dirichlet-multinomial-saturating}
  logistic-normal: {likelihood: logistic-normal-ar1}

quantities: [depletion, exploitation_rate]
