package org.otolith.bundles.population;

import java.util.List;
import java.util.Map;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.math.Real;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.Parameter;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.AgeingError;

/** A fish of age a is read as a lognormal number with mean slope x a, which is then rounded. */
@Component
public final class LognormalAgeing implements AgeingError {
  @Override
  public Description description() {
    return Description.of(
            "lognormal",
            "Ages are read with a lognormal error, which may be biased in proportion to age.",
            Option.parameter("slope", "The mean read age over the true age; 1 for no bias."),
            Option.parameter("cv", "The CV of the read age."))
        .citing("Fisch, Bence, Myers, Berglund and Yule (2019) Fisheries Research 209");
  }

  @Override
  public Real[][] matrix(ModelContext context, Settings settings, List<Double> ages) {
    Real slope =
        context.parameter(settings, "slope", Parameter.real(1).between(0.5, 1.5).inPhase(2));
    Real cv =
        context.parameter(settings, "cv", Parameter.real(0.03).between(0.001, 0.5).inPhase(2));
    // Rounding makes several optima: the oldest fish may be read a little young, true or old.
    double quarterYear = 0.25 / ages.get(ages.size() - 1);
    for (int bias = -1; bias <= 1; bias++) {
      context.alsoStartFrom(
          Map.of(
              settings.path("slope"),
              1 + bias * quarterYear,
              settings.path("cv"),
              quarterYear * (bias == 0 ? 1 : 0.6)));
    }
    Real variance = cv.square().log1p();
    Real precision = variance.sqrt().reciprocal();
    Real shift = variance.times(0.5).minus(slope.log());
    return Reals.rows(
        ages.size(),
        age ->
            Reals.classes(
                ages.size(),
                read ->
                    ages.get(age) == 0
                        ? Real.ONE
                        : shift
                            .plus(Math.log((ages.get(read) - 0.5) / ages.get(age)))
                            .times(precision)
                            .normalCdf()));
  }
}
