package org.otolith.platform.model.build;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.input.InputException;
import org.otolith.api.likelihood.ScalarLikelihood;
import org.otolith.api.math.Real;
import org.otolith.api.math.Scale;
import org.otolith.api.model.Domain;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.ParameterField;
import org.otolith.api.model.Parameters;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.Assumption;

/** The spread of each of a series' observations. */
record Spreads(Parameters parameters, SeriesRows series, ScalarLikelihood.Density density) {
  private static final Parameter SPREAD = Parameter.standardDeviation(0.3);

  /** Returns the spread of any of some rows, given its prediction. */
  BiFunction<Row, Real, Real> of(List<Row> rows) {
    Settings settings = series.settings;
    String given = column(settings, "sd_column", rows);
    String precision = column(settings, "precision_column", rows);
    List<Row> others = rows.stream().filter(row -> !row.has(given)).toList();
    Function<Row, Real> usual = others.isEmpty() ? this::unknown : usual(others);
    Function<Row, Real> factor = factors(rows);
    Optional<ParameterField> power =
        settings.has("variance_power") && !others.isEmpty()
            ? Optional.of(
                parameters.field(
                    settings,
                    "variance_power",
                    Parameter.real(2).between(0, 4).inPhase(3),
                    domain(others)))
            : Optional.empty();
    return (row, predicted) -> {
      Real spread = row.has(given) ? Real.of(positive(row, given)) : usual.apply(row);
      if (power.isPresent() && !row.has(given)) {
        Real cvSquared = spread.square().times(predicted.pow(power.get().at(row.cell()).minus(2)));
        spread = (density.scale() == Scale.LOG ? cvSquared.log1p() : cvSquared).sqrt();
      }
      return spread
          .times(factor.apply(row))
          .times(row.has(precision) ? 1 / Math.sqrt(positive(row, precision)) : 1);
    };
  }

  /** Only a row that is not among the series' values can ask for this. */
  private Real unknown(Row row) {
    throw new InputException(
        row.location(),
        "this row needs a spread from "
            + series.id.path()
            + ", which has only those of its sd_column");
  }

  private Function<Row, Real> factors(List<Row> rows) {
    if (!series.settings.has("sd_factors")) {
      return row -> Real.ONE;
    }
    Settings own = series.settings.child("sd_factors");
    String column = column(own, "column", rows);
    Settings named = own.child("factors");
    Map<String, Real> factors = new HashMap<>();
    return row -> {
      if (!row.has(column)) {
        return Real.ONE;
      } else if (!named.has(row.text(column))) {
        throw new InputException(
            row.location(), "'" + row.text(column) + "' is not among " + named.path());
      }
      return factors.computeIfAbsent(
          row.text(column),
          name ->
              parameters.parameter(
                  named, name, Parameter.positive(1).between(1e-3, 1e3).inPhase(2)));
    };
  }

  /** Returns the column that a key names, which the series must fill in some year; or no name. */
  private String column(Settings settings, String key, List<Row> rows) {
    String column = settings.has(key) ? settings.text(key).toLowerCase(Locale.ROOT) : "";
    if (!column.isEmpty()
        && Stream.concat(rows.stream(), series.allYears.stream())
            .noneMatch(row -> row.has(column))) {
      series.ledger.reject(
          settings.location(key),
          "no row of "
              + series.id.fleet()
              + " in "
              + series.file()
              + " has a value in '"
              + column
              + "'");
    }
    return column;
  }

  private static double positive(Row row, String column) {
    if (!(row.number(column) > 0)) {
      throw new InputException(row.location(), column + " must be above 0, or empty");
    }
    return row.number(column);
  }

  private static Domain domain(List<Row> rows) {
    Set<Integer> years = new TreeSet<>();
    Set<String> sexes = new TreeSet<>();
    Set<Double> bins = new TreeSet<>();
    for (Row row : rows) {
      Cell cell = row.cell();
      years.add(row.year());
      Optional.ofNullable(cell.sex()).ifPresent(sexes::add);
      Optional.ofNullable(cell.bin()).ifPresent(bins::add);
    }
    return new Domain(List.copyOf(years), List.copyOf(sexes), List.copyOf(bins));
  }

  private Function<Row, Real> usual(List<Row> rows) {
    Settings settings = series.settings;
    Ledger ledger = series.ledger;
    Layers layers = Layers.of(settings, "sd");

    boolean hasCv = rows.stream().anyMatch(row -> row.has("cv"));
    if (settings.has("sd") ? layers.flag("from_data") : hasCv) {
      for (String key : settings.has("sd") ? settings.child("sd").keys() : List.<String>of()) {
        if (!key.equals("from_data") && !key.equals("times")) {
          ledger.reject(layers.location(key), "'" + key + "' does not go with from_data");
        }
      }
      return row -> spreadFromData(row).times(layers.number("times", 1));
    }
    if (hasCv) {
      String key = settings.path("sd");
      ledger.assume(
          series
              .assumption(Assumption.Kind.DROPPED, List.of(), "have a cv, which is not used")
              .changedBy(key, "That is what " + key + " says."));
    }
    ParameterField field = parameters.field(settings, "sd", SPREAD, domain(rows));
    return row -> field.at(row.cell());
  }

  private Real spreadFromData(Row row) {
    double cv = row.number("cv", Double.NaN);
    if (!(cv > 0)) {
      series.ledger.reject(
          row.location(),
          "cv must be given and above 0, unless " + series.settings.path("sd") + " is set");
      return Real.ONE;
    }
    return Real.of(density.spreadOf(cv));
  }
}
