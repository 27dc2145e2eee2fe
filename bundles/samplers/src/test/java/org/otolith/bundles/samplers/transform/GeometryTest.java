package org.otolith.bundles.samplers.transform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.otolith.api.math.Draws;
import org.otolith.api.math.Vectors;
import org.otolith.api.sampling.Start;
import org.otolith.api.sampling.Target;

class GeometryTest {
  private static final Start START = new Start(new double[2], new double[][] {{1, 0}, {0, 1}});

  /** x is standard normal, and y lies within 0.05 of exp(x / 2). */
  private static final Target RIDGE =
      (at, gradient) -> {
        double rest = (at[1] - Math.exp(at[0] / 2)) / 0.05;
        gradient[0] = -at[0] + rest / 0.05 * Math.exp(at[0] / 2) / 2;
        gradient[1] = -rest / 0.05;
        return -0.5 * (at[0] * at[0] + rest * rest);
      };

  /** exp(x) and exp(y) are exponential. */
  private static final Target SKEWED =
      (at, gradient) -> {
        Arrays.setAll(gradient, i -> 1 - Math.exp(at[i]));
        return at[0] + at[1] - Math.exp(at[0]) - Math.exp(at[1]);
      };

  private final RandomGenerator random = new SplittableRandom(1);

  @Test
  void straightensACurvedRidge() {
    Cloud cloud =
        cloud(
            RIDGE,
            () -> {
              double x = random.nextGaussian();
              return new double[] {x, Math.exp(x / 2) + 0.05 * random.nextGaussian()};
            });
    Geometry first = Geometry.of(START, true);
    assertThat(misfit(first.learn(cloud, true, false), RIDGE, cloud)).isGreaterThan(3);
    assertThat(misfit(first.learn(cloud, true, true), RIDGE, cloud)).isLessThan(0.3);
    assertConsistent(first.learn(cloud, true, true), RIDGE);
  }

  @Test
  void makesSkewedMarginalsNearerNormal() {
    Cloud cloud =
        cloud(
            SKEWED,
            () ->
                new double[] {
                  Math.log(random.nextExponential()), Math.log(random.nextExponential())
                });
    Geometry first = Geometry.of(START, false);
    Geometry reshaped = first.learn(cloud, false, true);
    assertThat(misfit(reshaped, SKEWED, cloud))
        .isLessThan(misfit(first.learn(cloud, false, false), SKEWED, cloud) / 3);
    assertConsistent(reshaped, SKEWED);
  }

  /** The sum of two numbers lies within 0.05 of exp(0.2 x) / 0.2, for a standard normal x. */
  @Test
  void findsTheScaleOnWhichARidgeIsStraight() {
    Cloud cloud = new Cloud(new double[2000][], new double[2000][]);
    for (int k = 0; k < cloud.size(); k++) {
      double x = random.nextGaussian();
      double y = random.nextGaussian();
      double error = random.nextGaussian();
      cloud.positions()[k] = new double[] {x, y, Math.exp(0.2 * x) / 0.2 - y + 0.05 * error};
      cloud.scores()[k] =
          new double[] {20 * error * Math.exp(0.2 * x) - x, -20 * error - y, -20 * error};
    }
    Spline warp = Objects.requireNonNull(Warps.of(cloud).get(0));
    double[] derivatives = new double[2];
    warp.at(0, derivatives);
    assertThat(-derivatives[1] / (derivatives[0] * derivatives[0])).isCloseTo(0.2, within(0.02));
  }

  @Test
  void whitensANormalWhereverItsDrawsLie() {
    Target correlated =
        (at, gradient) -> {
          gradient[0] = -at[0] + 1e4 * (at[1] - at[0]);
          gradient[1] = -1e4 * (at[1] - at[0]);
          return 0.5 * Vectors.dot(at, gradient);
        };
    Cloud cloud = cloud(correlated, () -> Draws.normals(random, 2));
    Metric metric = Metric.ofHessian(START.hessian(), true).refined(cloud, 0);
    double[] gradient = new double[2];
    metric.over(correlated).logDensity(new double[] {1, 2}, gradient);
    assertThat(gradient).containsExactly(new double[] {-1, -2}, within(0.1));
  }

  private static Cloud cloud(Target target, Supplier<double[]> draw) {
    Cloud cloud =
        new Cloud(Stream.generate(draw).limit(2000).toArray(double[][]::new), new double[2000][2]);
    IntStream.range(0, cloud.size())
        .forEach(k -> target.logDensity(cloud.positions()[k], cloud.scores()[k]));
    return cloud;
  }

  /**
   * Returns the Fisher divergence from a normal of unit variance, whose score is minus its place.
   */
  private static double misfit(Geometry geometry, Target target, Cloud cloud) {
    double[][] errors = new double[cloud.size()][2];
    for (int k = 0; k < errors.length; k++) {
      double[] standard = geometry.standardise(geometry.reshape(cloud.positions()[k]));
      geometry.standard(target).logDensity(standard, errors[k]);
      errors[k] = Matrices.plus(errors[k], 1, standard);
    }
    return Arrays.stream(Cloud.centred(errors))
            .mapToDouble(error -> Vectors.dot(error, error))
            .sum()
        / errors.length;
  }

  /** Checks the inverse, and the gradient against differences, out to the straight tails. */
  private void assertConsistent(Geometry geometry, Target target) {
    Target standard = geometry.standard(target);
    for (int k = 0; k < 100; k++) {
      double[] at = {random.nextDouble(-4, 4), random.nextDouble(-4, 4)};
      assertThat(geometry.standardise(geometry.reshape(geometry.position(at))))
          .containsExactly(at, within(1e-8));
      double[] gradient = new double[2];
      standard.logDensity(at, gradient);
      double[] along = Draws.normals(random, 2);
      double rise =
          standard.logDensity(Matrices.plus(at, 1e-6, along))
              - standard.logDensity(Matrices.plus(at, -1e-6, along));
      assertThat(Vectors.dot(gradient, along))
          .isCloseTo(rise / 2e-6, within(1e-5 * (1 + Math.abs(rise / 2e-6))));
    }
  }
}
