package org.otolith.bundles.population.recruits;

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
import org.otolith.bundles.population.math.Amounts;
import org.otolith.bundles.population.math.Reals;
import org.otolith.bundles.population.stock.Cells;
import org.otolith.bundles.population.stock.Frame;

/** Process error in survival: ln N ~ N(ln expected survivors, sd^2), in each area apart. */
public record SurvivalError(Frame frame, List<StateProcess> processes, ParameterField sd) {
  public static Optional<SurvivalError> of(ModelContext context, Settings population, Frame frame) {
    if (!population.has("survival_error")) {
      return Optional.empty();
    }
    Settings settings = population.child("survival_error");
    List<Double> bins = frame.bins().subList(frame.isAgeStructured() ? 1 : 0, frame.binCount());
    ParameterField sd =
        context.field(
            settings,
            "sd",
            Parameter.standardDeviation(0.3),
            new Domain(List.of(), frame.sexes(), bins));
    List<String> names =
        frame.areas().size() < 2
            ? List.of(settings.path())
            : frame.areas().stream().map(settings::path).toList();
    return Optional.of(
        new SurvivalError(
            frame, names.stream().map(name -> context.process(name, settings)).toList(), sd));
  }

  /** Returns the numbers at the start of a year, given those that are expected. */
  public Amounts about(Amounts expected, int year) {
    Cells cells = frame.cells();
    return cells.byArea(
        (area, sex) ->
            Reals.of(
                cells.bins(),
                bin -> {
                  Real own = expected.at(cells.index(area, sex, bin));
                  if (own.isZero()) {
                    return Real.ZERO;
                  }
                  Cell cell = frame.cell(sex).withYear(year).withBin(frame.bins().get(bin));
                  Real mean = own.log();
                  return processes.get(area).normal(cell, mean.value(), mean, sd.at(cell)).exp();
                }));
  }
}
