package org.otolith.bundles.multinomial;

import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.likelihood.CompositionLikelihood;
import org.otolith.api.likelihood.Sample;
import org.otolith.api.math.Real;
import org.otolith.api.model.Parameters;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Settings;

/**
 * The sum over B cells of ln(v) / 2 - ln(exp(-n (O - E)^2 / (2 v)) + 0.01), with v = O (1 - O) +
 * 0.1 / B. It is not a density.
 */
@Component(service = CompositionLikelihood.class)
public final class RobustMultinomial implements CompositionLikelihood {
  private static final double OUTLIER_FLOOR = 0.01;
  private static final int CELLS_PER_LOG = 8;
  private static final double VARIANCE_FLOOR = 0.1;

  @Override
  public Description description() {
    return Description.of(
            "robust-multinomial",
            "A normal approximation to the multinomial, with variances from the observed"
                + " proportions and a floor that limits the pull of any one cell. It is not a"
                + " density, so it has no AIC.")
        .citing("Fisch, Camp, Shertzer and Ahrens (2021), doi:10.1016/j.fishres.2021.106069");
  }

  @Override
  public Optional<String> pilot() {
    return Optional.of("multinomial");
  }

  @Override
  public Measure measure() {
    return Measure.NONE;
  }

  @Override
  public Density create(Parameters parameters, Settings settings, List<Sample> samples) {
    return new Robust();
  }

  private static final class Robust extends MultinomialSampling {
    @Override
    public Real negativeLogLikelihood(Sample sample, Real[] expected) {
      double constant = 0;
      Real fit = Real.ZERO;
      Real product = Real.ONE;
      for (int i = 0; i < expected.length; i++) {
        double observed = sample.observed()[i];
        double variance = observed * (1 - observed) + VARIANCE_FLOOR / expected.length;
        Real exponent =
            expected[i].minus(observed).square().times(sample.size().times(-0.5 / variance));
        product = product.times(exponent.exp().plus(OUTLIER_FLOOR));
        constant += 0.5 * Math.log(variance);
        // One logarithm serves several cells. The floor keeps their product far from underflow.
        if (i % CELLS_PER_LOG == CELLS_PER_LOG - 1 || i == expected.length - 1) {
          fit = fit.plus(product.log());
          product = Real.ONE;
        }
      }
      return Real.of(constant).minus(fit);
    }
  }
}
