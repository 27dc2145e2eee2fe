package org.otolith.bundles.samplers.transform;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.otolith.api.math.Vectors;
import org.otolith.api.sampling.Target;

/**
 * The linear transform x = L y, with L lower triangular or diagonal. A unit metric in y is the
 * inverse metric L L' in x.
 *
 * <p>It is learnt as the matrix S for which S cov(score) S = cov(x), which brings y nearest to a
 * standard normal in Fisher divergence. For a normal target that is exact after as many draws as
 * there are dimensions, and elsewhere it heeds the stiff directions that limit the step.
 */
final class Metric implements Transform {
  private final double[] diagonal;

  /** L by rows and by columns, so that both products are vectorised; empty if it is diagonal. */
  private final double[][] rows;

  private final double[][] columns;

  private Metric(double[] diagonal) {
    this.diagonal = diagonal;
    rows = new double[0][];
    columns = rows;
  }

  private Metric(double[][] lower) {
    diagonal = IntStream.range(0, lower.length).mapToDouble(i -> lower[i][i]).toArray();
    rows = lower;
    columns = Matrices.transpose(lower);
  }

  /** Returns the metric under which a normal target with this Hessian is standard. */
  static Metric ofHessian(double[][] hessian, boolean dense) {
    if (dense) {
      return new Metric(Matrices.cholesky(Matrices.inverse(hessian)));
    }
    double[][] root = Matrices.cholesky(hessian);
    return new Metric(
        Arrays.stream(root).mapToDouble(row -> 1 / Math.sqrt(Vectors.dot(row, row))).toArray());
  }

  /** Returns the diagonal metric that suits some draws, or nothing if they have not moved. */
  static Optional<Metric> diagonalOf(Cloud cloud) {
    double[] scales = new double[cloud.dimension()];
    Arrays.setAll(
        scales,
        i ->
            Math.sqrt(
                Cloud.sd(Cloud.column(cloud.positions(), i))
                    / Cloud.sd(Cloud.column(cloud.scores(), i))));
    return Arrays.stream(scales).allMatch(scale -> scale > 0 && Double.isFinite(scale))
        ? Optional.of(new Metric(scales))
        : Optional.empty();
  }

  static Metric restore(DataInput in) throws IOException {
    double[] diagonal = Matrices.read(in);
    double[][] lower = new double[in.readInt()][];
    for (int i = 0; i < lower.length; i++) {
      lower[i] = Matrices.read(in);
    }
    return lower.length == 0 ? new Metric(diagonal) : new Metric(lower);
  }

  /** Returns the dense metric that suits some draws, giving this one the weight of so many more. */
  Metric refined(Cloud cloud, double weight) {
    Cloud white = cloud.in(this);
    double[][] mean =
        Matrices.geometricMean(
            covariance(white.positions(), weight), covariance(white.scores(), weight));
    double[][] columnsOfFactor = Matrices.transpose(Matrices.cholesky(mean));
    return new Metric(
        Matrices.transpose(
            Arrays.stream(columnsOfFactor).map(this::toTarget).toArray(double[][]::new)));
  }

  @Override
  public double[] toTarget(double[] y) {
    return multiply(y, new double[y.length]);
  }

  @Override
  public double[] fromTarget(double[] x) {
    double[] y = x.clone();
    for (int j = 0; j < y.length; j++) {
      y[j] /= diagonal[j];
      if (columns.length > 0) {
        Matrices.add(-y[j], columns[j], y, j + 1, y.length);
      }
    }
    return y;
  }

  @Override
  public Target over(Target target) {
    double[] x = new double[diagonal.length];
    double[] score = new double[diagonal.length];
    return new Target() {
      @Override
      public double logDensity(double[] y) {
        return target.logDensity(multiply(y, x));
      }

      @Override
      public double logDensity(double[] y, double[] gradient) {
        double logDensity = target.logDensity(multiply(y, x), score);
        for (int i = 0; i < score.length; i++) {
          gradient[i] = diagonal[i] * score[i];
        }
        for (int i = 1; i < rows.length; i++) {
          Matrices.add(score[i], rows[i], gradient, 0, i);
        }
        return logDensity;
      }
    };
  }

  @Override
  public void save(DataOutput out) throws IOException {
    Matrices.write(out, diagonal);
    out.writeInt(rows.length);
    for (double[] row : rows) {
      Matrices.write(out, row);
    }
  }

  private double[] multiply(double[] y, double[] x) {
    for (int i = 0; i < y.length; i++) {
      x[i] = diagonal[i] * y[i];
    }
    for (int j = 0; j < columns.length; j++) {
      Matrices.add(y[j], columns[j], x, j + 1, x.length);
    }
    return x;
  }

  private static double[][] covariance(double[][] draws, double weight) {
    double[][] scatter = Matrices.gram(Cloud.centred(draws));
    for (int i = 0; i < scatter.length; i++) {
      scatter[i][i] += weight;
      scatter[i] = Matrices.times(1 / (draws.length + weight), scatter[i]);
    }
    return scatter;
  }
}
