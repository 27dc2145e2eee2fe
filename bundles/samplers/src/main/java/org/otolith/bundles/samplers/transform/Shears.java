package org.otolith.bundles.samplers.transform;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.otolith.api.math.Vectors;
import org.otolith.api.sampling.Target;

/**
 * Straightens curved ridges: x[j] = y[j] + g(y[i]), which has a Jacobian of 1.
 *
 * <p>Across a narrow ridge x[j] = g(x[i]) the scores obey score[i] = -g'(x[i]) score[j], so g' is
 * found by regressing one score on the other.
 */
final class Shears implements Transform {
  static final Shears NONE = new Shears(List.of());

  private static final int KNOTS = 8;
  private static final double SPACING = 1;

  /** How much of a score's variance a curve must remove, beyond what a straight line does. */
  private static final double GAIN = 0.3;

  private static final double CORRELATED = 0.5;

  private final List<Shear> shears;

  /** Adds to one coordinate a curve of another, which is first centred and scaled. */
  private record Shear(int leader, int follower, double centre, double scale, Spline curve) {
    double shift(double[] position, double[] derivatives) {
      return curve.at((position[leader] - centre) / scale, derivatives);
    }
  }

  private record Candidate(Shear shear, double gain) {}

  private Shears(List<Shear> shears) {
    this.shears = shears;
  }

  /** Takes the pairs that gain most. No coordinate is in two. */
  static Shears of(Cloud cloud) {
    double[][] products = Matrices.gram(cloud.scores());
    List<Candidate> candidates = new ArrayList<>();
    for (int i = 0; i < products.length; i++) {
      for (int j = 0; j < products.length; j++) {
        double correlation = products[i][j] / Math.sqrt(products[i][i] * products[j][j]);
        if (i != j && Math.abs(correlation) > CORRELATED) {
          candidates.add(fit(cloud, i, j, products[i][i] * (1 - correlation * correlation)));
        }
      }
    }
    candidates.removeIf(candidate -> !(candidate.gain > GAIN));
    candidates.sort(Comparator.comparingDouble(Candidate::gain).reversed());
    Set<Integer> taken = new HashSet<>();
    List<Shear> shears = new ArrayList<>();
    for (Candidate candidate : candidates) {
      List<Integer> pair = List.of(candidate.shear.leader, candidate.shear.follower);
      if (Collections.disjoint(taken, pair)) {
        taken.addAll(pair);
        shears.add(candidate.shear);
      }
    }
    return new Shears(shears);
  }

  static Shears restore(DataInput in) throws IOException {
    List<Shear> shears = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      shears.add(
          new Shear(
              in.readInt(), in.readInt(), in.readDouble(), in.readDouble(), Spline.restore(in)));
    }
    return new Shears(shears);
  }

  @Override
  public double[] toTarget(double[] y) {
    return shifted(y, 1, new double[shears.size()][2]);
  }

  @Override
  public double[] fromTarget(double[] x) {
    return shifted(x, -1, new double[shears.size()][2]);
  }

  @Override
  public Target over(Target target) {
    double[][] derivatives = new double[shears.size()][2];
    return new Target() {
      @Override
      public double logDensity(double[] y) {
        return target.logDensity(shifted(y, 1, derivatives));
      }

      @Override
      public double logDensity(double[] y, double[] gradient) {
        double logDensity = target.logDensity(shifted(y, 1, derivatives), gradient);
        for (int k = 0; k < derivatives.length; k++) {
          Shear shear = shears.get(k);
          gradient[shear.leader] += gradient[shear.follower] * derivatives[k][0] / shear.scale;
        }
        return logDensity;
      }
    };
  }

  @Override
  public void save(DataOutput out) throws IOException {
    out.writeInt(shears.size());
    for (Shear shear : shears) {
      out.writeInt(shear.leader);
      out.writeInt(shear.follower);
      out.writeDouble(shear.centre);
      out.writeDouble(shear.scale);
      shear.curve.save(out);
    }
  }

  private double[] shifted(double[] position, int sign, double[][] derivatives) {
    double[] moved = position.clone();
    for (int k = 0; k < derivatives.length; k++) {
      moved[shears.get(k).follower] += sign * shears.get(k).shift(position, derivatives[k]);
    }
    return moved;
  }

  /**
   * Fits the rises between the knots by least squares, with a light penalty on their differences.
   *
   * @param straight the sum of squares that a straight line leaves
   */
  private static Candidate fit(Cloud cloud, int i, int j, double straight) {
    double[] leader = Cloud.column(cloud.positions(), i);
    double centre = Cloud.mean(leader);
    double scale = Cloud.sd(leader);
    double[] response = Cloud.column(cloud.scores(), i);
    double[][] design = new double[KNOTS - 1][leader.length];
    double[] derivatives = new double[2];
    for (int k = 0; k < design.length; k++) {
      double[] step = new double[KNOTS];
      Arrays.fill(step, k + 1, KNOTS, 1);
      Spline basis = new Spline(SPACING, step);
      for (int n = 0; n < leader.length; n++) {
        basis.at((leader[n] - centre) / scale, derivatives);
        design[k][n] = -derivatives[0] / scale * cloud.scores()[n][j];
      }
    }
    double[] rises = smoothLeastSquares(design, response);
    double[] curve = new double[KNOTS];
    for (int k = 0; k < rises.length; k++) {
      curve[k + 1] = curve[k] + rises[k];
      Matrices.add(-rises[k], design[k], response, 0, response.length);
    }
    Shear shear = new Shear(i, j, centre, scale, new Spline(SPACING, curve));
    return new Candidate(shear, 1 - Vectors.dot(response, response) / straight);
  }

  private static double[] smoothLeastSquares(double[][] design, double[] response) {
    double[][] normal = Matrices.product(design, Matrices.transpose(design));
    double penalty = 2e-4 * IntStream.range(0, normal.length).mapToDouble(k -> normal[k][k]).sum();
    if (!(penalty > 0 && Double.isFinite(penalty))) {
      return new double[normal.length];
    }
    for (int k = 1; k < normal.length; k++) {
      normal[k][k] += penalty;
      normal[k - 1][k - 1] += penalty;
      normal[k][k - 1] -= penalty;
      normal[k - 1][k] -= penalty;
    }
    double[] sums =
        Arrays.stream(design).mapToDouble(column -> Vectors.dot(column, response)).toArray();
    return Arrays.stream(Matrices.inverse(normal))
        .mapToDouble(row -> Vectors.dot(row, sums))
        .toArray();
  }
}
