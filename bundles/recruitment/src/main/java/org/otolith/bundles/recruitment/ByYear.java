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
 * @param before in the years before the model's, and so in the unfished stock
 * @param years ascending; empty if it does not vary
 */
record ByYear<T>(T before, List<Integer> years, List<T> values, int lastFitted) {
  /** Returns the log of a parameter that the model file may let vary. */
  static ByYear<Real> log(
      Parameters parameters,
      Settings settings,
      String key,
      Parameter defaults,
      Recruitment.Basis basis) {
    ParameterField field = parameters.field(settings, key, defaults, basis.years());
    List<Integer> years = field.variesOver().years();
    List<Real> values = years.stream().map(field::at).toList();
    int lastFitted =
        parameters instanceof ModelContext model ? model.fittedYears().last() : Integer.MAX_VALUE;
    return new ByYear<>(field.before(Cell.ALL), years, values, lastFitted).map(Real::log);
  }

  <R> ByYear<R> map(Function<T, R> function) {
    return new ByYear<>(
        function.apply(before), years, values.stream().map(function).toList(), lastFitted);
  }

  /** Returns a year's value. The last lasts on after the model. */
  T at(int year) {
    int i = values.size() - 1;
    while (i >= 0 && years.get(i) > year) {
      i--;
    }
    return i < 0 ? before : values.get(i);
  }

  T latest() {
    return at(lastFitted);
  }
}
