package org.otolith.bundles.sample;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.random.RandomGenerator;
import org.otolith.api.data.Cell;
import org.otolith.api.math.Quantiles;
import org.otolith.api.report.Axis;
import org.otolith.api.report.Column;
import org.otolith.api.report.Figure;
import org.otolith.api.report.Layer;
import org.otolith.api.report.ReportTable;
import org.otolith.api.report.Section;
import org.otolith.api.result.Check;
import org.otolith.api.result.RunResult;
import org.otolith.api.result.SeriesId;
import org.otolith.api.run.Run;

/** Sets the data beside data that are simulated from the posterior. */
final class PredictiveChecks {
  private static final int REPLICATES = 200;
  private static final int MOST_PANELS = 36;

  /** A series is named if so few of its copies fit worse than it does. */
  private static final double SURPRISING = 0.01;

  private PredictiveChecks() {}

  static void addTo(RunResult.Builder result, Findings findings, Run run) {
    Map<SeriesId, List<Replicate>> bySeries = new LinkedHashMap<>();
    RandomGenerator random = run.random("posterior predictive checks", 0);
    for (Map<String, Double> point : findings.points(REPLICATES)) {
      run.events().checkCancelled();
      for (Replicate each : Replicate.of(findings.mode.specification().evaluate(point), random)) {
        bySeries.computeIfAbsent(each.series(), series -> new ArrayList<>()).add(each);
      }
    }
    if (bySeries.isEmpty()) {
      return;
    }
    ReportTable.Builder table =
        ReportTable.builder(
            "The share of simulated series that fit worse than the observed one. Near 0, the data scatter more than the model"
                + " allows; near 1, less.",
            Column.text("Series"),
            Column.fixed("Bayesian p-value", 2));
    Map<String, Double> values = new LinkedHashMap<>();
    bySeries.forEach(
        (series, copies) ->
            values.put(
                series.path(),
                (double) copies.stream().filter(Replicate::worse).count() / copies.size()));
    values.forEach((path, p) -> table.row(path, p));
    List<String> poor =
        values.entrySet().stream()
            .filter(each -> each.getValue() < SURPRISING)
            .map(Map.Entry::getKey)
            .toList();
    result.check(
        poor.isEmpty()
            ? new Check(
                "Posterior predictive",
                Check.Status.PASS,
                "No series scatters more than simulations from the posterior do.")
            : new Check(
                "Posterior predictive",
                Check.Status.WARN,
                "These scatter more than the model allows: " + Assessment.some(poor) + "."));
    result.value("predictive_p_values", values);
    result.section(Section.of("Posterior predictive checks", figure(bySeries), table.build()));
  }

  private static Figure figure(Map<SeriesId, List<Replicate>> bySeries) {
    List<Figure.Panel> panels = new ArrayList<>();
    bySeries.forEach(
        (series, copies) -> {
          Map<String, List<Cell>> parts = new LinkedHashMap<>();
          for (Cell cell : copies.get(0).observed().keySet()) {
            String title =
                new Cell(null, cell.sex(), null, cell.bin())
                    .label(series.path().replaceFirst("^fleets\\.", ""));
            parts.computeIfAbsent(title, any -> new ArrayList<>()).add(cell);
          }
          String unit = copies.get(0).unit();
          parts.forEach(
              (title, cells) ->
                  panels.add(
                      new Figure.Panel(
                          unit.isEmpty() ? title : title + " (" + unit + ")",
                          layers(cells, copies))));
        });
    Figure.Builder figure =
        Figure.builder(
                "posterior-predictive",
                "Observations, with the median and 90% interval of data simulated from the posterior."
                    + (panels.size() > MOST_PANELS
                        ? " The first "
                            + MOST_PANELS
                            + " of "
                            + panels.size()
                            + " panels are shown."
                        : ""))
            .x(Axis.years())
            .y(Axis.of("Value").perPanel());
    panels.stream()
        .limit(MOST_PANELS)
        .forEach(panel -> figure.panel(panel.title()).add(panel.layers().toArray(Layer[]::new)));
    return figure.build();
  }

  private static List<Layer> layers(List<Cell> cells, List<Replicate> copies) {
    double[] years =
        cells.stream().mapToDouble(cell -> Objects.requireNonNull(cell.year())).toArray();
    double[] observed =
        cells.stream()
            .mapToDouble(cell -> copies.get(0).observed().getOrDefault(cell, Double.NaN))
            .toArray();
    List<double[]> sorted =
        cells.stream()
            .map(
                cell ->
                    copies.stream()
                        .mapToDouble(copy -> copy.simulated().getOrDefault(cell, Double.NaN))
                        .sorted()
                        .toArray())
            .toList();
    return List.of(
        Layer.ribbon(years, quantiles(sorted, 0.05), quantiles(sorted, 0.95)).named("Simulated"),
        Layer.line(years, quantiles(sorted, 0.5)).named("Simulated"),
        Layer.points(years, observed).named("Observed"));
  }

  private static double[] quantiles(List<double[]> sorted, double probability) {
    return sorted.stream().mapToDouble(values -> Quantiles.ofSorted(values, probability)).toArray();
  }
}
