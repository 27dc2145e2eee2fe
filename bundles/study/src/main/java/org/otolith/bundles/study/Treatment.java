package org.otolith.bundles.study;

import java.util.Map;

/**
 * One scenario under one sampling design, with its estimators by name. All of them see the same
 * data.
 *
 * @param featured whether the report shows it in most detail
 */
record Treatment(
    Scenario scenario, String design, Map<String, Estimator> estimators, boolean featured) {
  /** Returns what {@code replicates.csv} calls its scenario. */
  String name() {
    return scenario.name() + "/" + design;
  }
}
