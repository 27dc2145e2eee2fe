package org.otolith.bundles.samplers.transform;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import org.otolith.api.math.Special;
import org.otolith.api.sampling.Target;

/**
 * Makes single coordinates near normal: x = Q(Phi(y)), with Q a smoothed quantile function of the
 * draws. A narrow peak beside a long plateau, as a weak year class has, becomes one bell.
 */
final class Marginals implements Transform {
  static final Marginals NONE = new Marginals(new int[0], new Spline[0]);

  private static final double SPACING = 0.5;

  /** The unevenness beyond which a coordinate is far from normal. */
  private static final double UNEVEN = 2;

  /** The draws beyond the outermost knot. */
  private static final double TAIL = 5;

  private final int[] coordinates;
  private final Spline[] splines;

  private Marginals(int[] coordinates, Spline[] splines) {
    this.coordinates = coordinates;
    this.splines = splines;
  }

  /**
   * Learns a curve for each coordinate that is far from normal. The more tightly the others fix it,
   * the further that must be, since the curve's errors would bend the ridge that it lies on. The
   * rest may have one of the {@link Warps}.
   */
  static Marginals of(Cloud cloud) {
    int side =
        (int) Math.max(1, -Special.normalQuantile(Math.min(0.5, TAIL / cloud.size())) / SPACING);
    double[] tightness = cloud.tightness();
    Map<Integer, Spline> splines = Warps.of(cloud);
    for (int i = 0; i < cloud.dimension(); i++) {
      double[] sorted = Cloud.column(cloud.positions(), i);
      Arrays.sort(sorted);
      double least = 0.02 * SPACING * Cloud.sd(sorted);
      double[] quantiles = new double[2 * side + 1];
      for (int k = 0; k < quantiles.length; k++) {
        double quantile = sorted[(int) (Special.normalCdf((k - side) * SPACING) * sorted.length)];
        quantiles[k] = k == 0 ? quantile : Math.max(quantile, quantiles[k - 1] + least);
      }
      if (least > 0 && unevenness(quantiles) > UNEVEN * tightness[i]) {
        splines.put(i, new Spline(SPACING, quantiles));
      }
    }
    return new Marginals(
        splines.keySet().stream().mapToInt(Integer::intValue).toArray(),
        splines.values().toArray(Spline[]::new));
  }

  static Marginals restore(DataInput in) throws IOException {
    int count = in.readInt();
    Marginals read = new Marginals(new int[count], new Spline[count]);
    for (int k = 0; k < count; k++) {
      read.coordinates[k] = in.readInt();
      read.splines[k] = Spline.restore(in);
    }
    return read;
  }

  @Override
  public double[] toTarget(double[] y) {
    double[] x = y.clone();
    for (int k = 0; k < splines.length; k++) {
      x[coordinates[k]] = splines[k].at(y[coordinates[k]], new double[2]);
    }
    return x;
  }

  @Override
  public double[] fromTarget(double[] x) {
    double[] y = x.clone();
    for (int k = 0; k < splines.length; k++) {
      y[coordinates[k]] = splines[k].inverse(x[coordinates[k]]);
    }
    return y;
  }

  @Override
  public Target over(Target target) {
    double[][] derivatives = new double[splines.length][2];
    return new Target() {
      private double logJacobian;

      @Override
      public double logDensity(double[] y) {
        return target.logDensity(map(y)) + logJacobian;
      }

      @Override
      public double logDensity(double[] y, double[] gradient) {
        double logDensity = target.logDensity(map(y), gradient);
        for (int k = 0; k < splines.length; k++) {
          double slope = derivatives[k][0];
          gradient[coordinates[k]] = gradient[coordinates[k]] * slope + derivatives[k][1] / slope;
        }
        return logDensity + logJacobian;
      }

      private double[] map(double[] y) {
        double[] x = y.clone();
        logJacobian = 0;
        for (int k = 0; k < splines.length; k++) {
          x[coordinates[k]] = splines[k].at(y[coordinates[k]], derivatives[k]);
          logJacobian += Math.log(derivatives[k][0]);
        }
        return x;
      }
    };
  }

  @Override
  public void save(DataOutput out) throws IOException {
    out.writeInt(splines.length);
    for (int k = 0; k < splines.length; k++) {
      out.writeInt(coordinates[k]);
      splines[k].save(out);
    }
  }

  /** Returns the widest span of two spacings over the narrowest, which is 1 for a normal. */
  private static double unevenness(double[] quantiles) {
    double[] spans = new double[quantiles.length - 2];
    Arrays.setAll(spans, k -> quantiles[k + 2] - quantiles[k]);
    Arrays.sort(spans);
    return spans[spans.length - 1] / spans[0];
  }
}
