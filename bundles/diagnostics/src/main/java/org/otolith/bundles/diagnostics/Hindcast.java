package org.otolith.bundles.diagnostics;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.data.StockData;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.math.Vectors;
import org.otolith.api.report.Axis;
import org.otolith.api.report.Block;
import org.otolith.api.report.Column;
import org.otolith.api.report.Figure;
import org.otolith.api.report.Layer;
import org.otolith.api.report.Numbers;
import org.otolith.api.report.ReportTable;
import org.otolith.api.result.Check.Status;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.api.result.ScalarFit;
import org.otolith.api.result.SeriesId;
import org.otolith.api.run.Fit;
import org.otolith.api.run.FitOptions;
import org.otolith.api.run.Run;
import org.otolith.api.run.Specification;

/**
 * How well a model forecasts its indices a year ahead (Kell, Kimoto and Kitakado 2016). Each refit
 * knows that year's catch and effort, but none of its indices or compositions.
 */
final class Hindcast {
  /** An index value, the forecast of it, and the naive forecast: the value observed before. */
  private record Forecast(
      SeriesId series, Cell cell, double observed, double forecast, double naive) {}

  private final Run run;
  private final Fit full;
  private final List<ScalarFit> indices;
  private final List<Integer> years;

  Hindcast(Run run, Fit full, int peels) {
    this.run = run;
    this.full = full;
    indices =
        full.result().scalarFits().stream()
            .filter(fit -> fit.series().table().equals(TableLayout.INDEX.name()))
            .toList();
    int first = full.result().years().last() - peels + 1;
    years =
        indices.stream()
            .flatMap(fit -> fit.points().stream())
            .map(point -> year(point.cell()))
            .filter(year -> year >= first)
            .distinct()
            .sorted()
            .toList();
  }

  /** Adds the mean absolute scaled error of each index, if the last years have any. */
  void report(Findings findings) {
    if (years.isEmpty()) {
      return;
    }
    List<Attempt> refits =
        Attempt.all(
            run,
            "hindcasts",
            years.stream().map(year -> "hindcast of " + year).toList(),
            i -> refit(years.get(i)));
    List<Forecast> forecasts = new ArrayList<>();
    refits.stream()
        .filter(Attempt::counts)
        .forEach(refit -> forecasts.addAll(forecasts(refit.result())));
    findings.show(new Block.Heading("Hindcast skill"));
    findings.say(
        "Each recent index value is forecast by a fit that lacks that year's indices and compositions. The mean absolute scaled error (MASE) is the forecasts' mean error in logs over that of repeating the value before. Below 1, the model does better.");
    findings.mark(refits);
    ReportTable.Builder table =
        ReportTable.builder(
            "Skill in forecasting each index a year ahead.",
            Column.text("Index"),
            Column.fixed("Forecasts", 0),
            Column.fixed("MASE", 2));
    Figure.Builder figure =
        Figure.builder("hindcast", "Recent index values against their forecasts.")
            .x(Axis.of("Observed").log().perPanel())
            .y(Axis.of("Forecast").log().perPanel());
    Map<String, Double> skill = new LinkedHashMap<>();
    for (ScalarFit index : indices) {
      List<Forecast> own =
          forecasts.stream().filter(each -> each.series.equals(index.series())).toList();
      if (!own.isEmpty()) {
        double mase = error(own, Forecast::forecast) / error(own, Forecast::naive);
        skill.put(index.series().fleet(), mase);
        table.row(index.series().fleet(), own.size(), mase);
        double[] observed = Vectors.of(own, Forecast::observed);
        figure
            .panel(index.series().fleet())
            .add(
                Layer.diagonal(),
                Layer.points(observed, Vectors.of(own, Forecast::forecast)).named("Model"),
                Layer.points(observed, Vectors.of(own, Forecast::naive))
                    .named("The value before")
                    .dashed());
      }
    }
    findings.result.value("mase", skill);
    if (skill.isEmpty()) {
      findings.check("Hindcast skill", Status.WARN, "No index value could be forecast.");
      return;
    }
    findings.show(table.build());
    findings.show(figure.build());
    findings.result.table(
        new Table(
            "hindcast",
            List.of("fleet", "year", "bin", "observed", "forecast", "naive"),
            forecasts.stream()
                .map(
                    each ->
                        Row.of(
                            "fleet",
                            each.series.fleet(),
                            "year",
                            each.cell.year(),
                            "bin",
                            each.cell.bin(),
                            "observed",
                            each.observed,
                            "forecast",
                            each.forecast,
                            "naive",
                            each.naive))
                .toList()));
    List<String> poor =
        skill.entrySet().stream()
            .filter(each -> !(each.getValue() < 1))
            .map(each -> each.getKey() + " (MASE " + Numbers.fixed(each.getValue(), 2) + ")")
            .toList();
    findings.check(
        "Hindcast skill",
        poor.isEmpty() ? Status.PASS : Status.WARN,
        poor.isEmpty()
            ? "The model forecasts every index better than repeating its last value does."
            : "Repeating the last value forecasts at least as well as the model for "
                + String.join(", ", poor)
                + ".");
  }

  private FitResult refit(int year) {
    Specification model = upTo(year);
    StockData data = model.data();
    for (TableLayout layout :
        List.of(TableLayout.INDEX, TableLayout.AGE_COMP, TableLayout.LENGTH_COMP)) {
      Table table = data.table(layout);
      data =
          data.with(
              table.withRows(
                  table.rows().stream()
                      .map(row -> row.year() == year ? unobserved(row, layout) : row)
                      .toList()));
    }
    return run.fit(
            model.withData(data),
            FitOptions.labelled("hindcast of " + year)
                .startingAt(full.result().point())
                .withoutStandardErrors())
        .result();
  }

  private Specification upTo(int year) {
    return full.specification().with("last_year", Integer.toString(year));
  }

  private static Row unobserved(Row row, TableLayout layout) {
    return layout.valueColumn(row).map(column -> row.with(column, Double.NaN)).orElse(row);
  }

  private List<Forecast> forecasts(FitResult refit) {
    int year = refit.years().last();
    List<Forecast> forecasts = new ArrayList<>();
    for (ScalarFit series : upTo(year).evaluate(carriedForward(refit)).scalarFits()) {
      Map<Optional<Double>, Double> before = new HashMap<>();
      for (ScalarFit.Point point : series.points()) {
        Double naive = before.put(Optional.ofNullable(point.cell().bin()), point.observed());
        if (series.series().table().equals(TableLayout.INDEX.name())
            && year(point.cell()) == year
            && naive != null
            && naive > 0
            && point.observed() > 0) {
          forecasts.add(
              new Forecast(
                  series.series(), point.cell(), point.observed(), point.predicted(), naive));
        }
      }
    }
    return forecasts;
  }

  /**
   * A value that only the withheld data have, such as that year's catchability, stays as it was.
   */
  private static Map<String, Double> carriedForward(FitResult refit) {
    Map<String, Double> point = new HashMap<>();
    refit.parameters().stream()
        .filter(each -> each.cell().year() != null && each.role() != ParameterEstimate.Role.FIXED)
        .sorted(Comparator.comparingInt(each -> year(each.cell())))
        .forEach(
            each ->
                point.put(
                    each.cell().withYear(refit.years().last()).label(each.name()), each.link()));
    point.putAll(refit.point());
    return point;
  }

  private static double error(List<Forecast> forecasts, ToDoubleFunction<Forecast> guess) {
    return forecasts.stream()
        .mapToDouble(each -> Math.abs(Math.log(each.observed / guess.applyAsDouble(each))))
        .sum();
  }

  private static int year(Cell cell) {
    return Objects.requireNonNull(cell.year());
  }
}
