package org.otolith.bundles.advice;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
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
record ForecastReport(FittedStock stock, Forecast.Terms terms, List<Forecast> forecasts) {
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

  /** Adds everything, with sentences and blocks on what was assumed. */
  void addTo(RunResult.Builder result, List<String> assumptions, List<Block> recruitment) {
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
    List<Block> blocks = new ArrayList<>(List.of(optionsTable(options)));
    if (hasRisk()) {
      blocks.add(riskFigure());
    }
    blocks.add(
        fans("forecast-ssb", Axis.of(stock.ssb().label(), stock.ssb().unit()), Course::ssb, true));
    blocks.add(
        fans("forecast-catch", Axis.of("Catch", stock.weightUnit()), Course::catches, false));
    blocks.add(new Block.Items(Stream.concat(remarks().stream(), assumptions.stream()).toList()));
    blocks.addAll(recruitment);
    result
        .value("projection", tree)
        .table(new Table("catch_options", OPTION_COLUMNS, options))
        .table(yearly())
        .section(new Section("Catch options", blocks));
    result.summary(stock.basis());
    for (Row row : options) {
      String risk =
          row.has("any_year_risk") ? ", risk " + Numbers.percent(row.number("any_year_risk")) : "";
      result.summary(
          "  "
              + row.text("option")
              + ": catch "
              + Words.amount(row.number("catch", Double.NaN), stock.weightUnit())
              + " in "
              + row.year()
              + ", spawning stock "
              + Words.amount(row.number("final_ssb", Double.NaN), stock.ssb().unit())
              + " in "
              + year(terms.years())
              + risk);
    }
    remarks().forEach(result::summary);
    if (hasRisk()) {
      result.summary(
          "Risk is the chance that the spawning stock is below its limit, "
              + Words.amount(forecasts.get(0).best().limit(), stock.ssb().unit())
              + " at the estimates, in any year from "
              + year(terms.interim().size() + 1)
              + " to "
              + year(terms.years())
              + (stock.draws().isEmpty() ? ", with only recruitment uncertain." : "."));
    }
    stock.drawn().profiling().ifPresent(result::summary);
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
    return remarks;
  }

  /** Returns a sentence on a first catch far above any that the stock has given, or nothing. */
  private String untried(Course course) {
    int first = terms.interim().size();
    double times = course.catches()[first] / stock.largestCatch();
    double harder = course.f()[first] / stock.best().regime().recentF();
    return times > CatchAdvice.UNTRIED
        ? "Its catch is "
            + Words.number(times)
            + " times the largest of the past"
            + (Double.isFinite(harder) ? ", at " + Words.number(harder) + " times recent F." : ".")
        : "";
  }

  private Row optionRow(Forecast forecast) {
    int first = terms.interim().size();
    int last = terms.years();
    Spread caught = forecast.at(Course::catches, first);
    return Row.of("option", forecast.option().label(), "year", year(first))
        .with("f", forecast.central(Course::f, first))
        .with("catch", forecast.central(Course::catches, first))
        .with("catch_lower", caught.lower())
        .with("catch_upper", caught.upper())
        .with("next_ssb", forecast.central(Course::ssb, first + 1))
        .with("final_ssb", forecast.central(Course::ssb, last))
        .with("next_risk", forecast.risk(first + 1, first + 1))
        .with("final_risk", forecast.risk(last, last))
        .with("any_year_risk", forecast.risk(first + 1, last));
  }

  private ReportTable optionsTable(List<Row> options) {
    int first = year(terms.interim().size());
    int last = year(terms.years());
    String ssb = stock.ssb().unit();
    ReportTable.Builder table =
        ReportTable.builder(
                "Each option, kept up from "
                    + first
                    + ". Risk is the chance that the spawning stock is below its limit.",
                Column.text("Option"),
                Column.fixed("F in " + first, 3),
                Column.number(Axis.of("Catch in " + first, stock.weightUnit()).title()),
                Column.number(Axis.of("Spawners in " + (first + 1), ssb).title()),
                Column.number(Axis.of("Spawners in " + last, ssb).title()),
                Column.percent("Risk in " + (first + 1), 0),
                Column.percent("Risk in any year to " + last, 0))
            .sortable();
    for (Row row : options) {
      Stream<Double> numbers =
          Stream.of("f", "catch", "next_ssb", "final_ssb", "next_risk", "any_year_risk")
              .map(column -> row.number(column, Double.NaN));
      table.row(Stream.concat(Stream.of(row.text("option")), numbers).toArray());
    }
    return table.build();
  }

  private Table yearly() {
    Map<String, Function<Course, double[]>> series =
        new TreeMap<>(
            Map.of(
                "catch",
                Course::catches,
                Quantity.FBAR,
                Course::f,
                Quantity.RECRUITMENT,
                Course::recruits,
                Quantity.SSB,
                Course::ssb));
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

  private Figure fans(String id, Axis axis, Function<Course, double[]> series, boolean ssb) {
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
    return stock.best().year() + step;
  }

  private static double[] over(int steps, IntToDoubleFunction value) {
    return IntStream.range(0, steps).mapToDouble(value).toArray();
  }
}
