package org.otolith.bundles.compare;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.math.Vectors;
import org.otolith.api.report.Axis;
import org.otolith.api.report.Block;
import org.otolith.api.report.Column;
import org.otolith.api.report.Figure;
import org.otolith.api.report.Layer;
import org.otolith.api.report.ReportTable;
import org.otolith.api.report.Section;
import org.otolith.api.result.CompositionFit;
import org.otolith.api.result.RunResult;
import org.otolith.api.run.Outcome;
import org.otolith.api.run.Run;
import org.otolith.bundles.compare.Correlations.Lag;
import org.otolith.bundles.compare.Correlations.Pair;

/** Shows, for each series and fit, the {@link Correlations} that were found and expected. */
final class CorrelationReport {
  private static final List<String> COLUMNS =
      List.of("fit", "table", "fleet", "lag", "observed", "expected", "lower", "upper");

  private record Task(Compared fit, CompositionFit series) {}

  private record Found(String fit, CompositionFit series, Correlations correlations) {}

  private final List<Block> blocks = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();
  private final ReportTable.Builder table =
      ReportTable.builder(
          "The correlation of neighbouring bins, and how many lags fall outside their band.",
          Column.text("Series"),
          Column.text("Fit"),
          Column.fixed("Observed", 2),
          Column.fixed("Expected", 2),
          Column.fixed("Lags outside", 0),
          Column.fixed("Of", 0));

  private CorrelationReport() {}

  static void report(Run run, List<Compared> fits, int simulations, RunResult.Builder result) {
    List<Task> tasks = new ArrayList<>();
    for (String title : Compared.seriesIn(fits)) {
      fits.forEach(fit -> fit.series(title).ifPresent(each -> tasks.add(new Task(fit, each))));
    }
    List<Outcome<Found>> outcomes =
        run.parallel("correlations", tasks.size(), i -> simulate(run, tasks.get(i), simulations));
    Map<String, List<Found>> bySeries = new LinkedHashMap<>();
    for (int i = 0; i < tasks.size(); i++) {
      String title = Compared.title(tasks.get(i).series());
      Found found = outcomes.get(i).value().orElse(null);
      if (found == null || found.correlations().lags().isEmpty()) {
        String why = found == null ? outcomes.get(i).failure() : "it has too few samples or bins";
        result.warning(
            tasks.get(i).fit().name() + ": no residual correlations for " + title + ": " + why);
      } else {
        bySeries.computeIfAbsent(title, key -> new ArrayList<>()).add(found);
      }
    }
    if (!bySeries.isEmpty()) {
      new CorrelationReport().show(bySeries, simulations, result);
    }
  }

  private static Found simulate(Run run, Task task, int simulations) {
    CompositionFit series = task.series();
    var random = run.random("correlations of " + Compared.title(series), 0);
    var density = FittedDensity.of(run, task.fit(), series);
    return new Found(
        task.fit().name(), series, new Correlations(series, density, simulations, random));
  }

  private void show(Map<String, List<Found>> bySeries, int simulations, RunResult.Builder result) {
    blocks.add(
        new Block.Paragraph(
            "A residual is an observed proportion less its prediction. Those of two bins are"
                + " correlated over years, and so are those of "
                + simulations
                + " data sets drawn from the fitted likelihood. A likelihood that suits the data"
                + " expects the correlations that are found. The drawn data are not refitted, so a"
                + " very flexible model can stray from the band under the right likelihood too."));
    bySeries.forEach(
        (title, all) -> {
          blocks.add(new Block.Heading(title));
          blocks.add(byLag(title, all));
          blocks.add(matrices(title, all));
          all.forEach(found -> tabulate(title, found));
        });
    blocks.add(table.sortable().build());
    result.section(new Section("Residual correlations", blocks));
    result.table(new Table("compare_correlations", COLUMNS, rows));
  }

  private static Figure byLag(String title, List<Found> all) {
    String caption = title + ": the mean correlation by lag, and where 95% of simulations lie.";
    Figure.Builder figure = Figure.builder("correlation by lag " + title, caption);
    for (Found found : all) {
      List<Lag> lags = found.correlations().lags();
      double[] x = Vectors.of(lags, Lag::lag);
      figure
          .panel(found.fit())
          .add(Layer.horizontalLine(0))
          .add(Layer.points(x, Vectors.of(lags, Lag::observed)).named("Observed"))
          .add(
              Layer.ribbon(x, Vectors.of(lags, Lag::lower), Vectors.of(lags, Lag::upper))
                  .named("Expected"))
          .add(Layer.line(x, Vectors.of(lags, Lag::expected)).named("Expected"));
    }
    return figure.x(Axis.of("Bins apart").whole()).y(Axis.of("Correlation")).build();
  }

  private static Figure matrices(String title, List<Found> all) {
    String caption = title + ": observed correlations above the diagonal, and expected ones below.";
    Figure.Builder figure = Figure.builder("correlation matrix " + title, caption);
    for (Found found : all) {
      found.correlations().pairs().stream()
          .collect(
              Collectors.groupingBy(
                  pair ->
                      found.fit() + (pair.first().sex() == null ? "" : ", " + pair.first().sex()),
                  LinkedHashMap::new,
                  Collectors.toList()))
          .forEach(
              (panel, pairs) -> {
                double[] smaller = Vectors.of(pairs, pair -> Correlations.bin(pair.first()));
                double[] larger = Vectors.of(pairs, pair -> Correlations.bin(pair.second()));
                figure
                    .panel(panel)
                    .add(Layer.tiles(smaller, larger, Vectors.of(pairs, Pair::observed)));
                figure.add(Layer.tiles(larger, smaller, Vectors.of(pairs, Pair::expected)));
              });
    }
    Axis bins = Axis.of(Compared.bins(all.get(0).series())).whole();
    figure.colour(Axis.of("Correlation").aboutZero().including(1)).shape(Figure.Shape.MAP);
    return figure.x(bins).y(bins).columns(Math.min(4, Math.max(2, all.size()))).build();
  }

  private void tabulate(String title, Found found) {
    List<Lag> lags = found.correlations().lags();
    long outside = lags.stream().filter(Lag::isOutside).count();
    Lag first = lags.get(0);
    table.row(title, found.fit(), first.observed(), first.expected(), outside, lags.size());
    for (Lag lag : lags) {
      rows.add(
          Row.of("fit", found.fit(), "table", found.series().series().table())
              .with("fleet", found.series().series().fleet())
              .with("lag", lag.lag())
              .with("observed", lag.observed())
              .with("expected", lag.expected())
              .with("lower", lag.lower())
              .with("upper", lag.upper()));
    }
  }
}
