package org.otolith.platform.engine.search;

import java.util.Arrays;
import org.otolith.platform.engine.tape.BlockSweep;
import org.otolith.platform.engine.tape.Kernels;
import org.otolith.platform.engine.tape.Replay;

/**
 * The uncertainty of a tape's outputs at an optimum.
 *
 * @param variances by the delta method, from the fixed effects and any random ones
 * @param means over the random effects by the epsilon method; the plain values if there are none
 */
public record OutputErrors(double[] variances, double[] means) {
  /**
   * Works them out for a tape without random effects.
   *
   * @param replay set to the optimum
   * @param factor of the covariance of {@code fixed}; see {@link Optimum#covarianceFactor}
   */
  public static OutputErrors of(Replay replay, int[] fixed, double[][] factor) {
    replay.forward();
    double[] variances = new BlockSweep(replay).variances(fixed, factor);
    double[] values = new double[variances.length];
    Arrays.setAll(values, replay::output);
    return new OutputErrors(variances, values);
  }

  /** Works them out for a tape with random effects, whose mode moves with the fixed effects. */
  public static OutputErrors marginal(Replay replay, int[] fixed, double[][] factor) {
    LaplaceObjective laplace = new LaplaceObjective(replay, fixed);
    if (Double.isNaN(laplace.evaluate(replay.get(fixed), new double[fixed.length]))) {
      throw new IllegalStateException("the random effects have lost their mode");
    }
    int[] effects = laplace.effectsHessian().effects();
    int[] all = Arrays.copyOf(fixed, fixed.length + effects.length);
    System.arraycopy(effects, 0, all, fixed.length, effects.length);
    double[][] joint = Arrays.copyOf(factor, all.length);
    for (int i = fixed.length; i < all.length; i++) {
      joint[i] = new double[fixed.length];
    }
    double[] direction = new double[replay.variables().length];
    for (int column = 0; column < fixed.length; column++) {
      for (int i = 0; i < fixed.length; i++) {
        direction[fixed[i]] = factor[i][column];
      }
      double[] shift = laplace.effectsHessian().modeShift(direction);
      for (int i = 0; i < shift.length; i++) {
        joint[fixed.length + i][column] = shift[i];
      }
    }
    double[] variances = new BlockSweep(replay).variances(all, joint);
    Kernels.add(1, laplace.covariance().variances(), variances, 0, variances.length);
    return new OutputErrors(variances, laplace.covariance().means());
  }
}
