package org.otolith.bundles.stocksynthesis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.input.Location;

/**
 * The biology table: from wtatage.ss where it is used, and otherwise from the control file's
 * curves.
 */
final class Biology {
  /** A column's values. The sex is 0 for females, or for both together. */
  private interface Values {
    double at(int year, int sex, int age);
  }

  private final Layout layout;
  private final boolean byYear;
  private final Map<String, Values> columns = new LinkedHashMap<>();

  /** Each becomes a column when the model file calls for it. */
  private final Map<String, Values> ofFleets = new HashMap<>();

  Biology(
      Layout layout,
      Optional<Control> control,
      Optional<WeightsAtAge> weights,
      List<String> notes) {
    this.layout = layout;
    byYear = weights.isPresent();
    double counted = layout.countsFemales() ? control.map(file -> file.femaleShare).orElse(0.5) : 1;
    List<Growth> growth = control.map(file -> file.growth).orElse(List.of());
    if (weights.isPresent()) {
      fromFile(weights.get(), counted);
    } else if (growth.size() == layout.sexes() && !control.orElseThrow().readsWeights) {
      fromGrowth(growth, control.orElseThrow().spawning, counted, notes);
    } else {
      columns.put("weight", (year, sex, age) -> Double.NaN);
      columns.put("maturity", (year, sex, age) -> Double.NaN);
      notes.add(
          "biology.csv needs its weights and maturity filled in before the model can run: they come"
              + " from wtatage.ss, or from a control file with von Bertalanffy or Richards growth,"
              + " beside the data file");
    }
    control
        .map(file -> file.mortality)
        .filter(rates -> rates.size() == layout.sexes())
        .ifPresent(
            rates -> columns.put("m", (year, sex, age) -> rates.get(sex).applyAsDouble(age)));
  }

  boolean has(String column) {
    return columns.containsKey(column);
  }

  /** Returns the column of a fleet's weights, where it samples at some fraction of the year. */
  String weights(Layout.Fleet fleet, double timing) {
    if (ofFleets.containsKey(column(fleet))) {
      columns.put(column(fleet), ofFleets.get(column(fleet)));
      return column(fleet);
    }
    return timing >= 0.25 && has("catch_weight") ? "catch_weight" : "weight";
  }

  Table table() {
    List<Row> rows = new ArrayList<>();
    for (int year : layout.years().stream().limit(byYear ? Long.MAX_VALUE : 1).toArray()) {
      for (int sex = 0; sex < layout.sexes(); sex++) {
        for (int age = 0; age <= layout.oldest(); age++) {
          Map<String, Object> cells =
              new HashMap<>(
                  Row.of(
                          "year",
                          byYear ? year : null,
                          "sex",
                          layout.sexes() == 1 ? null : sex == 0 ? "female" : "male",
                          "age",
                          age)
                      .cells());
          for (Map.Entry<String, Values> column : columns.entrySet()) {
            double value = column.getValue().at(year, sex, age);
            cells.put(column.getKey(), value >= 0 && Double.isFinite(value) ? value : Double.NaN);
          }
          rows.add(new Row(cells, Location.NONE));
        }
      }
    }
    return new Table(
        "biology",
        Stream.concat(
                Stream.of("year", "sex", "age").filter(rows.get(0)::has), columns.keySet().stream())
            .toList(),
        rows);
  }

  private void fromFile(WeightsAtAge file, double counted) {
    Map<String, Integer> sources = new LinkedHashMap<>();
    sources.put("weight", WeightsAtAge.START_OF_YEAR);
    sources.put("catch_weight", WeightsAtAge.MID_YEAR);
    layout.fleets().forEach(fleet -> sources.put(column(fleet), fleet.number()));
    sources.values().removeIf(fleet -> !file.has(fleet));
    sources.forEach(
        (column, fleet) ->
            (fleet > 0 ? ofFleets : columns)
                .put(column, (year, sex, age) -> file.at(fleet, sex, year, age)));
    columns.put(
        "fecundity",
        (year, sex, age) -> sex > 0 ? 0 : counted * file.at(WeightsAtAge.FECUNDITY, 0, year, age));
  }

  private void fromGrowth(
      List<Growth> growth, Optional<Spawning> spawning, double counted, List<String> notes) {
    double timing = Layout.timing(layout.spawningMonth());
    Function<Double, Values> weight =
        when -> (year, sex, age) -> growth.get(sex).mean(age + when, growth.get(sex)::weightAt);
    columns.put("weight", weight.apply(0.0));
    columns.put("catch_weight", weight.apply(0.5));
    columns.put("spawning_weight", weight.apply(timing));
    columns.put("length", (year, sex, age) -> growth.get(sex).length(age + 0.5));
    columns.put(
        "maturity",
        (year, sex, age) ->
            spawning.map(rule -> rule.maturity(growth.get(0), age, timing)).orElse(Double.NaN));
    spawning
        .filter(rule -> !rule.isBiomass() || rule.option() == 1 || counted < 1)
        .ifPresent(
            rule ->
                columns.put(
                    "fecundity",
                    (year, sex, age) ->
                        sex > 0 ? 0 : counted * rule.output(growth.get(0), age, timing)));
    notes.add(
        "weights and lengths come from the control file's growth; fleets have those of the start or"
            + " middle of the year, and the plus group those of its first age");
    if (spawning.isEmpty()) {
      notes.add(
          "biology.csv needs its maturity filled in before the model can run, since the control"
              + " file's option is not read");
    }
  }

  private static String column(Layout.Fleet fleet) {
    return "weight_" + fleet.name().toLowerCase(Locale.ROOT).replace('-', '_');
  }
}
