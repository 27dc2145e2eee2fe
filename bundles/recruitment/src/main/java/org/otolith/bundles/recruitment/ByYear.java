package org.otolith.bundles.recruitment;

import java.util.List;
import java.util.function.Function;
import org.otolith.api.data.Cell;
import org.otolith.api.math.Real;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.ParameterField;
import org.otolith.api.model.Parameters;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Recruitment;

/**
 * What follows from a parameter in each year. It is worked out once if that does not vary.
 *
 * @param years ascending; empty if there is only one value
 */
record ByYear<T>(List<Integer> years, List<T> values, int lastFitted) {
  /** Returns the log of a parameter that the model file may let vary. */
  static ByYear<Real> log(
      Parameters parameters,
      Settings settings,
      String key,
      Parameter defaults,
      Recruitment.Basis basis) {
    ParameterField field = parameters.field(settings, key, defaults, basis.years());
    List<Integer> years = field.variesOver().years();
    List<Real> values =
        years.isEmpty() ? List.of(field.at(Cell.ALL)) : years.stream().map(field::at).toList();
    int lastFitted =
        parameters instanceof ModelContext model ? model.fittedYears().last() : Integer.MAX_VALUE;
    return new ByYear<>(years, values, lastFitted).map(Real::log);
  }

  <R> ByYear<R> map(Function<T, R> function) {
    return new ByYear<>(years, values.stream().map(function).toList(), lastFitted);
  }

  /** Returns a year's value. The first lasts back before the model, and the last on after it. */
  T at(int year) {
    int i = values.size() - 1;
    while (i > 0 && years.get(i) > year) {
      i--;
    }
    return values.get(i);
  }

  T first() {
    return values.get(0);
  }

  T latest() {
    return at(lastFitted);
  }
}
