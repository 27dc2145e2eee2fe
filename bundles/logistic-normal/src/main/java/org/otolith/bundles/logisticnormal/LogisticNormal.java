package org.otolith.bundles.logisticnormal;

import java.util.ArrayList;
import java.util.List;
import org.otolith.api.likelihood.CompositionLikelihood;
import org.otolith.api.likelihood.Sample;
import org.otolith.api.likelihood.Zeros;
import org.otolith.api.math.Real;
import org.otolith.api.math.Scale;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.Parameters;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;

/** What the logistic-normal families share. They differ only in how bins are correlated. */
abstract class LogisticNormal implements CompositionLikelihood {
  /** Declares the family's own parameters. */
  abstract Autocorrelation autocorrelation(Parameters parameters, Settings settings);

  @Override
  public Measure measure() {
    return Measure.PROPORTIONS;
  }

  @Override
  public Density create(Parameters parameters, Settings settings, List<Sample> samples) {
    Parameter spread = Parameter.positive(1).between(Math.exp(-5), Math.exp(5));
    Real sigma = parameters.parameter(settings, "sigma", spread);
    Autocorrelation series = autocorrelation(parameters, settings);
    return Zeros.treat(
        parameters, settings, samples, new LogisticNormalDensity(sigma, series, samples));
  }

  static Parameter correlation(double start) {
    return Parameter.of(Scale.ATANH, start).between(-0.9999, 0.9999);
  }

  static Description describe(String id, String process, Option... own) {
    List<Option> options = new ArrayList<>();
    options.add(Option.parameter("sigma", "The SD of the errors in a sample of the mean size."));
    options.addAll(List.of(own));
    options.addAll(List.of(Zeros.TREATMENT, Zeros.REPLACEMENT));
    return new Description(
        id,
        "The log proportions have normal errors, which follow "
            + process
            + " over the bins of each sex. Their variance is estimated, and is in inverse"
            + " proportion to the sample size.",
        "Fisch, Camp, Shertzer and Ahrens (2021), doi:10.1016/j.fishres.2021.106069",
        options);
  }
}
