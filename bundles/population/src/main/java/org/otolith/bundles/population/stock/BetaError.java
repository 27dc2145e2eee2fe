package org.otolith.bundles.population.stock;

import java.util.List;
import java.util.Optional;
import org.otolith.api.data.Cell;
import org.otolith.api.math.Real;
import org.otolith.api.math.Scale;
import org.otolith.api.math.Special;
import org.otolith.api.model.Domain;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.ParameterField;
import org.otolith.api.plugin.Settings;

/**
 * An observed share is beta, with the shapes precision x truth and precision x (1 - truth). It is
 * first drawn a millionth of the way towards a half, since the density cannot take 0 or 1.
 */
record BetaError(ParameterField precision) implements MeasurementError {
  private static final double SQUEEZE = 1 - 1e-6;
  private static final double EXTREME = 1e-15;
  private static final int HALVINGS = 40;

  BetaError(ModelContext context, Settings settings, Frame frame) {
    this(
        context.field(
            settings,
            "precision",
            Parameter.positive(100).between(0.01, 1e6).inPhase(2),
            new Domain(List.of(), frame.sexes(), frame.bins())));
  }

  @Override
  public Scale scale() {
    return Scale.LOGIT;
  }

  @Override
  public Optional<String> objection(double observed) {
    return observed >= 0 && observed <= 1
        ? Optional.empty()
        : Optional.of("has a beta error, so it must be from 0 to 1");
  }

  @Override
  public double near(double observed) {
    return Math.max(0.001, Math.min(0.999, observed));
  }

  @Override
  public Real negativeLogLikelihood(Cell cell, double observed, Real truth) {
    double share = squeezed(observed);
    Real size = precision.at(cell);
    Real with = size.times(truth);
    Real without = size.times(truth.complement());
    return Real.sum(
        with.logGamma(),
        without.logGamma(),
        size.logGamma().negate(),
        with.complement().times(Math.log(share)),
        without.complement().times(Math.log1p(-share)));
  }

  /**
   * A share of 0 or 1 stands for all that are nearer to it, and takes the middle of their chance.
   */
  @Override
  public double residual(Cell cell, double observed, double truth) {
    double below = cdf(cell, observed, truth);
    double place = observed == 0 ? below / 2 : observed == 1 ? (1 + below) / 2 : below;
    return Special.normalQuantile(Math.max(EXTREME, Math.min(1 - EXTREME, place)));
  }

  @Override
  public double observation(Cell cell, double residual, double truth) {
    double place = Special.normalCdf(residual);
    double low = 0;
    double high = 1;
    for (int i = 0; i < HALVINGS; i++) {
      double middle = (low + high) / 2;
      if (cdf(cell, middle, truth) < place) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high == 1 ? 1 : low;
  }

  private double cdf(Cell cell, double observed, double truth) {
    double size = precision.at(cell).value();
    return Special.betaCdf(squeezed(observed), size * truth, size * (1 - truth));
  }

  private static double squeezed(double share) {
    return 0.5 + SQUEEZE * (share - 0.5);
  }
}
