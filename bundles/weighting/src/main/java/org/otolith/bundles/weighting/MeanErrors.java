package org.otolith.bundles.weighting;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.api.input.InputException;
import org.otolith.api.math.Special;
import org.otolith.api.result.CompositionFit;

/**
 * How far each year's mean age or length, over both sexes, lies from its expectation. As a
 * criterion it is their normal negative log-likelihood.
 *
 * @param errors the observed less the expected mean
 * @param variances of the age or length of one fish
 */
record MeanErrors(double[] errors, double[] variances) implements Saturation.Criterion {
  static MeanErrors of(CompositionFit fit) {
    double[] errors = new double[fit.samples().size()];
    double[] variances = new double[errors.length];
    for (int y = 0; y < errors.length; y++) {
      CompositionFit.Year year = fit.samples().get(y);
      double[] x = fit.centres(year);
      double mean = 0;
      for (int b = 0; b < x.length; b++) {
        mean += x[b] * year.expected()[b];
      }
      for (int b = 0; b < x.length; b++) {
        errors[y] += x[b] * (year.observed()[b] - year.expected()[b]);
        variances[y] += Math.pow(x[b] - mean, 2) * year.expected()[b];
      }
      if (bins(year).distinct().count() < 2) {
        throw new InputException(
            year.sampling().location(),
            "the sample of %s has one age or length, so its mean cannot weight %s"
                .formatted(year.year(), fit.series().path()));
      }
    }
    return new MeanErrors(errors, variances);
  }

  /** Returns the variance over years of the errors, standardised for some sample sizes. */
  double dispersion(double[] sizes) {
    double[] standardised = new double[errors.length];
    Arrays.setAll(standardised, y -> errors[y] * Math.sqrt(sizes[y] / variances[y]));
    return StatUtils.variance(standardised);
  }

  @Override
  public double loss(int year, double size) {
    return 0.5 * (Math.log(variances[year] / size) + squared(year, size)) + Special.HALF_LOG_TWO_PI;
  }

  @Override
  public double slope(int year, double size) {
    return 0.5 * (squared(year, size) - 1);
  }

  @Override
  public double bestMultiple(double[] sizes) {
    return sizes.length
        / IntStream.range(0, sizes.length).mapToDouble(y -> squared(y, sizes[y])).sum();
  }

  private double squared(int year, double size) {
    return errors[year] * errors[year] * size / variances[year];
  }

  private static DoubleStream bins(CompositionFit.Year year) {
    return year.cells().stream().mapToDouble(cell -> Objects.requireNonNull(cell.bin()));
  }
}
