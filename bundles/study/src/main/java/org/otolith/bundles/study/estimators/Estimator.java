package org.otolith.bundles.study.estimators;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.otolith.api.study.SimulatedStock;
import org.otolith.bundles.study.scores.Attempt;

/** Something that a study tests. Safe to use from several threads. */
public interface Estimator {
  /**
   * The data of one replicate and sampling design.
   *
   * @param label unique within the run
   * @param trueValues of parameters and single cells, by label
   * @param featured a random stream, if the report shows this attempt's residuals
   */
  record Trial(
      String label,
      Map<String, NavigableMap<Integer, Double>> truth,
      Supplier<Map<String, Double>> trueValues,
      SimulatedStock.Observations observations,
      Optional<RandomGenerator> featured) {}

  /** Ends the name of the quantity that sums up {@link Attempt#yearlyErrors}. */
  String ALL_YEARS = "_all_years";

  /** Returns the names of the scores that every attempt has a row for. */
  List<String> quantities();

  /** Returns the name of what is scored in every year. */
  String yearly();

  /** Returns the year of the first of {@link Attempt#yearlyErrors}. */
  int firstYear();

  Attempt attempt(Trial trial);
}
