package org.otolith.bundles.population;

import java.util.List;
import java.util.Optional;
import org.otolith.api.data.Cell;
import org.otolith.api.math.Real;
import org.otolith.api.model.Domain;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.ParameterField;
import org.otolith.api.model.StateProcess;
import org.otolith.api.plugin.Settings;

/** Process error in survival: ln N ~ N(ln expected survivors, sd^2). */
record SurvivalError(Frame frame, StateProcess process, ParameterField sd) {
  static Optional<SurvivalError> of(ModelContext context, Settings population, Frame frame) {
    if (!population.has("survival_error")) {
      return Optional.empty();
    }
    Settings settings = population.child("survival_error");
    List<Double> bins = frame.bins().subList(frame.isAgeStructured() ? 1 : 0, frame.binCount());
    Domain domain = new Domain(List.of(), frame.sexes(), bins);
    ParameterField sd = context.field(settings, "sd", Parameter.standardDeviation(0.3), domain);
    return Optional.of(new SurvivalError(frame, context.process(settings.path(), settings), sd));
  }

  Real[] about(Real[] expected, int year, int sex) {
    return Reals.of(
        expected.length,
        bin -> {
          if (expected[bin].isZero()) {
            return Real.ZERO;
          }
          Cell cell = frame.cell(sex).withYear(year).withBin(frame.bins().get(bin));
          Real mean = expected[bin].log();
          return process.normal(cell, mean.value(), mean, sd.at(cell)).exp();
        });
  }
}
