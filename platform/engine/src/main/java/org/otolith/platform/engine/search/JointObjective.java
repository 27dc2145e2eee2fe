package org.otolith.platform.engine.search;

import org.jspecify.annotations.Nullable;
import org.otolith.platform.engine.tape.BlockSweep;
import org.otolith.platform.engine.tape.Replay;

/** The sum of a tape's terms, as a function of some of its variables. Its Hessian is exact. */
public final class JointObjective implements Objective {
  private final Replay replay;
  private final int[] variables;
  private @Nullable BlockSweep sweep;

  public JointObjective(Replay replay, int[] variables) {
    this.replay = replay;
    this.variables = variables.clone();
  }

  @Override
  public double evaluate(double[] x, double[] gradient) {
    return replay.evaluate(variables, x, gradient);
  }

  @Override
  public double[][] hessian(double[] x) {
    if (sweep == null) {
      sweep = new BlockSweep(replay);
    }
    return sweep.hessian(variables);
  }

  @Override
  public int patience() {
    return 30 + variables.length / 3;
  }

  @Override
  public double resolution() {
    return 1e-9;
  }
}
