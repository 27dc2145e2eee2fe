package org.otolith.bundles.study.scores;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.otolith.api.math.Quantiles;
import org.otolith.api.result.CompositionFit;
import org.otolith.api.result.SeriesId;

/** The quantities that describe a series of compositions, such as {@code ess.survey.age_comp}. */
public final class CompositionScores {
  public static final String SIZE = "ess.";
  public static final String SHARE = "ess_ratio.";
  public static final String CORRELATION = "residual_correlation.";
  public static final String VARIANCE = "residual_variance.";

  private CompositionScores() {}

  public static String name(SeriesId series) {
    return series.path().replaceFirst("^fleets\\.", "");
  }

  /** Returns the names of some kinds of quantity for each series. */
  public static List<String> quantities(List<CompositionFit> series, String... kinds) {
    return series.stream()
        .flatMap(fit -> Stream.of(kinds).map(kind -> kind + name(fit.series())))
        .toList();
  }

  /** Returns the median over years of the effective size as a share of the fish sampled. */
  public static Score shareOfFish(CompositionFit fit, double[] sizes) {
    double[] shares = new double[sizes.length];
    Arrays.setAll(shares, y -> sizes[y] / fit.samples().get(y).sampling().fish());
    return Score.unscored(
        Quantiles.median(Arrays.stream(shares).filter(Double::isFinite).toArray()));
  }

  public static double[] effectiveSizes(CompositionFit fit) {
    return fit.samples().stream().mapToDouble(CompositionFit.Year::effectiveSize).toArray();
  }
}
