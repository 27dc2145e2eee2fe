package org.otolith.bundles.logisticnormal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.random.RandomGenerator;
import org.otolith.api.data.Cell;
import org.otolith.api.likelihood.CompositionLikelihood;
import org.otolith.api.likelihood.CompositionLikelihood.Step;
import org.otolith.api.likelihood.Sample;
import org.otolith.api.math.Real;
import org.otolith.api.math.Special;
import org.otolith.api.math.Vectors;

/** O = softmax(X), with X normal about ln E, of variance sigma^2 mean(n) / n in every cell. */
final class LogisticNormalDensity implements CompositionLikelihood.Density {
  private final Autocorrelation series;
  private final Real precisionPerFish;
  private final List<Double> bins;
  private final Map<List<Cell>, Whitening> whitenings = new ConcurrentHashMap<>();
  private final Map<List<Cell>, LogRatios> logRatios = new ConcurrentHashMap<>();

  LogisticNormalDensity(Real sigma, Autocorrelation series, List<Sample> samples) {
    this.series = series;
    precisionPerFish = sigma.square().times(Sample.meanSize(samples)).reciprocal();
    Set<Double> sampled = new TreeSet<>();
    for (Sample sample : samples) {
      sample.cells().forEach(cell -> sampled.add(Objects.requireNonNull(cell.bin())));
    }
    bins = List.copyOf(sampled);
  }

  @Override
  public Real negativeLogLikelihood(Sample sample, Real[] expected) {
    Whitening whitening =
        whitenings.computeIfAbsent(
            sample.cells(), cells -> new Whitening(series, Layout.of(cells, bins)));
    int ratios = expected.length - 1;
    double constant = ratios * Special.HALF_LOG_TWO_PI;
    Real[] deviations = new Real[expected.length];
    for (int i = 0; i < expected.length; i++) {
      double logObserved = Math.log(sample.observed()[i]);
      deviations[i] = expected[i].log().minus(logObserved);
      constant += logObserved;
    }
    Real precision = precisionPerFish.times(sample.size());
    Real logDeterminant = whitening.logDeterminant().minus(precision.log().times(ratios));
    Real distance = whitening.squaredDistance(deviations).times(precision);
    return logDeterminant.plus(distance).times(0.5).plus(constant);
  }

  @Override
  public double[] simulate(Sample sample, double[] expected, RandomGenerator random) {
    double[] logs = logRatios(sample).draw(sd(sample), random);
    Arrays.setAll(logs, i -> logs[i] + Math.log(expected[i]));
    return Vectors.softmax(logs);
  }

  /** Returns the residuals of the centred log ratios, which are exactly standard normal. */
  @Override
  public double[] residuals(Sample sample, double[] expected) {
    double[] residuals = new double[expected.length];
    if (expected.length > 1) {
      double[] deviations = deviations(sample, expected);
      double mean = Arrays.stream(deviations).average().orElseThrow();
      double[] equal = new double[expected.length];
      Arrays.fill(equal, 1.0 / equal.length);
      double[] variances = logRatios(sample).variancesAbout(equal);
      double sd = sd(sample);
      Arrays.setAll(residuals, i -> (deviations[i] - mean) / (sd * Math.sqrt(variances[i])));
    }
    return residuals;
  }

  /** Returns sum E (1 - E) / sum Var(O), with the variances by the delta method. */
  @Override
  public double effectiveSampleSize(Sample sample, double[] expected) {
    double[] variances = logRatios(sample).variancesAbout(expected);
    double ofOneFish = 0;
    double ofSample = 0;
    for (int i = 0; i < expected.length; i++) {
      ofOneFish += expected[i] * (1 - expected[i]);
      ofSample += expected[i] * expected[i] * variances[i];
    }
    return ofSample > 0 ? ofOneFish / (ofSample * Math.pow(sd(sample), 2)) : sample.size().value();
  }

  @Override
  public List<Step> steps(Sample sample, double[] expected) {
    return logRatios(sample).steps(deviations(sample, expected), sd(sample));
  }

  private LogRatios logRatios(Sample sample) {
    return logRatios.computeIfAbsent(
        sample.cells(), cells -> new LogRatios(Layout.of(cells, bins).correlations(series)));
  }

  private double sd(Sample sample) {
    return 1 / Math.sqrt(precisionPerFish.value() * sample.size().value());
  }

  private static double[] deviations(Sample sample, double[] expected) {
    double[] deviations = new double[expected.length];
    Arrays.setAll(deviations, i -> Math.log(sample.observed()[i] / expected[i]));
    return deviations;
  }
}
