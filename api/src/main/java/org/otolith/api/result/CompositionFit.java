package org.otolith.api.result;

import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import org.otolith.api.data.Cell;
import org.otolith.api.data.TableLayout;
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
   * @param ends the least age or length beyond each cell; infinity for a plus group
   */
  public record Year(
      WeightingScheme.Sampling sampling,
      List<Cell> cells,
      double[] observed,
      double[] expected,
      double[] residuals,
      double size,
      double effectiveSize,
      double[] ends) {
    /**
     * Makes a sample in which each cell ends where the next begins, and the last is a plus group.
     */
    public Year(
        WeightingScheme.Sampling sampling,
        List<Cell> cells,
        double[] observed,
        double[] expected,
        double[] residuals,
        double size,
        double effectiveSize) {
      this(sampling, cells, observed, expected, residuals, size, effectiveSize, endsOf(cells));
    }

    /** Returns the year of the sample. */
    public int year() {
      return sampling.year();
    }

    private static double[] endsOf(List<Cell> cells) {
      NavigableSet<Double> edges = new TreeSet<>(List.of(Double.POSITIVE_INFINITY));
      cells.forEach(cell -> edges.add(start(cell)));
      return cells.stream()
          .mapToDouble(cell -> Objects.requireNonNull(edges.higher(start(cell))))
          .toArray();
    }
  }

  /**
   * Returns the middle age or length of each cell of a sample. A plus group stands at its first
   * age, or is as wide as the length class before it.
   */
  public double[] centres(Year sample) {
    boolean lengths = series.table().equals(TableLayout.LENGTH_COMP.name());
    double[] centres = new double[sample.cells.size()];
    double width = 0;
    for (int i = 0; i < centres.length; i++) {
      double start = start(sample.cells.get(i));
      if (Double.isFinite(sample.ends[i])) {
        width = sample.ends[i] - start - (lengths ? 0 : 1);
      } else if (!lengths) {
        width = 0;
      }
      centres[i] = start + width / 2;
    }
    return centres;
  }

  private static double start(Cell cell) {
    return Objects.requireNonNullElse(cell.bin(), 0.0);
  }
}
