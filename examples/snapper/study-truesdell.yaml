# The test of Truesdell, Bence, Syslo and Ebener (2017), section 2.4: each estimator of effective
# sample size is applied once to samples whose true proportions are known. These are made up.
format: 1
name: Estimators of effective sample size, after Truesdell et al. (2017)
replicates: 1000

operating_models:
  known:
    type: proportions
    proportions:
      - [0.198, 0.264, 0.232, 0.158, 0.084, 0.037, 0.015, 0.007, 0.006]
      - [0.092, 0.175, 0.217, 0.197, 0.148, 0.092, 0.048, 0.022, 0.010]
      - [0.073, 0.119, 0.152, 0.154, 0.138, 0.198, 0.081, 0.053, 0.032]
      - [0.048, 0.100, 0.157, 0.183, 0.171, 0.140, 0.100, 0.063, 0.036]
      - [0.127, 0.172, 0.175, 0.153, 0.208, 0.079, 0.047, 0.025, 0.013]
      - [0.045, 0.142, 0.120, 0.147, 0.149, 0.136, 0.114, 0.087, 0.061]
      - [0.110, 0.149, 0.165, 0.158, 0.138, 0.110, 0.081, 0.055, 0.034]
      - [0.026, 0.058, 0.106, 0.153, 0.173, 0.164, 0.139, 0.106, 0.073]

# So many fish are aged that no estimate is capped at their number.
sampling:
  25-years: {years: 25, fish_per_trip: 1000}
  100-years: {years: 100, fish_per_trip: 1000}
  uncorrelated: {distribution: logistic-normal, sigma: 0.5, phi: 0, fish_per_trip: 1000}
  correlated: {distribution: logistic-normal, sigma: 0.5, phi: 0.5, fish_per_trip: 1000}
featured: correlated

estimators:
  A.i: {weighting: {type: mcallister-ianelli, form: yearly}}
  B.i: {weighting: {type: pearson-variance, form: yearly}}
  C.i: {weighting: {type: chi-square, form: yearly}}
  A.ii.a: {weighting: {type: mcallister-ianelli, form: geometric-mean}}
  B.ii.a: {weighting: {type: pearson-variance, form: geometric-mean}}
  C.ii.a: {weighting: {type: chi-square, form: geometric-mean}}
  A.ii.b: {weighting: {type: mcallister-ianelli, form: constant}}
  B.ii.b: {weighting: {type: pearson-variance, form: constant}}
  B.iv: {weighting: {type: pearson-variance, form: saturating, intensity: trips}}
  B.iv-fixed: {weighting: {type: pearson-variance, form: saturating, alpha: 1, intensity: trips}}
  D: {weighting: {type: francis, intensity: trips}}
  E: {weighting: {type: francis-saturating, intensity: trips}}
  F: {weighting: {type: generalised-mean, intensity: trips}}

scenarios:
  multinomial:
    operating_model: known
    sampling: [25-years, 100-years]
    estimators: [A.i, B.i, C.i, A.ii.a, B.ii.a, C.ii.a, A.ii.b, B.ii.b, B.iv, D, E, F]
  logistic-normal:
    operating_model: known
    sampling: [uncorrelated, correlated]
    estimators: [A.i, B.i, C.i, A.ii.a, B.ii.a, C.ii.a, A.ii.b, B.ii.b, B.iv-fixed, D, E, F]
