package org.otolith.platform.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.otolith.api.math.Real;
import org.otolith.platform.engine.tape.Recording;
import org.otolith.platform.engine.tape.Replay;

/** A function's value and exact gradient, as the engine finds them. */
public record Differentiated(double value, double[] gradient) {
  private static final double STEP = 1e-5;

  /** Differentiates a function at a point. */
  public static Differentiated at(double[] point, Function<Real[], Real> function) {
    return replay(point, point, function);
  }

  /**
   * Asserts that a function, once recorded, gives the right value and gradient at other points. One
   * that branches on {@link Real#value()}, or computes with it, does not.
   */
  public static void assertExact(double[] start, Function<Real[], Real> function) {
    RandomGenerator random = new SplittableRandom(1);
    for (double distance : new double[] {0.01, 0.1, 0.3}) {
      double[] point =
          Arrays.stream(start).map(x -> x + distance * random.nextGaussian()).toArray();
      replay(start, point, function).assertMatches(point, x -> function.apply(Real.of(x)).value());
    }
  }

  /** Asserts that this is a function's value at a point, and its gradient by finite differences. */
  void assertMatches(double[] point, ToDoubleFunction<double[]> function) {
    double direct = function.applyAsDouble(point);
    double rounding = 1e-13 * (1 + Math.abs(direct)) / STEP;
    assertThat(direct).as("the value at %s", Arrays.toString(point)).isFinite();
    assertThat(value)
        .as("the replayed value; does the code use Real.value() of a parameter?")
        .isCloseTo(direct, within(1e-9 * (1 + Math.abs(direct))));
    for (int i = 0; i < point.length; i++) {
      double[] moved = point.clone();
      moved[i] = point[i] + STEP;
      double above = function.applyAsDouble(moved);
      moved[i] = point[i] - STEP;
      double difference = (above - function.applyAsDouble(moved)) / (2 * STEP);
      assertThat(gradient[i])
          .as("the derivative in variable %d", i)
          .isCloseTo(difference, within(1e-5 * (1 + Math.abs(difference)) + rounding));
    }
  }

  private static Differentiated replay(
      double[] start, double[] point, Function<Real[], Real> function) {
    Recording recording = new Recording();
    Real[] variables = Arrays.stream(start).mapToObj(recording::variable).toArray(Real[]::new);
    Replay replay =
        new Replay(recording.compile(List.of(function.apply(variables)), List.of()), start);
    double[] gradient = new double[point.length];
    double value = replay.evaluate(IntStream.range(0, point.length).toArray(), point, gradient);
    return new Differentiated(value, gradient);
  }
}
