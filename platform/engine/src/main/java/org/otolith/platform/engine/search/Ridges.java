package org.otolith.platform.engine.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.otolith.platform.engine.tape.Cholesky;
import org.otolith.platform.engine.tape.Kernels;

/**
 * Follows a ridge on which a search has stalled to the bound where it ends.
 *
 * <p>As a slope nears a knife edge, its midpoint must follow ever more exactly for ever less gain,
 * and steps along so narrow a curve get nowhere. Once the slope is held, the rest is easy.
 */
public final class Ridges {
  /** A steeper gradient is a kink or a pit, and not a ridge. */
  private static final double GENTLE_SLOPE = 1;

  /** A coordinate with a smaller standard error is not on a ridge. */
  private static final double VAGUE = 3;

  /** A rise that no data could show. */
  private static final double LEVEL = 1e-6;

  private static final int MOST_TRIES = 4;
  private static final double STRIDE = 0.5;
  private static final int MOST_STRIDES = 6;

  private final Objective objective;
  private final Minimiser minimiser;
  private final Box box;

  public Ridges(Objective objective, Minimiser minimiser, Box box) {
    this.objective = objective;
    this.minimiser = minimiser;
    this.box = box;
  }

  /**
   * Returns a converged optimum that is no worse, with the vaguest coordinates on their nearer
   * bounds, if there is one. The objective is then left evaluated there.
   */
  public Optional<Optimum> follow(Optimum stalled) {
    if (!(stalled.maxGradient() < GENTLE_SLOPE)) {
      return Optional.empty();
    }
    Optimum best = stalled;
    Box held = box;
    boolean[] tried = new boolean[stalled.x().length];
    for (int count = 0; count < MOST_TRIES; count++) {
      Optional<Integer> next = vaguest(best).stream().filter(i -> !tried[i]).findFirst();
      if (next.isEmpty()) {
        break;
      }
      int i = next.get();
      tried[i] = true;
      double end = box.nearerBound(i, best.x()[i]);
      Optimum reached = walk(best.x(), held, i, end);
      if (reached.value() < best.value() + LEVEL && leadsThere(best, held, i, reached)) {
        best = reached;
        held = held.holding(i, reached.x()[i]);
        if (best.converged()) {
          return Optional.of(best).filter(this::restsOnItsBounds);
        }
      }
    }
    return Optional.empty();
  }

  /**
   * Returns whether the data prefer the bound to a value well away from it. Confounded coordinates
   * lie on a ridge that is level throughout, and its end is no better than any other point.
   */
  private boolean leadsThere(Optimum from, Box held, int i, Optimum reached) {
    double lower = box.lower()[i];
    double upper = box.upper()[i];
    double middle = Double.isFinite(lower + upper) ? (lower + upper) / 2 : from.x()[i];
    double away =
        reached.x()[i] == lower
            ? Math.min(upper, Math.max(middle, from.x()[i] + VAGUE))
            : Math.max(lower, Math.min(middle, from.x()[i] - VAGUE));
    return !(walk(from.x(), held, i, away).value() < reached.value() + LEVEL);
  }

  private Optimum walk(double[] from, Box held, int i, double end) {
    int strides = (int) Math.min(MOST_STRIDES, Math.ceil(Math.abs(end - from[i]) / STRIDE));
    double[] x = from;
    for (int k = 1; k < strides; k++) {
      x = minimiser.approach(x, held.holding(i, from[i] + (end - from[i]) * k / strides));
    }
    return minimiser.finish(x, held.holding(i, end));
  }

  /** Returns whether the objective would not fall if the coordinates that were held let go. */
  private boolean restsOnItsBounds(Optimum optimum) {
    double[] x = optimum.x();
    double[] gradient = new double[x.length];
    objective.evaluate(x, gradient);
    return IntStream.range(0, x.length)
        .filter(i -> optimum.pinned()[i] && !box.blocks(i, x[i], -gradient[i]))
        .allMatch(i -> Math.abs(gradient[i]) < Optimum.GRADIENT_TOLERANCE);
  }

  /** Returns the vague coordinates that have a bound to go to, by falling standard error. */
  private List<Integer> vaguest(Optimum optimum) {
    double[] ridge = new double[optimum.x().length];
    for (double size = 1e-8; size < 1 / (VAGUE * VAGUE); size *= 10) {
      Arrays.fill(ridge, size);
      Optional<Cholesky> factor = Cholesky.of(optimum.hessian(), ridge, 0);
      if (factor.isPresent()) {
        double[] variances =
            Arrays.stream(factor.get().inverseFactor())
                .mapToDouble(row -> Kernels.dot(row, row))
                .toArray();
        return IntStream.range(0, ridge.length)
            .filter(i -> variances[i] > VAGUE * VAGUE)
            .filter(i -> Double.isFinite(box.nearerBound(i, optimum.x()[i])))
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -variances[i]))
            .toList();
      }
    }
    return List.of();
  }
}
