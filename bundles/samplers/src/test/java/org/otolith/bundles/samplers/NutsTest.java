package org.otolith.bundles.samplers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.otolith.api.math.Draws;
import org.otolith.api.math.Special;
import org.otolith.api.sampling.Sampler;
import org.otolith.api.sampling.Start;
import org.otolith.api.sampling.Target;
import org.otolith.platform.testkit.SamplerContract;

class NutsTest extends SamplerContract {
  @Override
  protected Sampler plugin() {
    return new Nuts();
  }

  /** The log of the variance is standard normal, and five numbers have that variance. */
  @Test
  void reachesTheNeckOfAFunnel() {
    Target funnel =
        (at, gradient) -> {
          double precision = Math.exp(-at[0]);
          double squares = 0;
          for (int i = 1; i < at.length; i++) {
            squares += at[i] * at[i];
            gradient[i] = -precision * at[i];
          }
          gradient[0] = -at[0] - 2.5 + 0.5 * precision * squares;
          return -0.5 * at[0] * at[0] - 2.5 * at[0] - 0.5 * precision * squares;
        };
    List<double[]> draws = draws(funnel, standard(6));
    assertMean("the log variance", draws, at -> at[0], 0);
    assertMean("its variance", draws, at -> at[0] * at[0], 1);
    assertMean("the neck", draws, at -> at[0] < -2 ? 1 : 0, Special.normalCdf(-2));
  }

  /** Half the mass is in N(0, 3^2) and half in N(5, 0.1^2). */
  @Test
  void sharesTheMassBetweenAPeakAndAPlateau() {
    Target mixture =
        (at, gradient) -> {
          double plateau = Math.exp(-at[0] * at[0] / 18) / 3;
          double peak = Math.exp(-50 * (at[0] - 5) * (at[0] - 5)) / 0.1;
          gradient[0] = -(plateau * at[0] / 9 + peak * 100 * (at[0] - 5)) / (plateau + peak);
          return Math.log(plateau + peak);
        };
    List<double[]> draws = draws(mixture, standard(1));
    assertMean("the mean", draws, at -> at[0], 2.5);
    assertMean("the mean square", draws, at -> at[0] * at[0], (9 + 25.01) / 2);
  }

  /**
   * A hundredth of the mass is in N(-12, 1.5^2), beyond a valley that trajectories do not cross.
   */
  @Test
  void findsADistantPlateau() {
    Target mixture =
        (at, gradient) -> {
          double plateau = 0.01 * Math.exp(-(at[0] + 12) * (at[0] + 12) / 4.5) / 1.5;
          double peak = 0.99 * Math.exp(-2 * at[0] * at[0]) / 0.5;
          gradient[0] = -(plateau * (at[0] + 12) / 2.25 + peak * 4 * at[0]) / (plateau + peak);
          return Math.log(plateau + peak);
        };
    assertMean("the plateau's share", draws(mixture, standard(1)), at -> at[0] < -5 ? 1 : 0, 0.01);
  }

  @Test
  void aHalvedStepThatCountsLeadsBackToWhereItBegan() {
    Target quartic =
        (at, gradient) -> {
          gradient[0] = -4 * Math.pow(at[0], 3);
          return -Math.pow(at[0], 4);
        };
    Integrator integrator = new Integrator(quartic, 5);
    RandomGenerator random = new SplittableRandom(1);
    int halved = 0;
    for (int i = 0; i < 500; i++) {
      Phase from = Phase.at(quartic, Draws.normals(random, 1), Draws.normals(random, 1));
      Integrator.Step step = integrator.step(from, 0.7);
      if (step.reversible() && !step.whole()) {
        halved++;
        Integrator.Step back = integrator.step(step.end(), -0.7);
        assertThat(back.reversible()).isTrue();
        assertThat(back.end().position()).containsExactly(from.position(), within(1e-9));
      }
    }
    assertThat(halved).isGreaterThan(30);
  }

  private static Start standard(int dimension) {
    double[][] hessian = new double[dimension][dimension];
    IntStream.range(0, dimension).forEach(i -> hessian[i][i] = 1);
    return new Start(new double[dimension], hessian);
  }
}
