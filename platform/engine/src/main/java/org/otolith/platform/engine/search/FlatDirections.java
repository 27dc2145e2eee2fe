package org.otolith.platform.engine.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.otolith.platform.engine.tape.Kernels;

/** Finds which coordinates are to blame when a Hessian is not positive definite. */
public final class FlatDirections {
  /** How the objective fails to rise. */
  public enum Kind {
    /** It does not depend on these coordinates. */
    IGNORED,
    /** It stays level as they move together. */
    CONFOUNDED,
    /** It falls as they move together. */
    SADDLE,
    /** Its second derivatives in them are not finite. */
    UNDEFINED
  }

  /** Some coordinates, those most involved first. */
  public record Finding(Kind kind, List<Integer> coordinates) {}

  private FlatDirections() {}

  /** Returns what is wrong with a Hessian, worst first. */
  public static List<Finding> of(double[][] hessian) {
    List<Integer> ignored = new ArrayList<>();
    List<Integer> undefined = new ArrayList<>();
    List<Integer> others = new ArrayList<>();
    for (int i = 0; i < hessian.length; i++) {
      double size = Kernels.largest(hessian[i]);
      (!Double.isFinite(size) ? undefined : size < 1e-10 ? ignored : others).add(i);
    }
    if (!undefined.isEmpty()) {
      return List.of(new Finding(Kind.UNDEFINED, undefined));
    }
    List<Finding> findings = new ArrayList<>();
    if (!ignored.isEmpty()) {
      findings.add(new Finding(Kind.IGNORED, ignored));
    }
    if (others.isEmpty()) {
      return findings;
    }
    EigenDecomposition eigen = new EigenDecomposition(scaled(hessian, others));
    for (int k = others.size() - 1; k >= 0 && findings.size() < 3; k--) {
      double eigenvalue = eigen.getRealEigenvalue(k);
      if (eigenvalue > 1e-6 && !findings.isEmpty()) {
        break;
      }
      double[] vector = eigen.getEigenvector(k).toArray();
      double threshold = 0.15 * Kernels.largest(vector);
      List<Integer> involved =
          IntStream.range(0, vector.length)
              .filter(i -> Math.abs(vector[i]) > threshold)
              .boxed()
              .sorted(Comparator.comparingDouble(i -> -Math.abs(vector[i])))
              .map(others::get)
              .toList();
      findings.add(new Finding(eigenvalue < -1e-4 ? Kind.SADDLE : Kind.CONFOUNDED, involved));
    }
    return findings;
  }

  /** Returns a submatrix with its diagonal scaled to 1 in size, so that units do not matter. */
  private static Array2DRowRealMatrix scaled(double[][] hessian, List<Integer> kept) {
    int n = kept.size();
    double[] scale = new double[n];
    Arrays.setAll(scale, i -> Math.sqrt(Math.abs(hessian[kept.get(i)][kept.get(i)]) + 1e-12));
    double[][] matrix = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        matrix[i][j] = hessian[kept.get(i)][kept.get(j)] / (scale[i] * scale[j]);
        matrix[j][i] = matrix[i][j];
      }
    }
    return new Array2DRowRealMatrix(matrix, false);
  }
}
