package org.otolith.bundles.weighting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.api.likelihood.WeightingScheme.Revision;
import org.otolith.api.math.Vectors;

/**
 * Fits N = 1 / (1 / (alpha T) + 1 / Nmax). With k = Nmax / alpha, the intensity at which N is half
 * its limit, that is a search over k alone. Either limit of k can be the answer.
 */
final class Saturation {
  /** How far the scan of ln k reaches beyond the intensities, and its stride. */
  private static final double REACH = 30;

  private static final double STRIDE = 0.1;

  /** A gain smaller than this is rounding, and no reason to leave a limit. */
  private static final double TIE = 1e-11;

  /** What the sizes should minimise: a sum over years. */
  interface Criterion {
    double loss(int year, double size);

    /** Returns the derivative of a year's loss in ln(size). */
    double slope(int year, double size);

    /** Returns the factor by which to multiply all sizes for the least loss. */
    double bestMultiple(double[] sizes);
  }

  private record Candidate(double[] sizes, double alpha, double limit) {}

  private Saturation() {}

  /** Estimates alpha and Nmax. */
  static Revision fit(double[] intensity, Criterion criterion) {
    double[] ones = Arrays.stream(intensity).map(t -> 1).toArray();
    double constant = criterion.bestMultiple(ones);
    Candidate flat =
        new Candidate(Vectors.times(ones, constant), Double.POSITIVE_INFINITY, constant);
    return best(intensity, criterion, criterion::bestMultiple, List.of(flat));
  }

  /** Estimates Nmax at a given alpha. */
  static Revision fit(double[] intensity, Criterion criterion, double alpha) {
    return best(intensity, criterion, shape -> alpha, List.of());
  }

  /** Returns T / (1 + T / k) for each year: the curve at alpha = 1. */
  static double[] curve(double[] intensity, double k) {
    return Arrays.stream(intensity).map(t -> t / (1 + t / k)).toArray();
  }

  /**
   * Returns each k at which a function rises through 0, in order. If it is above 0 at the lowest k
   * of the scan, that counts as the first.
   */
  static List<Double> risingRoots(double[] intensity, DoubleUnaryOperator ofK) {
    DoubleUnaryOperator ofLog = logK -> ofK.applyAsDouble(Math.exp(logK));
    double from = Math.log(StatUtils.min(intensity)) - REACH;
    double end = Math.log(StatUtils.max(intensity)) + REACH;
    List<Double> roots = new ArrayList<>();
    double before = ofLog.applyAsDouble(from);
    if (before > 0) {
      roots.add(Math.exp(from));
    }
    BrentSolver solver = new BrentSolver(1e-15, 1e-13, 0);
    for (; from < end; from += STRIDE) {
      double after = ofLog.applyAsDouble(from + STRIDE);
      if (before < 0 && after >= 0) {
        roots.add(Math.exp(solver.solve(1000, ofLog::applyAsDouble, from, from + STRIDE)));
      }
      before = after;
    }
    return roots;
  }

  private static Revision best(
      double[] intensity,
      Criterion criterion,
      ToDoubleFunction<double[]> alphaFor,
      List<Candidate> limits) {
    List<Candidate> candidates = new ArrayList<>(limits);
    DoubleUnaryOperator slope =
        k -> {
          double[] sizes = at(intensity, k, alphaFor).sizes();
          return IntStream.range(0, sizes.length)
              .mapToDouble(y -> criterion.slope(y, sizes[y]) * intensity[y] / (intensity[y] + k))
              .sum();
        };
    risingRoots(intensity, slope).forEach(k -> candidates.add(at(intensity, k, alphaFor)));
    Candidate best = at(intensity, Double.POSITIVE_INFINITY, alphaFor);
    double least = loss(criterion, best);
    for (Candidate candidate : candidates) {
      double loss = loss(criterion, candidate);
      if (loss < least - TIE * (1 + Math.abs(least))) {
        best = candidate;
        least = loss;
      }
    }
    Map<String, Double> details =
        new TreeMap<>(Map.of("alpha", best.alpha(), "n_max", best.limit(), "objective", least));
    return new Revision(best.sizes(), details, note(best, intensity));
  }

  private static Candidate at(double[] intensity, double k, ToDoubleFunction<double[]> alphaFor) {
    double[] shape = curve(intensity, k);
    double alpha = alphaFor.applyAsDouble(shape);
    return new Candidate(Vectors.times(shape, alpha), alpha, alpha * k);
  }

  private static double loss(Criterion criterion, Candidate candidate) {
    double[] sizes = candidate.sizes();
    return IntStream.range(0, sizes.length).mapToDouble(y -> criterion.loss(y, sizes[y])).sum();
  }

  private static String note(Candidate best, double[] intensity) {
    if (StatUtils.min(intensity) == StatUtils.max(intensity)) {
      return "Every year was sampled alike, so the data say nothing of the curve's shape.";
    }
    if (Double.isInfinite(best.alpha())) {
      return "The sizes do not rise with sampling intensity, so they are the same in every year.";
    }
    return Double.isInfinite(best.limit())
        ? "The sizes do not level off, so they are in proportion to sampling intensity."
        : "";
  }
}
