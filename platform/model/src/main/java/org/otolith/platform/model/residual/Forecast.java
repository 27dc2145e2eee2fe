package org.otolith.platform.model.residual;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.otolith.api.likelihood.CompositionLikelihood.Step;
import org.otolith.api.math.Special;
import org.otolith.platform.engine.tape.Kernels;

/**
 * The joint normal distribution of a year's predictions, which observations update in turn. Each
 * step of an observation depends on the predictions mainly along one direction. Its distribution is
 * integrated along that, and the forecast takes on the mean and variance that the step leaves
 * there: assumed-density filtering, which is the Kalman filter when the errors are normal.
 */
final class Forecast {
  /** A residual is dropped when more of its variance than this comes from the wide priors. */
  private static final double DIFFUSE_SHARE = 0.1;

  private static final double DIFFERENCE = 1e-5;
  private static final double EXTREME = 1e-15;

  private final double[] mean;
  private final double[][] covariance;

  /** The covariance of each standardised value that has a wide prior with each prediction. */
  private final double[][] withDiffuse;

  Forecast(double[] mean, double[][] covariance, double[][] withDiffuse) {
    this.mean = mean;
    this.covariance = covariance;
    this.withDiffuse = withDiffuse;
  }

  /**
   * Returns the residual of each step of an observation, NaN where it has none, and takes it in.
   *
   * @param from where its predictions begin among the forecast's
   */
  double[] takeIn(Observable observable, int from, RandomGenerator random) {
    int to = from + observable.predictions().size();
    double[] residuals =
        new double[observable.steps().apply(Arrays.copyOfRange(mean, from, to)).size()];
    for (int k = 0; k < residuals.length; k++) {
      int index = k;
      residuals[k] =
          takeIn(link -> observable.steps().apply(link).get(index), from, to, random.nextDouble());
    }
    return residuals;
  }

  private double takeIn(Function<double[], Step> step, int from, int to, double uniform) {
    double[] centre = Arrays.copyOfRange(mean, from, to);
    Step plain = step.apply(centre);
    if (!(plain.atMost() - plain.below() < 1)) {
      return Double.NaN;
    }
    double[] direction = new double[mean.length];
    System.arraycopy(direction(step, centre, plain), 0, direction, from, centre.length);
    double[] spread = project(covariance, direction, from, to);
    double sd = Math.sqrt(Kernels.dot(spread, direction, from, to));
    if (!(sd > 1e-8)) {
      return score(plain.below() + uniform * (plain.atMost() - plain.below()));
    }
    Kernels.scale(1 / sd, spread, spread, spread.length);
    Predictive predictive =
        Predictive.of(
            t -> {
              double[] moved = new double[centre.length];
              Arrays.setAll(moved, b -> centre[b] + t * spread[from + b]);
              return step.apply(moved);
            });
    if (!Double.isFinite(predictive.mean() + predictive.variance())) {
      return Double.NaN;
    }
    double[] diffuse = project(withDiffuse, direction, from, to);
    Kernels.scale(1 / sd, diffuse, diffuse, diffuse.length);
    Kernels.add(predictive.mean(), spread, mean, 0, mean.length);
    update(covariance, spread, spread, predictive.variance() - 1);
    update(withDiffuse, diffuse, spread, predictive.variance() - 1);
    boolean usedUp = Kernels.dot(diffuse, diffuse) * predictive.information() > DIFFUSE_SHARE;
    return usedUp
        ? Double.NaN
        : score(predictive.below() + uniform * (predictive.atMost() - predictive.below()));
  }

  /**
   * Returns the unit vector along which a step moves most. Far in a tail only its density moves.
   */
  private static double[] direction(Function<double[], Step> step, double[] centre, Step plain) {
    double middle = 0.5 * (plain.below() + plain.atMost());
    ToDoubleFunction<Step> place =
        middle > 1e-3 && middle < 1 - 1e-3
            ? each -> each.below() + each.atMost()
            : Step::logDensity;
    double[] direction = new double[centre.length];
    for (int b = 0; b < centre.length; b++) {
      double[] moved = centre.clone();
      moved[b] += DIFFERENCE;
      direction[b] = place.applyAsDouble(step.apply(moved)) - place.applyAsDouble(plain);
    }
    Kernels.scale(
        1 / Math.sqrt(Kernels.dot(direction, direction)), direction, direction, direction.length);
    return direction;
  }

  private static double[] project(double[][] rows, double[] direction, int from, int to) {
    double[] projected = new double[rows.length];
    Arrays.setAll(projected, i -> Kernels.dot(rows[i], direction, from, to));
    return projected;
  }

  private static void update(double[][] matrix, double[] left, double[] right, double weight) {
    for (int i = 0; i < matrix.length; i++) {
      Kernels.add(weight * left[i], right, matrix[i], 0, right.length);
    }
  }

  private static double score(double probability) {
    return Special.normalQuantile(Math.max(EXTREME, Math.min(1 - EXTREME, probability)));
  }
}
