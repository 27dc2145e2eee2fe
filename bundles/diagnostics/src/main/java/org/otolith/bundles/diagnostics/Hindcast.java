package org.otolith.bundles.diagnostics;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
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
        "Each recent index value is forecast by a fit that lacks that year's indices and"
            + " compositions. The mean absolute scaled error (MASE) is the forecasts' mean error in"
            + " logs over that of repeating the value before. Below 1, the model does better.");
    findings.mark(refits);
    ReportTable.Builder table =
        ReportTable.builder(
            "Skill in forecasting each index a year ahead. The p-value is the chance of doing as"
                + " badly with a model that is as good as repeating the value before.",
            Column.text("Index"),
            Column.fixed("Forecasts", 0),
            Column.fixed("MASE", 2),
            Column.fixed("p-value", 3));
    Figure.Builder figure =
        Figure.builder("hindcast", "Recent index values against their forecasts.")
            .x(Axis.of("Observed").log().perPanel())
            .y(Axis.of("Forecast").log().perPanel());
    Map<String, Double> skill = new LinkedHashMap<>();
    Map<String, Double> chances = new LinkedHashMap<>();
    for (ScalarFit index : indices) {
      String name = name(index.series());
      List<Forecast> own =
          forecasts.stream().filter(each -> each.series.equals(index.series())).toList();
      if (!own.isEmpty()) {
        double mase = error(own, Forecast::forecast) / error(own, Forecast::naive);
        skill.put(name, mase);
        chances.put(name, chance(own));
        table.row(name, own.size(), mase, chances.get(name));
        double[] observed = Vectors.of(own, Forecast::observed);
        figure
            .panel(name)
            .add(
                Layer.diagonal(),
                Layer.points(observed, Vectors.of(own, Forecast::forecast)).named("Model"),
                Layer.points(observed, Vectors.of(own, Forecast::naive))
                    .named("The value before")
                    .dashed());
      }
    }
    findings.result.value("mase", skill).value("mase_p", chances);
    if (skill.isEmpty()) {
      findings.check("Hindcast skill", Status.WARN, "No index value could be forecast.");
      return;
    }
    findings.show(table.build());
    findings.show(figure.build());
    findings.result.table(
        new Table(
            "hindcast",
            List.of("fleet", "year", "bin", "observed", "forecast", "naive", "sex"),
            forecasts.stream()
                .map(
                    each ->
                        Row.of(
                            "fleet",
                            name(each.series),
                            "year",
                            each.cell.year(),
                            "bin",
                            each.cell.bin(),
                            "observed",
                            each.observed,
                            "forecast",
                            each.forecast,
                            "naive",
                            each.naive,
                            "sex",
                            each.cell.sex()))
                .toList()));
    judge(findings, skill, chances);
  }

  /** A right model often loses a handful of forecasts, so it must lose by more than chance. */
  private static void judge(
      Findings findings, Map<String, Double> skill, Map<String, Double> chances) {
    List<String> behind = new ArrayList<>();
    List<String> poor = new ArrayList<>();
    skill.forEach(
        (name, mase) -> {
          if (mase >= 1) {
            boolean real = chances.getOrDefault(name, 1.0) * skill.size() < Chance.IF_LARGE;
            (real ? poor : behind).add(name + " (MASE " + Numbers.fixed(mase, 2) + ")");
          }
        });
    String finding = "The model forecasts every index better than repeating its last value does.";
    if (!poor.isEmpty()) {
      finding =
          "Repeating the last value forecasts better than the model for " + Words.list(poor) + ".";
    } else if (!behind.isEmpty()) {
      finding =
          "The model shows no skill in forecasting "
              + Words.list(behind)
              + ", but with so few forecasts that may be chance.";
    }
    findings.check("Hindcast skill", poor.isEmpty() ? Status.PASS : Status.WARN, finding);
  }

  /**
   * The one-sided test of Diebold and Mariano (1995). The ages and sexes of a year err together, so
   * each year counts once.
   */
  private static double chance(List<Forecast> forecasts) {
    double[] losses =
        forecasts.stream().collect(Collectors.groupingBy(each -> year(each.cell))).values().stream()
            .mapToDouble(own -> error(own, Forecast::forecast) - error(own, Forecast::naive))
            .toArray();
    return Chance.above(Vectors.mean(losses) / Chance.standardError(losses), losses.length - 1);
  }

  /** An index goes by its fleet's name, unless the fleet has several. */
  private String name(SeriesId series) {
    long count =
        indices.stream().filter(each -> each.series().fleet().equals(series.fleet())).count();
    return count > 1 ? series.path() : series.fleet();
  }

  private FitResult refit(int year) {
    Specification model = Peels.to(full, year);
    StockData data = model.data().withoutDeclaredIn(each -> each == year);
    for (TableLayout layout :
        List.of(TableLayout.INDEX, TableLayout.AGE_COMP, TableLayout.LENGTH_COMP)) {
      data = Peels.without(data, layout, row -> row.year() == year);
    }
    return run.fit(
            model.withData(data),
            FitOptions.labelled("hindcast of " + year)
                .startingAt(full.result().point())
                .withoutStandardErrors())
        .result();
  }

  private List<Forecast> forecasts(FitResult refit) {
    int year = refit.years().last();
    List<Forecast> forecasts = new ArrayList<>();
    for (ScalarFit series : Peels.to(full, year).evaluate(carriedForward(refit)).scalarFits()) {
      Map<Cell, Double> before = new HashMap<>();
      for (ScalarFit.Point point : series.points()) {
        Double naive = before.put(point.cell().withYear(0), point.observed());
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
