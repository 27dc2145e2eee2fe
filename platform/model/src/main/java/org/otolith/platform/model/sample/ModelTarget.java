package org.otolith.platform.model.sample;

import org.otolith.api.sampling.Target;
import org.otolith.platform.engine.tape.Replay;

/** One thread's copy of the density of positions. */
final class ModelTarget implements Target {
  private final Replay replay;
  private final int[] variables;
  private final Bounds bounds;
  private final double[] values;
  private final double[] slopes;
  private final double[] ofJacobian;

  ModelTarget(Replay replay, int[] variables, Bounds bounds) {
    this.replay = replay;
    this.variables = variables;
    this.bounds = bounds;
    values = new double[variables.length];
    slopes = new double[variables.length];
    ofJacobian = new double[variables.length];
  }

  @Override
  public double logDensity(double[] position) {
    double logJacobian = bounds.map(position, values, slopes, ofJacobian);
    replay.set(variables, values);
    return logJacobian - replay.forward();
  }

  @Override
  public double logDensity(double[] position, double[] gradient) {
    double logJacobian = bounds.map(position, values, slopes, ofJacobian);
    double objective = replay.evaluate(variables, values, gradient);
    for (int i = 0; i < gradient.length; i++) {
      gradient[i] = ofJacobian[i] - gradient[i] * slopes[i];
    }
    return logJacobian - objective;
  }
}
