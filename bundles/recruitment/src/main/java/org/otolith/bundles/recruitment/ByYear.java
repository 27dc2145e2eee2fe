package org.otolith.bundles.recruitment;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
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
 * What follows from a parameter in each year. Where that only scatters, as it does with a
 * covariate, an average year stands for the long run.
 *
 * @param before in the years before the model's, and so in the unfished stock
 * @param lasting in the long run from the last fitted year on
 * @param years ascending; empty if it does not vary
 */
record ByYear<T>(T before, T lasting, List<Integer> years, List<T> values) {
  /** Returns the log of a parameter that the model file may let vary. */
  static ByYear<Real> log(
      Parameters parameters,
      Settings settings,
      String key,
      Parameter defaults,
      Recruitment.Basis basis) {
    return of(parameters, settings, key, defaults, basis).map(Real::log);
  }

  /** Returns such a parameter itself. */
  static ByYear<Real> of(
      Parameters parameters,
      Settings settings,
      String key,
      Parameter defaults,
      Recruitment.Basis basis) {
    ParameterField field = parameters.field(settings, key, defaults, basis.years());
    List<Integer> years = field.variesOver().years();
    int lastFitted =
        parameters instanceof ModelContext model ? model.fittedYears().last() : Integer.MAX_VALUE;
    Optional<Real> usual = field.usual(Cell.ALL);
    return new ByYear<>(
        usual.orElse(field.at(Cell.ALL)),
        usual.orElse(field.at(lastFitted)),
        years,
        years.stream().map(field::at).toList());
  }

  /** Works a function out for each value, and so only once if there is but one. */
  <R> ByYear<R> map(Function<T, R> function) {
    R first = function.apply(before);
    R last = years.isEmpty() ? first : function.apply(lasting);
    return new ByYear<>(first, last, years, values.stream().map(function).toList());
  }

  /** Works a function out for each year's value and that of another parameter. */
  <U, R> ByYear<R> with(ByYear<U> other, BiFunction<T, U, R> function) {
    List<Integer> all = years.isEmpty() ? other.years : years;
    R first = function.apply(before, other.before);
    R last = all.isEmpty() ? first : function.apply(lasting, other.lasting);
    return new ByYear<>(
        first,
        last,
        all,
        all.stream().map(year -> function.apply(at(year), other.at(year))).toList());
  }

  T at(int year) {
    int i = years.size() - 1;
    while (i >= 0 && years.get(i) > year) {
      i--;
    }
    return i < 0 ? before : values.get(i);
  }
}
