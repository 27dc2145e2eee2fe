package org.otolith.platform.engine.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.otolith.platform.engine.tape.Cholesky;
import org.otolith.platform.engine.tape.Kernels;

/**
 * Keeps normal draws about an optimum off the cliffs beside its plateaus.
 *
 * <p>The Hessian says nothing of where a plateau ends. The slope of a dome that the data do not
 * need has a huge standard error, and half its normal draws would contradict the data. So along the
 * line on which the other parameters follow such a one, a draw of z standard errors goes only as
 * far as the objective rises by z^2 / 2. A parameter that is vague only together with others, as
 * the size of a stock is, is left alone: a straight line soon leaves its curved ridge, and would
 * understate its uncertainty.
 */
public final class Plateaus {
  /** A parameter whose standard error is below this, on a scale without units, is not examined. */
  private static final double VAGUE = 0.3;

  /**
   * A parameter on a plateau stays at its estimate if its standard error is above this: its draws
   * would span many orders of magnitude, and meet cliffs that no one line shows.
   */
  private static final double BOUNDLESS = 100;

  private static final NavigableMap<Double, Double> STILL =
      Collections.unmodifiableNavigableMap(new TreeMap<>(Map.of(0.0, 0.0)));

  /** How many standard errors out a cliff is looked for. */
  private static final double PROBE = 2.5;

  /**
   * A place is a cliff if it is this many times more unlikely, in normal deviates, than it seems.
   */
  private static final double CLIFF = 1.5;

  /** A parameter has a plateau if it can go that far by itself and stay below this deviate. */
  private static final double LEVEL = 2 * PROBE;

  /** The deviates are tabulated up to here, in steps of at most {@link #SPACING}. */
  private static final double FURTHEST = 4;

  private static final double SPACING = 0.5;
  private static final int MOST_HALVINGS = 14;

  /** A unit direction among the normals, with the distance to go either way for each deviate. */
  private record Line(
      double[] direction, NavigableMap<Double, Double> up, NavigableMap<Double, Double> down) {}

  private final SmoothFunction objective;
  private final Optimum optimum;
  private final Box box;
  private final Cholesky factor;
  private final List<Line> lines = new ArrayList<>();

  /**
   * Examines an optimum whose Hessian is positive definite.
   *
   * @param unitless which parameters are on a scale, such as the log, that has no units
   */
  public Plateaus(SmoothFunction objective, Optimum optimum, Box box, IntPredicate unitless) {
    this.objective = objective;
    this.optimum = optimum;
    this.box = box;
    factor = optimum.factor().orElseThrow();
    double[][] rows = optimum.covarianceFactor();
    double[] se = new double[rows.length];
    Arrays.setAll(se, i -> Math.sqrt(Kernels.dot(rows[i], rows[i])));
    IntStream.range(0, se.length)
        .filter(i -> se[i] > VAGUE && unitless.test(i))
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -se[i]))
        .forEachOrdered(i -> examine(i, se[i], rows[i]));
  }

  /** Returns the point, within the bounds, that some standard normals stand for. Thread-safe. */
  public double[] draw(double[] normals) {
    double[] tempered = normals.clone();
    for (Line line : lines) {
      double z = Kernels.dot(line.direction, normals);
      double distance = z > 0 ? distance(line.up, z) : -distance(line.down, -z);
      Kernels.add(distance - z, line.direction, tempered, 0, tempered.length);
    }
    return moved(factor.colour(tempered), 1);
  }

  private void examine(int parameter, double se, double[] direction) {
    for (Line line : lines) {
      Kernels.add(
          -Kernels.dot(line.direction, direction), line.direction, direction, 0, direction.length);
    }
    Kernels.scale(
        1 / Math.sqrt(Kernels.dot(direction, direction)), direction, direction, direction.length);
    double[] move = factor.colour(direction);
    if (se < BOUNDLESS && Math.max(deviate(move, PROBE), deviate(move, -PROBE)) < CLIFF * PROBE) {
      return;
    }
    double[] alone = new double[move.length];
    alone[parameter] = se;
    if (Math.min(deviate(alone, PROBE), deviate(alone, -PROBE)) < LEVEL) {
      lines.add(
          se < BOUNDLESS
              ? new Line(
                  direction, tabulate(t -> deviate(move, t)), tabulate(t -> deviate(move, -t)))
              : new Line(direction, STILL, STILL));
    }
  }

  private double[] moved(double[] move, double times) {
    double[] x = optimum.x().clone();
    for (int i = 0; i < x.length; i++) {
      x[i] = optimum.pinned()[i] ? x[i] : box.clamp(i, x[i] + times * move[i]);
    }
    return x;
  }

  /** Returns the normal deviate that is as unlikely as a move: the root of twice the rise. */
  private double deviate(double[] move, double times) {
    double rise = objective.evaluate(moved(move, times), new double[move.length]) - optimum.value();
    return Double.isNaN(rise) ? Double.POSITIVE_INFINITY : Math.sqrt(2 * Math.max(0, rise));
  }

  /** Returns distances by the highest deviate that is met on the way to them. */
  private static NavigableMap<Double, Double> tabulate(DoubleUnaryOperator deviate) {
    NavigableMap<Double, Double> table = new TreeMap<>(Map.of(0.0, 0.0));
    double distance = 0;
    double step = SPACING;
    while (distance < FURTHEST && table.lastKey() < FURTHEST) {
      double next = Math.max(distance + step, deviate.applyAsDouble(distance + step));
      boolean shortest = step <= Math.scalb(SPACING, -MOST_HALVINGS);
      if (next - table.lastKey() > SPACING && !shortest) {
        step /= 2;
      } else {
        distance += step;
        table.put(Math.max(next, table.lastKey()), distance);
        step = Math.min(2 * step, SPACING);
      }
    }
    return table;
  }

  private static double distance(NavigableMap<Double, Double> table, double z) {
    Map.Entry<Double, Double> below = table.floorEntry(z);
    Map.Entry<Double, Double> above = table.higherEntry(z);
    if (above == null) {
      return below.getValue();
    }
    double share = (z - below.getKey()) / (above.getKey() - below.getKey());
    return below.getValue() + share * (above.getValue() - below.getValue());
  }
}
