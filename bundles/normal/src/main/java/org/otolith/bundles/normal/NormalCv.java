package org.otolith.bundles.normal;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.likelihood.ScalarLikelihood;
import org.otolith.api.math.Real;
import org.otolith.api.math.Scale;
import org.otolith.api.model.Parameters;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Settings;

/** An observation is normal about its prediction, with standard deviation cv x predicted. */
@Component(service = ScalarLikelihood.class)
public final class NormalCv implements ScalarLikelihood {
  @Override
  public Description description() {
    return Description.of(
        "normal-cv",
        "Each observation is normal about its prediction, with a standard deviation in proportion"
            + " to the prediction. The spread is the coefficient of variation.");
  }

  @Override
  public Density create(Parameters parameters, Settings settings) {
    return new OfValue();
  }

  private static final class OfValue implements Density {
    @Override
    public Scale scale() {
      return Scale.IDENTITY;
    }

    @Override
    public Optional<String> objection(double observed) {
      return Optional.empty();
    }

    @Override
    public double spreadOf(double cv) {
      return cv;
    }

    @Override
    public Real negativeLogLikelihood(double observed, Real predicted, Real cv) {
      Real ratio = Real.of(observed).dividedBy(predicted);
      return ratio.normalNll(Real.ONE, cv).plus(predicted.log());
    }

    @Override
    public double residual(double observed, double predicted, double cv) {
      return (observed / predicted - 1) / cv;
    }

    @Override
    public double observation(double residual, double predicted, double cv) {
      return predicted * (1 + residual * cv);
    }

    /** Draws again in place of a negative value, which no table of data may hold. */
    @Override
    public double simulate(double predicted, double cv, RandomGenerator random) {
      double residual;
      do {
        residual = random.nextGaussian();
      } while (residual * cv < -1);
      return observation(residual, predicted, cv);
    }
  }
}
