package com.example.fisheries;

import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.likelihood.ScalarLikelihood;
import org.otolith.api.math.Real;
import org.otolith.api.math.Scale;
import org.otolith.api.math.Special;
import org.otolith.api.model.Parameters;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Settings;

/** z = ln(observed / predicted) / spread is logistic, so an outlier has only a limited pull. */
@Component(service = ScalarLikelihood.class)
public final class LogLogistic implements ScalarLikelihood {
  @Override
  public Description description() {
    return Description.of(
        "log-logistic",
        "The logarithm of each observation is logistic about that of its prediction. The tails are"
            + " heavier than a lognormal's.");
  }

  @Override
  public Density create(Parameters parameters, Settings settings) {
    return new OfLogarithm();
  }

  private static final class OfLogarithm implements Density {
    /** The scale of a logistic distribution whose standard deviation is 1. */
    private static final double SCALE = Math.sqrt(3) / Math.PI;

    @Override
    public Scale scale() {
      return Scale.LOG;
    }

    @Override
    public Optional<String> objection(double observed) {
      return observed > 0 ? Optional.empty() : Optional.of("a log-logistic value must be above 0");
    }

    /** Returns the lognormal's SD, which is close enough for the usual CVs. */
    @Override
    public double spreadOf(double cv) {
      return Math.sqrt(Math.log1p(cv * cv));
    }

    @Override
    public Real negativeLogLikelihood(double observed, Real predicted, Real sd) {
      Real scale = sd.times(SCALE);
      Real z = Real.of(Math.log(observed)).minus(predicted.log()).dividedBy(scale);
      return scale.log().plus(z.softplus()).plus(z.negate().softplus());
    }

    @Override
    public double residual(double observed, double predicted, double sd) {
      double z = Math.log(observed / predicted) / (sd * SCALE);
      return -Math.signum(z) * Special.normalQuantile(Scale.LOGIT.natural(-Math.abs(z)));
    }

    @Override
    public double observation(double residual, double predicted, double sd) {
      return predicted * Math.exp(sd * SCALE * Scale.LOGIT.link(Special.normalCdf(residual)));
    }
  }
}
