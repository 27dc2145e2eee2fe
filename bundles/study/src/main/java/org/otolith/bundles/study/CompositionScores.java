package org.otolith.bundles.study;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.otolith.api.math.Quantiles;
import org.otolith.api.result.CompositionFit;
import org.otolith.api.result.SeriesId;

/** The quantities that describe a series of compositions, such as {@code ess.survey.age_comp}. */
final class CompositionScores {
  static final String SIZE = "ess.";
  static final String SHARE = "ess_ratio.";
  static final String CORRELATION = "residual_correlation.";
  static final String VARIANCE = "residual_variance.";

  private CompositionScores() {}

  static String name(SeriesId series) {
    return series.path().replaceFirst("^fleets\\.", "");
  }

  /** Returns the names of some kinds of quantity for each series. */
  static List<String> quantities(List<CompositionFit> series, String... kinds) {
    return series.stream()
        .flatMap(fit -> Stream.of(kinds).map(kind -> kind + name(fit.series())))
        .toList();
  }

  /** Returns the median over years of the effective size as a share of the fish sampled. */
  static Score shareOfFish(CompositionFit fit, double[] sizes) {
    double[] shares = new double[sizes.length];
    Arrays.setAll(shares, y -> sizes[y] / fit.samples().get(y).sampling().fish());
    return Score.unscored(
        Quantiles.median(Arrays.stream(shares).filter(Double::isFinite).toArray()));
  }

  static double[] effectiveSizes(CompositionFit fit) {
    return fit.samples().stream().mapToDouble(CompositionFit.Year::effectiveSize).toArray();
  }
}
