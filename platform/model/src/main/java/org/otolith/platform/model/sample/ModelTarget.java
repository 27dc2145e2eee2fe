package org.otolith.platform.model.sample;

import org.otolith.api.sampling.Target;
import org.otolith.platform.engine.tape.LevelSweep;

/** One thread's copy of the density of positions. */
final class ModelTarget implements Target {
  private final LevelSweep sweep;
  private final int[] variables;
  private final Bounds bounds;
  private final double[] values;
  private final double[] slopes;
  private final double[] ofJacobian;

  ModelTarget(LevelSweep sweep, int[] variables, Bounds bounds) {
    this.sweep = sweep;
    this.variables = variables;
    this.bounds = bounds;
    values = new double[variables.length];
    slopes = new double[variables.length];
    ofJacobian = new double[variables.length];
  }

  @Override
  public double logDensity(double[] position) {
    double logJacobian = bounds.map(position, values, slopes, ofJacobian);
    return logJacobian - sweep.evaluate(variables, values);
  }

  @Override
  public double logDensity(double[] position, double[] gradient) {
    double logJacobian = bounds.map(position, values, slopes, ofJacobian);
    double objective = sweep.evaluate(variables, values, gradient);
    for (int i = 0; i < gradient.length; i++) {
      gradient[i] = ofJacobian[i] - gradient[i] * slopes[i];
    }
    return logJacobian - objective;
  }
}
