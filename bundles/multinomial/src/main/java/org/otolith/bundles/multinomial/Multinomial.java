package org.otolith.bundles.multinomial;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.likelihood.CompositionLikelihood;
import org.otolith.api.likelihood.Sample;
import org.otolith.api.math.Real;
import org.otolith.api.model.Parameters;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Settings;

/** -n sum O ln(E + c), where c is the series' added constant. The coefficient is left out. */
@Component(service = CompositionLikelihood.class)
public final class Multinomial implements CompositionLikelihood {
  @Override
  public Description description() {
    return Description.of(
        "multinomial",
        "Each composition is a multinomial sample of the given size. The objective leaves out the"
            + " multinomial coefficient, which information criteria restore.");
  }

  @Override
  public Measure measure() {
    return Measure.COUNTS;
  }

  @Override
  public Density create(Parameters parameters, Settings settings, List<Sample> samples) {
    return new Kernel();
  }

  private static final class Kernel extends MultinomialSampling {
    @Override
    public Real negativeLogLikelihood(Sample sample, Real[] expected) {
      Real meanLog = Real.of(Math.log(sample.inflation()));
      for (int i = 0; i < expected.length; i++) {
        if (sample.observed()[i] > 0) {
          meanLog = meanLog.plus(expected[i].log().times(sample.observed()[i]));
        }
      }
      return meanLog.times(sample.size().negate());
    }

    @Override
    public double omittedConstant(Sample sample) {
      double size = sample.size().value();
      return size * Math.log(sample.inflation()) - sample.logCoefficient().value();
    }
  }
}
