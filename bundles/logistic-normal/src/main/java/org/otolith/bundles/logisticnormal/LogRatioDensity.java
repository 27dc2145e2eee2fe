package org.otolith.bundles.logisticnormal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.otolith.api.data.Cell;
import org.otolith.api.likelihood.CompositionLikelihood;
import org.otolith.api.likelihood.CompositionLikelihood.Step;
import org.otolith.api.likelihood.Residuals;
import org.otolith.api.likelihood.Sample;
import org.otolith.api.math.Real;
import org.otolith.api.math.Special;
import org.otolith.api.math.Vectors;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.Parameters;
import org.otolith.api.plugin.Settings;

/**
 * ln(O[i] / O[B]) is normal about ln(E[i] / E[B]), for the last cell B that has fish, with
 * covariance (tau^2 / n) phi^distance. Each is stated given the one before it.
 */
final class LogRatioDensity implements CompositionLikelihood.Density {
  private final Real tau;
  private final Real phi;
  private final boolean pools;

  /** The least distance between two bins, in which distances are counted. */
  private final double spacing;

  private LogRatioDensity(Real tau, Real phi, boolean pools, double spacing) {
    this.tau = tau;
    this.phi = phi;
    this.pools = pools;
    this.spacing = spacing;
  }

  static LogRatioDensity of(
      Parameters parameters, Settings settings, List<Sample> samples, Real phi) {
    double root = Math.sqrt(Sample.meanSize(samples).value());
    Real tau =
        parameters.parameter(
            settings,
            "tau",
            Parameter.positive(root).between(root * Math.exp(-5), root * Math.exp(5)).inPhase(2));
    if (samples.stream()
        .allMatch(each -> FilledCells.of(each, false).count() == each.cells().size())) {
      settings.noEffect("zeros", "no observed proportion is 0");
    }
    double[] bins =
        samples.stream()
            .flatMap(each -> each.cells().stream())
            .mapToDouble(LogRatioDensity::bin)
            .distinct()
            .sorted()
            .toArray();
    double spacing =
        IntStream.range(1, bins.length).mapToDouble(i -> bins[i] - bins[i - 1]).min().orElse(1);
    return new LogRatioDensity(tau, phi, settings.text("zeros").equals("pool"), spacing);
  }

  @Override
  public Real negativeLogLikelihood(Sample sample, Real[] expected) {
    FilledCells cells = FilledCells.of(sample, pools);
    Real[] errors = cells.errors(expected);
    Real squares = Real.ZERO;
    Real logDeterminant = Real.ZERO;
    double constant = errors.length * Special.HALF_LOG_TWO_PI + cells.logObserved(errors.length);
    for (int i = 0; i < errors.length; i++) {
      Real pull = i == 0 ? Real.ZERO : correlation(cells.cell(i - 1), cells.cell(i));
      Real left = pull.square().complement();
      Real surprise = i == 0 ? errors[0] : errors[i].minus(pull.times(errors[i - 1]));
      squares = squares.plus(surprise.square().dividedBy(left));
      logDeterminant = logDeterminant.plus(left.log());
      constant += cells.logObserved(i);
    }
    Real precision = sample.size().dividedBy(tau.square());
    return squares
        .times(precision)
        .plus(logDeterminant)
        .minus(precision.log().times(errors.length))
        .times(0.5)
        .plus(constant);
  }

  /** The cells that had no fish stay empty, since the density says nothing of them. */
  @Override
  public double[] simulate(Sample sample, double[] expected, RandomGenerator random) {
    FilledCells cells = FilledCells.of(sample, pools);
    Real[] shares = Real.of(expected);
    double[] logs = new double[cells.count()];
    double error = 0;
    for (int i = 0; i < logs.length; i++) {
      double pull = pull(cells, i);
      error =
          i == logs.length - 1
              ? 0
              : pull * error + sd(sample) * Math.sqrt(1 - pull * pull) * random.nextGaussian();
      logs[i] = cells.logExpected(i, shares).value() + error;
    }
    return inPlace(cells, Vectors.softmax(logs), 0);
  }

  /** Returns the residuals of the centred log ratios, which are exactly standard normal. */
  @Override
  public double[] residuals(Sample sample, double[] expected) {
    FilledCells cells = FilledCells.of(sample, pools);
    double[] errors = Arrays.copyOf(Real.values(cells.errors(Real.of(expected))), cells.count());
    double[] equal = new double[errors.length];
    Arrays.fill(equal, 1.0 / equal.length);
    double[] variances = variancesAbout(cells, equal);
    double mean = Vectors.mean(errors);
    Arrays.setAll(
        errors,
        i -> variances[i] > 0 ? (errors[i] - mean) / (sd(sample) * Math.sqrt(variances[i])) : 0);
    return inPlace(cells, errors, Double.NaN);
  }

  /** Returns sum E (1 - E) / sum Var(O), with the variances by the delta method. */
  @Override
  public double effectiveSampleSize(Sample sample, double[] expected) {
    FilledCells cells = FilledCells.of(sample, pools);
    Real[] all = Real.of(expected);
    double[] shares =
        Vectors.softmax(
            IntStream.range(0, cells.count())
                .mapToDouble(i -> cells.logExpected(i, all).value())
                .toArray());
    double[] variances = variancesAbout(cells, shares);
    double ofSample =
        Vectors.dot(Vectors.times(shares, shares), variances) * sd(sample) * sd(sample);
    double ofOneFish = Arrays.stream(shares).map(share -> share * (1 - share)).sum();
    return ofSample > 0 ? ofOneFish / ofSample : sample.size().value();
  }

  @Override
  public List<Step> steps(Sample sample, double[] expected) {
    FilledCells cells = FilledCells.of(sample, pools);
    double[] errors = Real.values(cells.errors(Real.of(expected)));
    List<Step> steps = new ArrayList<>(Collections.nCopies(expected.length - 1, new Step(0, 1, 0)));
    for (int i = 0; i < errors.length; i++) {
      double pull = pull(cells, i);
      double surprise = i == 0 ? errors[0] : errors[i] - pull * errors[i - 1];
      steps.set(
          cells.places()[i],
          Residuals.normalStep(surprise, sd(sample) * Math.sqrt(1 - pull * pull)));
    }
    return steps;
  }

  private Real correlation(Cell one, Cell other) {
    if (phi.isZero() || !Objects.equals(one.sex(), other.sex())) {
      return Real.ZERO;
    }
    double distance = Math.abs(bin(one) - bin(other)) / spacing;
    return distance == 1 ? phi : phi.pow(distance);
  }

  private double pull(FilledCells cells, int i) {
    return i == 0 ? 0 : correlation(cells.cell(i - 1), cells.cell(i)).value();
  }

  /** Returns the variance of each cell's error about a weighted mean of them all, at an SD of 1. */
  private double[] variancesAbout(FilledCells cells, double[] weights) {
    int last = cells.count() - 1;
    double[] withMean = new double[last + 1];
    for (int i = 0; i < last; i++) {
      for (int j = 0; j < last; j++) {
        withMean[i] +=
            weights[j] * (i == j ? 1 : correlation(cells.cell(i), cells.cell(j)).value());
      }
    }
    double ofMean = Vectors.dot(withMean, weights);
    return IntStream.rangeClosed(0, last)
        .mapToDouble(i -> (i < last ? 1 : 0) - 2 * withMean[i] + ofMean)
        .toArray();
  }

  private double sd(Sample sample) {
    return tau.value() / Math.sqrt(sample.size().value());
  }

  private static double[] inPlace(FilledCells cells, double[] values, double otherwise) {
    double[] all = new double[cells.sample().observed().length];
    Arrays.fill(all, otherwise);
    for (int i = 0; i < values.length; i++) {
      all[cells.places()[i]] = values[i];
    }
    return all;
  }

  private static double bin(Cell cell) {
    return Objects.requireNonNull(cell.bin());
  }
}
