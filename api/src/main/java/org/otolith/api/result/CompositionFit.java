package org.otolith.api.result;

import java.util.List;
import org.otolith.api.data.Cell;
import org.otolith.api.likelihood.CompositionLikelihood;
import org.otolith.api.likelihood.WeightingScheme;

/**
 * A series of compositions beside its predictions.
 *
 * @param weighting the scheme's id; empty without one
 */
public record CompositionFit(
    SeriesId series,
    String likelihood,
    CompositionLikelihood.Measure measure,
    String weighting,
    List<Year> samples) {
  /**
   * One year's sample. The arrays follow {@code cells}, and must not be changed.
   *
   * @param size the sample size that the likelihood was given
   * @param effectiveSize the size that the fitted likelihood implies
   */
  public record Year(
      WeightingScheme.Sampling sampling,
      List<Cell> cells,
      double[] observed,
      double[] expected,
      double[] residuals,
      double size,
      double effectiveSize) {
    /** Returns the year of the sample. */
    public int year() {
      return sampling.year();
    }
  }
}
