package org.otolith.bundles.advice;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.harvest.Projection.Harvest;
import org.otolith.api.harvest.Prospects;
import org.otolith.api.model.Quantity;
import org.otolith.api.report.Axis;
import org.otolith.api.report.Block;
import org.otolith.api.report.Column;
import org.otolith.api.report.Figure;
import org.otolith.api.report.Layer;
import org.otolith.api.report.Numbers;
import org.otolith.api.report.ReportTable;
import org.otolith.api.report.Section;
import org.otolith.api.result.RunResult;
import org.otolith.bundles.advice.Forecast.Course;

/** Writes forecasts as a result's tables, values and section. */
record ForecastReport(
    FittedStock stock, Forecast.Terms terms, Prospects prospects, List<Forecast> forecasts) {
  private static final String DISCARDS = "discards";

  private static final List<String> OPTION_COLUMNS =
      List.of(
          "option",
          "year",
          "f",
          "catch",
          "catch_lower",
          "catch_upper",
          "next_ssb",
          "final_ssb",
          "next_risk",
          "final_risk",
          "any_year_risk");

  /** Adds everything, with sentences on what was assumed. */
  void addTo(RunResult.Builder result, List<String> assumptions) {
    List<Row> options = forecasts.stream().map(this::optionRow).toList();
    Map<String, Object> tree = stock.toTree();
    tree.put("limit", forecasts.get(0).best().limit());
    tree.put(
        "last_catch",
        new TreeMap<>(
            Map.of(
                "year", stock.lastCatch().year(),
                "weight", stock.lastCatch().weight(),
                "source", stock.lastCatch().source().name().toLowerCase(Locale.ROOT))));
    tree.put("options", options.stream().map(Row::cells).toList());
    tree.putAll(prospects.toTree());
    List<String> unmet = new ArrayList<>();
    shortfalls()
        .forEach(
            (subject, shortfalls) -> {
              if (shortfalls.isUsual()) {
                unmet.add(subject);
                shortfalls.account(subject, stock.catchUnit()).ifPresent(result::warning);
              }
            });
    tree.put("unmet", unmet);
    List<Block> blocks = new ArrayList<>(List.of(optionsTable(options)));
    if (hasRisk()) {
      blocks.add(riskFigure());
    }
    blocks.add(
        fans("forecast-ssb", Axis.of(stock.ssb().label(), stock.ssb().unit()), Harvest::ssb, true));
    blocks.add(fans("forecast-catch", Axis.of("Catch", stock.catchUnit()), Harvest::yield, false));
    new UnfishedStock(stock).figure().ifPresent(blocks::add);
    blocks.add(new Block.Items(Stream.concat(remarks().stream(), assumptions.stream()).toList()));
    blocks.addAll(prospects.scenario().describe());
    result
        .value("projection", tree)
        .table(new Table("catch_options", withDiscards(OPTION_COLUMNS, DISCARDS), options))
        .table(yearly())
        .section(new Section("Catch options", blocks));
    result.summary(stock.basis());
    options.forEach(row -> result.summary("  " + inWords(row)));
    remarks().forEach(result::summary);
    if (hasRisk()) {
      result.summary(
          "Risk is the chance that the spawning stock is below its limit, "
              + Words.amount(forecasts.get(0).best().limit(), stock.ssb().unit())
              + " at the estimates, in any year from "
              + year(terms.first() + 1)
              + " to "
              + year(terms.years())
              + (stock.draws().isEmpty() ? ", with only the processes uncertain." : "."));
      result.summary(prospects.processesInWords());
    }
    if (prospects.service().isPresent()) {
      result.summary(prospects.recruitmentInWords());
    }
    stock.drawn().profiling().ifPresent(result::summary);
  }

  private String inWords(Row option) {
    int last = year(terms.years());
    String risk = "";
    if (option.has("any_year_risk") && option.has("final_risk")) {
      risk =
          ", risk "
              + Numbers.percent(option.number("any_year_risk"))
              + (terms.optionYears() == 1
                  ? " in that year"
                  : " in any year ("
                      + Numbers.percent(option.number("final_risk"))
                      + " in "
                      + last
                      + ")");
    }
    return option.text("option")
        + ": catch "
        + Words.amount(option.number("catch", Double.NaN), stock.catchUnit())
        + (option.has(DISCARDS)
            ? " and discards " + Words.amount(option.number(DISCARDS), stock.catchUnit())
            : "")
        + " in "
        + option.year()
        + ", spawning stock "
        + Words.amount(option.number("final_ssb", Double.NaN), stock.ssb().unit())
        + " in "
        + last
        + risk;
  }

  private <T> List<T> withDiscards(List<T> usual, T discards) {
    return hasDiscards() ? Stream.concat(usual.stream(), Stream.of(discards)).toList() : usual;
  }

  private boolean hasDiscards() {
    return stock.best().regime().hasDiscards();
  }

  /** Returns those of the interim and of each option, by the words that name their catch. */
  private Map<String, Shortfalls> shortfalls() {
    Map<String, Shortfalls> all = new LinkedHashMap<>();
    all.put("The interim catch", Shortfalls.of(forecasts.get(0), year(0), 0, terms.first()));
    for (Forecast forecast : forecasts) {
      all.put(
          forecast.option().label(),
          Shortfalls.of(forecast, year(0), terms.first(), terms.years()));
    }
    return all;
  }

  private boolean hasRisk() {
    return !Double.isNaN(forecasts.get(0).risk(0, 0));
  }

  private List<String> remarks() {
    List<String> remarks = new ArrayList<>();
    for (Forecast forecast : forecasts) {
      String text = (forecast.option().remark() + " " + untried(forecast.best())).strip();
      if (!text.isEmpty()) {
        remarks.add(forecast.option().label() + ": " + text);
      }
    }
    shortfalls()
        .forEach(
            (subject, shortfalls) ->
                shortfalls.account(subject, stock.catchUnit()).ifPresent(remarks::add));
    remarks.addAll(stock.best().regime().remarks());
    return remarks;
  }

  /** Returns a sentence on a first catch far above any that the stock has given, or nothing. */
  private String untried(Course course) {
    int first = terms.first();
    double times = course.in(first).yield() / stock.largestCatch();
    double harder = course.in(first).f() / stock.best().regime().recentF();
    return times > CatchAdvice.UNTRIED
        ? "Its catch is "
            + Words.number(times)
            + " times the largest of the past"
            + (Double.isFinite(harder) ? ", at " + Words.number(harder) + " times recent F." : ".")
        : "";
  }

  private Row optionRow(Forecast forecast) {
    int first = terms.first();
    int last = terms.years();
    Spread caught = forecast.at(Harvest::yield, first);
    Row row =
        Row.of("option", forecast.option().label(), "year", year(first))
            .with("f", forecast.central(Harvest::f, first))
            .with("catch", forecast.central(Harvest::yield, first))
            .with("catch_lower", caught.lower())
            .with("catch_upper", caught.upper())
            .with("next_ssb", forecast.central(Harvest::ssb, first + 1))
            .with("final_ssb", forecast.central(Harvest::ssb, last))
            .with("next_risk", forecast.risk(first + 1, first + 1))
            .with("final_risk", forecast.risk(last, last))
            .with("any_year_risk", forecast.risk(first + 1, last));
    return hasDiscards() ? row.with(DISCARDS, forecast.central(Harvest::discards, first)) : row;
  }

  private ReportTable optionsTable(List<Row> options) {
    int first = year(terms.first());
    int last = year(terms.years());
    String ssb = stock.ssb().unit();
    ReportTable.Builder table =
        ReportTable.builder(
                "Each option, kept up from "
                    + first
                    + ". Risk is the chance that the spawning stock is below its limit.",
                withDiscards(
                        List.of(
                            Column.text("Option"),
                            Column.fixed("F in " + first, 3),
                            Column.number(Axis.of("Catch in " + first, stock.catchUnit()).title()),
                            Column.number(Axis.of("Spawners in " + (first + 1), ssb).title()),
                            Column.number(Axis.of("Spawners in " + last, ssb).title()),
                            Column.percent("Risk in " + (first + 1), 0),
                            Column.percent("Risk in any year to " + last, 0)),
                        Column.number(Axis.of("Discards in " + first, stock.catchUnit()).title()))
                    .toArray(Column[]::new))
            .sortable();
    for (Row row : options) {
      Stream<Double> numbers =
          withDiscards(
                  List.of("f", "catch", "next_ssb", "final_ssb", "next_risk", "any_year_risk"),
                  DISCARDS)
              .stream()
              .map(column -> row.number(column, Double.NaN));
      table.row(Stream.concat(Stream.of(row.text("option")), numbers).toArray());
    }
    return table.build();
  }

  private Table yearly() {
    Map<String, ToDoubleFunction<Harvest>> series =
        new TreeMap<>(
            Map.of(
                "catch",
                Harvest::yield,
                Quantity.FBAR,
                Harvest::f,
                Quantity.RECRUITMENT,
                Harvest::recruits,
                Quantity.SSB,
                Harvest::ssb));
    if (hasDiscards()) {
      series.put(DISCARDS, Harvest::discards);
      series.put("total_catch", year -> year.yield() + year.discards());
    }
    List<Row> rows = new ArrayList<>();
    for (Forecast forecast : forecasts) {
      series.forEach(
          (quantity, values) -> {
            boolean ssb = quantity.equals(Quantity.SSB);
            for (int step = 0; step < terms.years() + (ssb ? 1 : 0); step++) {
              Spread at = forecast.at(values, step);
              rows.add(
                  Row.of(
                          "option",
                          forecast.option().label(),
                          "quantity",
                          quantity,
                          "year",
                          year(step),
                          "estimate",
                          at.estimate(),
                          "median",
                          at.median(),
                          "lower",
                          at.lower(),
                          "upper",
                          at.upper())
                      .with("risk", ssb ? forecast.risk(step, step) : Double.NaN));
            }
          });
    }
    return new Table(
        "projection",
        List.of("option", "quantity", "year", "estimate", "median", "lower", "upper", "risk"),
        rows);
  }

  private Figure riskFigure() {
    Figure.Builder figure =
        Figure.builder("forecast-risk", "The chance that the spawning stock is below its limit.")
            .x(Axis.years())
            .y(Axis.of("Risk", "%").including(0).including(10));
    int steps = terms.years() + 1;
    for (Forecast forecast : forecasts) {
      figure.add(
          Layer.line(over(steps, this::year), over(steps, step -> 100 * forecast.risk(step, step)))
              .named(forecast.option().label()));
    }
    return figure.build();
  }

  private Figure fans(String id, Axis axis, ToDoubleFunction<Harvest> series, boolean ssb) {
    Figure.Builder figure =
        Figure.builder(
                id,
                axis.label()
                    + " under each option"
                    + (forecasts.get(0).draws().isEmpty()
                        ? "."
                        : ": the median and the central 95% of futures."))
            .x(Axis.years())
            .y(axis.including(0));
    int steps = terms.years() + (ssb ? 1 : 0);
    double[] years = over(steps, this::year);
    for (Forecast forecast : forecasts) {
      double[] lower = over(steps, step -> forecast.at(series, step).lower());
      double[] upper = over(steps, step -> forecast.at(series, step).upper());
      double[] central = over(steps, step -> forecast.central(series, step));
      figure.panel(forecast.option().label());
      if (steps > 1) {
        figure.add(Layer.ribbon(years, lower, upper), Layer.line(years, central));
      } else {
        figure.add(Layer.errorBars(years, lower, upper), Layer.points(years, central));
      }
      if (ssb) {
        figure.add(Layer.horizontalLine(forecast.best().limit()).labelled("Limit"));
      }
    }
    return figure.build();
  }

  private int year(int step) {
    return terms.firstYear() + step;
  }

  private static double[] over(int steps, IntToDoubleFunction value) {
    return IntStream.range(0, steps).mapToDouble(value).toArray();
  }
}
