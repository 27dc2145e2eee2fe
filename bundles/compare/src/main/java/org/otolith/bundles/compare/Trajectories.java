package org.otolith.bundles.compare;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.math.Vectors;
import org.otolith.api.model.Quantity;
import org.otolith.api.report.Axis;
import org.otolith.api.report.Block;
import org.otolith.api.report.Column;
import org.otolith.api.report.Figure;
import org.otolith.api.report.Layer;
import org.otolith.api.report.ReportTable;
import org.otolith.api.report.Section;
import org.otolith.api.result.Estimate;
import org.otolith.api.result.RunResult;

/** The stock's history under each fit, overlaid. */
final class Trajectories {
  /** More intervals than this would hide each other. */
  private static final int MOST_RIBBONS = 4;

  private final List<Compared> fits;
  private final RunResult.Builder result;
  private final List<Block> blocks = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();

  private Trajectories(List<Compared> fits, RunResult.Builder result) {
    this.fits = fits;
    this.result = result;
  }

  static void report(List<Compared> fits, RunResult.Builder result) {
    Trajectories all = new Trajectories(fits, result);
    Quantity.HEADLINES.forEach(all::add);
    all.add("biomass");
    result.section(new Section("The stock under each fit", all.blocks));
    List<String> columns = List.of("fit", "quantity", "year", "estimate", "se", "lower", "upper");
    result.table(new Table("compare_estimates", columns, all.rows));
  }

  /** Fits whose units differ do not share an axis. */
  private void add(String id) {
    Map<String, Map<String, List<Estimate>>> byUnit = new LinkedHashMap<>();
    for (Compared each : fits) {
      List<Estimate> years = new ArrayList<>(each.fit().totals(id));
      years.sort(Comparator.comparingDouble(Trajectories::year));
      if (!years.isEmpty()) {
        byUnit
            .computeIfAbsent(years.get(0).quantity().unit(), unit -> new LinkedHashMap<>())
            .put(each.name(), years);
      }
      for (Estimate year : years) {
        rows.add(
            Row.of("fit", each.name(), "quantity", id, "year", year(year))
                .with("estimate", year.value())
                .with("se", year.se())
                .with("lower", year.lower())
                .with("upper", year.upper()));
      }
    }
    byUnit.values().forEach(this::overlay);
  }

  private void overlay(Map<String, List<Estimate>> byFit) {
    List<Quantity> kinds = byFit.values().stream().map(years -> years.get(0).quantity()).toList();
    Quantity quantity = kinds.get(0);
    List<String> labels = kinds.stream().map(Quantity::label).distinct().toList();
    Axis axis = Axis.of(quantity.label(), quantity.unit()).including(0);
    boolean ribbons = byFit.size() <= MOST_RIBBONS;
    String caption =
        String.join(" or ", labels) + " under each fit" + (ribbons ? ", with 95% intervals." : ".");
    Figure.Builder figure = Figure.builder(quantity.id(), caption).x(Axis.years()).y(axis);
    ReportTable.Builder table =
        ReportTable.builder(
            axis.title() + " in the last year of each fit.",
            Column.text("Fit"),
            Column.text("Year"),
            Column.number("Estimate"),
            Column.number("Lower 95%"),
            Column.number("Upper 95%"),
            Column.percent("Against the first fit", 1));
    List<Estimate> base = byFit.values().iterator().next();
    List<Layer> lines = new ArrayList<>();
    byFit.forEach(
        (name, years) -> {
          double[] x = Vectors.of(years, Trajectories::year);
          if (ribbons) {
            double[] lower = Vectors.of(years, Estimate::lower);
            figure.add(
                Layer.ribbon(x, lower, Vectors.of(years, Estimate::upper)).faint().named(name));
          }
          lines.add(Layer.line(x, Vectors.of(years, Estimate::value)).named(name));
          Estimate last = years.get(years.size() - 1);
          table.row(name, year(last), last.value(), last.lower(), last.upper(), change(last, base));
        });
    if (blocks.isEmpty() && byFit.size() > 1) {
      summarise(quantity.label(), byFit);
    }
    blocks.add(figure.add(lines.toArray(Layer[]::new)).build());
    blocks.add((blocks.size() == 1 ? table : table.folded()).build());
  }

  /** Says how far apart the fits are in the last year that they share. */
  private void summarise(String label, Map<String, List<Estimate>> byFit) {
    double year =
        byFit.values().stream()
            .mapToDouble(all -> year(all.get(all.size() - 1)))
            .min()
            .orElseThrow();
    TreeMap<Double, String> names = new TreeMap<>();
    byFit.forEach(
        (name, all) ->
            all.stream().filter(e -> year(e) == year).forEach(e -> names.put(e.value(), name)));
    if (names.size() > 1 && names.firstKey() > 0) {
      result.summary(
          String.format(
              Locale.ROOT,
              "%s in %.0f is highest under %s: %.1f%% above the lowest, under %s.",
              label,
              year,
              names.lastEntry().getValue(),
              100 * (names.lastKey() / names.firstKey() - 1),
              names.firstEntry().getValue()));
    }
  }

  /** Returns the relative difference from another fit's estimate for the same year. */
  private static double change(Estimate estimate, List<Estimate> base) {
    return base.stream()
        .filter(each -> year(each) == year(estimate))
        .mapToDouble(each -> estimate.value() / each.value() - 1)
        .findFirst()
        .orElse(Double.NaN);
  }

  private static double year(Estimate estimate) {
    Integer year = estimate.cell().year();
    return year == null ? Double.NaN : year;
  }
}
