# Norton Sound red king crab, males only, in eight classes of carapace length. Numbers are in
# thousands. Discards and the seasons are left out.
format: 1
name: Norton Sound red king crab
data: .
units: {weight: thousand lb, numbers: thousands, length: mm}

population:
  type: size-structured
  natural_mortality:
    type: estimated
    rate: {groups: [63.5, 123.5], for: {63.5: 0.18}}
  # The tag returns tell only the class that each crab had reached.
  growth: {increments: by-class, variance_slope: 0}
  recruit_sizes: {sd: 5}
  initial_abundance: gamma
  recruitment: {type: mean, sd: 0.6}
  fbar_lengths: [103.5, 133.5]

fleets:
  summer_com:
    fishing: {type: free, missing_catch: closed}
    selectivity: logistic
    catch: {unit: numbers}
    index:
      unit: numbers
      sd: estimate
      catchability: {varies: {type: blocks, starts: [1993, 2007]}}
    length_comp: {where: {type: retained}, added_constant: 1.0e-4}
  winter_com:
    fishing: {type: free, missing_catch: closed}
    selectivity_of: summer_com
    catch: {unit: numbers}
    length_comp: {added_constant: 1.0e-4}
  subsistence:
    fishing: free
    vulnerable: maturity
    catch: {unit: numbers, where: {type: retained}}
  adfg_trawl:
    timing: 0.5
    index: {unit: numbers, catchability: 1}
    length_comp: {}
  nmfs_trawl:
    timing: 0.5
    index: {unit: numbers}
    length_comp: {}
  nbs_trawl:
    timing: 0.5
    index: {unit: numbers}
    length_comp: {}
  winter_pot:
    selectivity: lognormal
    length_comp: {}
