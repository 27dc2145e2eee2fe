package org.otolith.api.likelihood;

import java.util.List;
import org.otolith.api.data.Cell;
import org.otolith.api.math.Real;

/**
 * One year's composition. The array is shared, and must not be changed.
 *
 * @param cells the sex and bin of each proportion, bins ascending within sex. A bin that the model
 *     can never fill is left out, so they may differ between years
 * @param observed proportions that sum to 1, and may be 0
 * @param size the sample size, above 0. It is not constant where a weighting scheme revises it
 * @param inflation what the expected proportions summed to with the series' added constant, before
 *     they were normalised; 1 without one
 */
public record Sample(int year, List<Cell> cells, double[] observed, Real size, double inflation) {
  /** Returns the mean size of a series' samples; 1 if it has none. */
  public static Real meanSize(List<Sample> samples) {
    Real total = Real.sum(samples.stream().map(Sample::size).toArray(Real[]::new));
    return samples.isEmpty() ? Real.ONE : total.dividedBy(samples.size());
  }

  /** Returns the log of the multinomial coefficient. The counts need not be whole. */
  public Real logCoefficient() {
    Real coefficient = size.plus(1).logGamma();
    for (double proportion : observed) {
      if (proportion > 0) {
        coefficient = coefficient.minus(size.times(proportion).plus(1).logGamma());
      }
    }
    return coefficient;
  }

  /** Returns this sample with other proportions in the same cells. */
  public Sample withObserved(double[] proportions) {
    return new Sample(year, cells, proportions, size, inflation);
  }
}
