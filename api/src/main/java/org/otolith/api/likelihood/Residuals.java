package org.otolith.api.likelihood;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.otolith.api.likelihood.CompositionLikelihood.Step;
import org.otolith.api.math.Special;

/** The residuals and conditional distributions that families of compositions have in common. */
public final class Residuals {
  private Residuals() {}

  /** Returns (O - E) / sqrt(E (1 - E) / size) for each cell; 0 for a cell that cannot vary. */
  public static double[] pearson(double[] observed, double[] expected, double size) {
    double[] residuals = new double[observed.length];
    for (int i = 0; i < residuals.length; i++) {
      double variance = expected[i] * (1 - expected[i]) / size;
      residuals[i] = variance <= 0 ? 0 : (observed[i] - expected[i]) / Math.sqrt(variance);
    }
    return residuals;
  }

  /**
   * Returns the beta-binomial steps of a Dirichlet-multinomial sample. Where a count or the sample
   * size is not whole, the probabilities are interpolated between those of whole ones.
   *
   * @param concentration infinite for a multinomial, whose steps are binomial
   */
  public static List<Step> countSteps(Sample sample, double[] expected, double concentration) {
    double size = sample.size().value();
    double[] observed = sample.observed();
    double[] observedFrom = tailSums(observed);
    double[] expectedFrom = tailSums(expected);
    return onDemand(
        observed.length - 1,
        i -> {
          BetaBinomial cell =
              new BetaBinomial(
                  expected[i] / expectedFrom[i],
                  expectedFrom[i + 1] / expectedFrom[i],
                  concentration * expectedFrom[i]);
          return cell.step(size * observed[i], size * observedFrom[i]);
        });
  }

  /** Returns the beta steps of Dirichlet proportions, which must all be above 0. */
  public static List<Step> betaSteps(double[] observed, double[] expected, double concentration) {
    double[] observedFrom = tailSums(observed);
    double[] expectedFrom = tailSums(expected);
    return onDemand(
        observed.length - 1,
        i -> {
          double a = concentration * expected[i];
          double b = concentration * expectedFrom[i + 1];
          double share = observed[i] / observedFrom[i];
          double rest = observedFrom[i + 1] / observedFrom[i];
          double below =
              share < 0.999 ? Special.betaCdf(share, a, b) : 1 - Special.betaCdf(rest, b, a);
          double logKernel = (a - 1) * Math.log(share) + (b - 1) * Math.log(rest);
          return new Step(below, below, logKernel + Special.logRising(b, a) - Special.logGamma(a));
        });
  }

  /** Returns the step of a normal variable that lies a deviation away from its conditional mean. */
  public static Step normalStep(double deviation, double sd) {
    double z = deviation / sd;
    double below = Special.normalCdf(z);
    return new Step(below, below, -0.5 * z * z - Math.log(sd) - Special.HALF_LOG_TWO_PI);
  }

  /** A step is costly, and is mostly asked for alone. */
  private static List<Step> onDemand(int count, IntFunction<Step> step) {
    return new AbstractList<>() {
      @Override
      public Step get(int index) {
        return step.apply(Objects.checkIndex(index, count));
      }

      @Override
      public int size() {
        return count;
      }
    };
  }

  private static double[] tailSums(double[] values) {
    double[] sums = values.clone();
    for (int i = sums.length - 2; i >= 0; i--) {
      sums[i] += sums[i + 1];
    }
    return sums;
  }
}
