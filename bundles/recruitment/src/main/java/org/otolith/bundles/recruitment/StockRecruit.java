package org.otolith.bundles.recruitment;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.otolith.api.data.Row;
import org.otolith.api.math.Real;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.Parameters;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Recruitment;

/** Recruitment about a curve of the spawners. */
record StockRecruit(ByYear<UnaryOperator<Real>> logCurve, Real logR0, Real persistence)
    implements Recruitment.Relation {
  static final Option UNFISHED =
      Option.parameter(
          "unfished", "R0, the median number of recruits without fishing, which may vary.");
  static final Option STEEPNESS =
      Option.parameter("steepness", "The share of R0 at a fifth of the unfished spawners.");
  static final Option CORRELATION = Level.CORRELATION.optional();

  /** Returns a steepness above 0.2, at which recruits would merely replace their parents. */
  static Real steepness(Parameters parameters, Settings settings, double highest) {
    Parameter defaults = Parameter.real(0.8).between(0.201, highest).inPhase(2);
    Real steepness = parameters.parameter(settings, "steepness", defaults);
    Settings given = settings.child("steepness");
    if (given.has("value") && !(given.number("value") > 0.2 && given.number("value") <= highest)) {
      parameters.reject(
          settings
              .location("steepness")
              .problem("steepness must be above 0.2 and at most " + Row.format(highest)));
    }
    return steepness;
  }

  @Override
  public Real logMedian(Real spawners) {
    return logCurve.lasting().apply(spawners);
  }

  @Override
  public Real logMedian(Real spawners, int year) {
    return logCurve.at(year).apply(spawners);
  }

  @Override
  public Optional<Real> logUnfished() {
    return Optional.of(logR0);
  }
}
