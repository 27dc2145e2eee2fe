package org.otolith.bundles.compare;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.otolith.api.likelihood.WeightingScheme.Sampling;
import org.otolith.api.math.Vectors;
import org.otolith.api.report.Axis;
import org.otolith.api.report.Figure;
import org.otolith.api.report.Layer;
import org.otolith.api.report.Numbers;
import org.otolith.api.result.CompositionFit;

/**
 * The standardised errors of the mean age or length against the amount sampled (Truesdell et al.
 * 2017, figure 9). Under the right sample sizes they are standard normal however much was sampled.
 */
final class MeanResiduals {
  /** Of the kernel density, as in the paper. */
  private static final double BANDWIDTH = 0.5;

  private static final int STEPS = 60;

  /** About how many letters of panels' titles fit across a page. */
  private static final int LETTERS_ACROSS = 100;

  private MeanResiduals() {}

  /** Returns (observed - expected mean) / sqrt(the variance of one fish / the effective size). */
  static double of(CompositionFit series, CompositionFit.Year sample) {
    double[] x = series.centres(sample);
    double mean = Vectors.dot(x, sample.expected());
    double variance = 0;
    for (int i = 0; i < x.length; i++) {
      variance += sample.expected()[i] * (x[i] - mean) * (x[i] - mean);
    }
    return (Vectors.dot(x, sample.observed()) - mean)
        * Math.sqrt(sample.effectiveSize() / variance);
  }

  static Figure figure(List<Compared> fits, String title) {
    Figure.Builder figure =
        Figure.builder(
                "mean-residuals-" + title,
                title
                    + ": each year's standardised error of the mean against the amount sampled."
                    + " The curves are densities, on a scale of their own. With the right sample"
                    + " sizes the variance is 1, and the spread is the same at every height.")
            .x(Axis.of("Standardised error of the mean").aboutZero().perPanel())
            .y(Axis.of("Fish or trips sampled").including(0).perPanel());
    for (Compared fit : fits) {
      fit.series(title).ifPresent(series -> panel(fit, series, figure));
    }
    int longest =
        figure.build().panels().stream().mapToInt(each -> each.title().length()).max().orElse(1);
    return figure.columns(Math.max(1, Math.min(fits.size(), LETTERS_ACROSS / longest))).build();
  }

  private static void panel(Compared fit, CompositionFit series, Figure.Builder figure) {
    boolean trips = fit.settings(series).get("weighting").text("intensity").equals("trips");
    List<Sampling> samples = series.samples().stream().map(CompositionFit.Year::sampling).toList();
    double[] sampled = Vectors.of(samples, trips ? Sampling::trips : Sampling::fish);
    double[] errors = Vectors.of(series.samples(), sample -> of(series, sample));
    double[] known = Arrays.stream(errors).filter(Double::isFinite).toArray();
    double reach = Math.max(3, Arrays.stream(known).map(z -> Math.abs(z) + 1).max().orElse(0));
    double[] x = IntStream.rangeClosed(-STEPS, STEPS).mapToDouble(i -> reach * i / STEPS).toArray();
    double[] kernel = density(x, known, BANDWIDTH);
    double[] normal = density(x, new double[] {0}, 1);
    double scale = highest(sampled) / Math.max(highest(kernel), highest(normal));
    figure
        .panel(fit.name() + ": variance " + Numbers.fixed(variance(known), 2))
        .add(
            Layer.points(errors, sampled).named("Years"),
            Layer.line(x, Vectors.times(kernel, scale)).named("Their density"),
            Layer.line(x, Vectors.times(normal, scale)).dashed().named("Standard normal"));
  }

  /** Returns a mixture of normal densities, less its constant factor. */
  private static double[] density(double[] x, double[] centres, double sd) {
    double[] density = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      for (double centre : centres) {
        density[i] += Math.exp(-0.5 * Math.pow((x[i] - centre) / sd, 2)) / (sd * centres.length);
      }
    }
    return density;
  }

  private static double variance(double[] values) {
    double mean = Vectors.mean(values);
    return Arrays.stream(values).map(z -> (z - mean) * (z - mean)).sum() / (values.length - 1);
  }

  private static double highest(double[] values) {
    return Arrays.stream(values).filter(Double::isFinite).max().orElse(Double.NaN);
  }
}
