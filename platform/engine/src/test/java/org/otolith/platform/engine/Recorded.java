package org.otolith.platform.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.otolith.api.math.Real;
import org.otolith.platform.engine.tape.BlockSweep;
import org.otolith.platform.engine.tape.Recording;
import org.otolith.platform.engine.tape.Replay;
import org.otolith.platform.engine.tape.Tape;

/** A function on tape, with finite differences to check it by. */
public record Recorded(Function<Real[], List<Real>> terms, Tape tape, double[] start) {
  /** Records terms and outputs; {@code stages} is as for {@link Recording#compile}. */
  public static Recorded of(
      double[] start,
      int[] stages,
      Function<Real[], List<Real>> terms,
      Function<Real[], List<Real>> outputs) {
    Recording recording = new Recording();
    Real[] x = Arrays.stream(start).mapToObj(recording::variable).toArray(Real[]::new);
    return new Recorded(terms, recording.compile(terms.apply(x), outputs.apply(x), stages), start);
  }

  /** Records a function without random effects. */
  public static Recorded of(double[] start, Function<Real[], Real> function) {
    int[] stages = new int[start.length];
    Arrays.fill(stages, Tape.NO_STAGE);
    return of(start, stages, x -> List.of(function.apply(x)), x -> List.of());
  }

  /** Returns the derivative of a function in one coordinate, by a five-point stencil. */
  public static double slope(ToDoubleFunction<double[]> function, double[] at, int i, double step) {
    double sum = 0;
    for (int k : new int[] {-2, -1, 1, 2}) {
      double[] moved = at.clone();
      moved[i] += k * step;
      sum += (Math.abs(k) == 1 ? 8.0 * k : -0.5 * k) * function.applyAsDouble(moved);
    }
    return sum / (12 * step);
  }

  /**
   * Sums, scalings and products that share their operands in every way that fusion must respect.
   */
  public static Real expression(Real[] x, long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    List<Real> pool = new ArrayList<>(List.of(x));
    for (int i = 0; i < 10 * x.length; i++) {
      Real a = pool.get(pool.size() - 1 - random.nextInt(3));
      Real b = pool.get(random.nextInt(pool.size()));
      pool.add(
          switch (random.nextInt(7)) {
            case 0 -> a.plus(b);
            case 1 -> a.minus(b);
            case 2 -> a.times(b.tanh());
            case 3 -> a.times(random.nextDouble(-1, 1));
            case 4 -> b.plus(random.nextDouble());
            case 5 -> a.times(0.3).times(b.times(-0.4));
            default -> a.inverseLogit();
          });
    }
    return Real.sum(pool.stream().filter(each -> random.nextInt(4) == 0).toArray(Real[]::new));
  }

  public static int[] range(int from, int to) {
    return IntStream.range(from, to).toArray();
  }

  public Replay replay() {
    return new Replay(tape, start);
  }

  /** Returns the value by plain arithmetic, which no tape is involved in. */
  public double plain(double[] at) {
    return terms.apply(Real.of(at)).stream().mapToDouble(Real::value).sum();
  }

  public double[] gradient(double[] at) {
    double[] gradient = new double[at.length];
    replay().evaluate(range(0, at.length), at, gradient);
    return gradient;
  }

  /** Returns the dense Hessian in some variables. */
  public double[][] hessian(double[] at, int[] variables) {
    Replay replay = replay();
    replay.evaluate(range(0, at.length), at, new double[at.length]);
    return new BlockSweep(replay).hessian(variables);
  }
}
