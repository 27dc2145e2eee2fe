package org.otolith.bundles.study.estimators;

import java.util.Map;
import org.otolith.bundles.study.design.Scenario;

/**
 * One scenario under one sampling design, with its estimators by name. All of them see the same
 * data.
 *
 * @param featured whether the report shows it in most detail
 */
public record Treatment(
    Scenario scenario, String design, Map<String, Estimator> estimators, boolean featured) {
  /** Returns what {@code replicates.csv} calls its scenario. */
  public String name() {
    return scenario.name() + "/" + design;
  }
}
