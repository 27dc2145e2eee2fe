package org.otolith.api.study;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.random.RandomGenerator;
import org.osgi.annotation.versioning.ConsumerType;
import org.otolith.api.data.Cell;
import org.otolith.api.data.StockData;
import org.otolith.api.likelihood.CompositionLikelihood;
import org.otolith.api.likelihood.WeightingScheme;
import org.otolith.api.model.Quantity;
import org.otolith.api.report.Block;
import org.otolith.api.result.CompositionFit;
import org.otolith.api.result.SeriesId;

/** One population of an {@link OperatingModel}. Sampling it does not change it. */
@ConsumerType
public interface SimulatedStock {
  /**
   * What one sampling of a population gives.
   *
   * @param compositions the sampled compositions beside their true proportions, with the true
   *     effective size or NaN, for testing weighting schemes without a model. May be empty
   */
  record Observations(StockData data, List<CompositionFit> compositions) {
    public Observations {
      compositions = List.copyOf(compositions);
    }
  }

  /** Returns the stock's true totals by year, under the ids that {@link Quantity} has for them. */
  Map<String, NavigableMap<Integer, Double>> truth();

  /**
   * Returns what else is known to be true under a sampling design: parameters by their labels in
   * {@code parameters.csv}, and derived quantities by {@link Cell#label}.
   */
  default Map<String, Double> trueValues(String design) {
    return Map.of();
  }

  /** Returns the true selectivity by fleet and bin, and by year or sex where it differs. */
  default Map<Cell, Double> selectivity() {
    return Map.of();
  }

  /** Draws data by the sampling design of a name. */
  Observations sample(String design, RandomGenerator random);

  /** Returns what a report should show of this population and its sampling. */
  default List<Block> describe(RandomGenerator random) {
    return List.of();
  }

  /** Returns a sample beside its true proportions, as {@link Observations} holds it. */
  static CompositionFit.Year known(
      WeightingScheme.Sampling sampling,
      List<Cell> cells,
      double[] observed,
      double[] proportions,
      double effectiveSize) {
    double[] errors = new double[observed.length];
    Arrays.setAll(errors, bin -> observed[bin] - proportions[bin]);
    return new CompositionFit.Year(
        sampling, cells, observed, proportions, errors, sampling.given(), effectiveSize);
  }

  /** Returns a fleet's {@link #known} samples of ages as a series. */
  static CompositionFit knownAges(String fleet, List<CompositionFit.Year> samples) {
    SeriesId series = new SeriesId("age_comp", fleet, "fleets." + fleet + ".age_comp");
    return new CompositionFit(series, "", CompositionLikelihood.Measure.NONE, "", samples);
  }
}
