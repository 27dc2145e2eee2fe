package org.otolith.bundles.population.observations;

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
import org.otolith.bundles.population.math.Reals;

/**
 * A fish of age a is read as a lognormal number, which is then rounded. Its mean is intercept +
 * slope a, and its CV is cv + cv_slope a.
 */
@Component
public final class LognormalAgeing implements AgeingError {
  /** A lognormal needs a positive mean and CV. At this mean, every fish is read as the youngest. */
  private static final Real LEAST = Real.of(1e-6);

  @Override
  public Description description() {
    return Description.of(
            "lognormal",
            "Ages are read with a lognormal error, whose bias and CV may be linear in age.",
            Option.parameter(
                "slope", "The rise in the mean read age per year of true age; 1 for no bias."),
            Option.parameter("cv", "The CV of the read age."),
            Option.parameter("intercept", "Added to the mean read age; by default 0.").optional(),
            Option.parameter("cv_slope", "The rise in the CV per year of age; by default 0.")
                .optional())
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
    Real intercept = optional(context, settings, "intercept", Parameter.real(0.01).between(-3, 3));
    Real cvSlope = optional(context, settings, "cv_slope", Parameter.real(0.001).between(0, 0.1));
    return Reals.rows(
        ages.size(),
        age ->
            readings(
                ages,
                intercept.plus(slope.times(ages.get(age))),
                cv.plus(cvSlope.times(ages.get(age)))));
  }

  private static Real optional(
      ModelContext context, Settings settings, String key, Parameter defaults) {
    return settings.has(key) ? context.parameter(settings, key, defaults.inPhase(2)) : Real.ZERO;
  }

  /** Returns the chance of each read age, the first and last of which take the tails. */
  private static Real[] readings(List<Double> ages, Real mean, Real cv) {
    if (mean.isZero()) {
      return Reals.classes(ages.size(), read -> Real.ONE);
    }
    Real variance = cv.max(LEAST).square().log1p();
    Real precision = variance.sqrt().reciprocal();
    Real shift = variance.times(0.5).minus(mean.max(LEAST).log());
    return Reals.classes(
        ages.size(),
        read -> shift.plus(Math.log(ages.get(read) - 0.5)).times(precision).normalCdf());
  }
}
