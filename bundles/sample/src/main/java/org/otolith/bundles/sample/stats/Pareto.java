package org.otolith.bundles.sample.stats;

import org.otolith.api.math.Special;

/** A generalised Pareto distribution of exceedances, with shape k. */
record Pareto(double k, double scale) {
  /**
   * Fits sorted exceedances by Zhang and Stephens's (2009) posterior mean over a grid, and shrinks
   * k towards 0.5 with the weight of ten of them.
   */
  static Pareto fit(double[] sorted) {
    int n = sorted.length;
    double quartile = sorted[(int) (n / 4.0 + 0.5) - 1];
    double[] grid = new double[30 + (int) Math.sqrt(n)];
    double[] profile = new double[grid.length];
    for (int j = 0; j < grid.length; j++) {
      grid[j] = 1 / sorted[n - 1] + (1 - Math.sqrt(grid.length / (j + 0.5))) / (3 * quartile);
      double shape = shape(sorted, grid[j]);
      profile[j] = n * (Math.log(-grid[j] / shape) - shape - 1);
    }
    double total = Moments.logSumExp(profile);
    double theta = 0;
    for (int j = 0; j < grid.length; j++) {
      theta += grid[j] * Math.exp(profile[j] - total);
    }
    double shape = shape(sorted, theta);
    double shrunk = (n * shape + 10 * 0.5) / (n + 10);
    return new Pareto(Double.isNaN(shrunk) ? Double.POSITIVE_INFINITY : shrunk, -shape / theta);
  }

  double quantile(double probability) {
    return scale * Math.expm1(-k * Math.log1p(-probability)) / k;
  }

  private static double shape(double[] exceedances, double theta) {
    double sum = 0;
    for (double x : exceedances) {
      sum += Special.log1p(-theta * x);
    }
    return sum / exceedances.length;
  }
}
