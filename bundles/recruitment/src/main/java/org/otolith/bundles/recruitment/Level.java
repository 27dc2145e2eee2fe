package org.otolith.bundles.recruitment;

import java.util.Optional;
import org.otolith.api.math.Real;
import org.otolith.api.math.Scale;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.Parameters;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Recruitment;

/** Recruitment about a level that does not depend on the spawners. */
record Level(ByYear<Real> log, Real persistence) implements Recruitment.Relation {
  static final Option MEDIAN =
      Option.parameter("median", "The median number of recruits, which may vary.");
  static final Option CORRELATION =
      Option.parameter("correlation", "Of the deviations of successive years.");

  /** Returns the log of a number of recruits that is estimated. */
  static ByYear<Real> log(
      Parameters parameters, Settings settings, String key, Recruitment.Basis basis) {
    double rough = basis.roughRecruits();
    Parameter defaults = Parameter.positive(rough).between(rough * 1e-6, rough * 1e6);
    return ByYear.log(parameters, settings, key, defaults, basis);
  }

  /** Returns the correlation of successive deviations; 0 unless the settings have one. */
  static Real correlation(Parameters parameters, Settings settings) {
    Parameter defaults = Parameter.of(Scale.ATANH, 0.3).between(-0.995, 0.995).inPhase(2);
    return settings.has("correlation")
        ? parameters.parameter(settings, "correlation", defaults)
        : Real.ZERO;
  }

  @Override
  public Real logMedian(Real spawners) {
    return log.lasting();
  }

  @Override
  public Real logMedian(Real spawners, int year) {
    return log.at(year);
  }

  @Override
  public Optional<Real> logUnfished() {
    return Optional.of(log.before());
  }

  @Override
  public boolean usesSpawners() {
    return false;
  }
}
