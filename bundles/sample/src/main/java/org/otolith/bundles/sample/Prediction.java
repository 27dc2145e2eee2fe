package org.otolith.bundles.sample;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.report.Axis;
import org.otolith.api.report.Block;
import org.otolith.api.report.Column;
import org.otolith.api.report.Figure;
import org.otolith.api.report.Layer;
import org.otolith.api.report.ReportTable;
import org.otolith.api.report.Section;
import org.otolith.api.result.RunResult;
import org.otolith.api.sampling.Posterior;
import org.otolith.bundles.sample.stats.Predictive;

/** How well the model predicts observations that it has not seen: PSIS-LOO and WAIC. */
final class Prediction {
  private final List<Posterior.Observation> observations;
  private final List<Predictive> pointwise;
  private final boolean proper;
  private final long unreliable;

  Prediction(Findings findings) {
    observations = findings.posterior.observations();
    pointwise =
        IntStream.range(0, observations.size())
            .mapToObj(i -> Predictive.of(findings.variables.logLikelihood(i)))
            .toList();
    proper = observations.stream().allMatch(Posterior.Observation::proper);
    unreliable = pointwise.stream().filter(Predictive::isUnreliable).count();
  }

  void addTo(RunResult.Builder result) {
    if (observations.isEmpty()) {
      return;
    }
    Predictive.Total loo = Predictive.Total.of(pointwise, Predictive::loo);
    Predictive.Total waic = Predictive.Total.of(pointwise, Predictive::waic);
    Map<String, Object> ofLoo = tree(loo);
    ofLoo.put("high_pareto_k", unreliable);
    result.value("loo", ofLoo).value("waic", tree(waic)).table(table());
    result.summary(
        Assessment.format(
            "PSIS-LOO elpd %.1f (SE %.1f), with Pareto k above 0.7 for %d of %d observations; WAIC elpd %.1f (SE %.1f)",
            loo.elpd(), loo.se(), unreliable, observations.size(), waic.elpd(), waic.se()));
    ReportTable totals =
        ReportTable.builder(
                "Expected log predictive density (elpd), of which more is better.",
                Column.text("Criterion"),
                Column.fixed("elpd", 1),
                Column.fixed("SE", 1),
                Column.fixed("Effective parameters", 1),
                Column.fixed("−2 elpd", 1))
            .row("PSIS-LOO", loo.elpd(), loo.se(), loo.p(), -2 * loo.elpd())
            .row("WAIC", waic.elpd(), waic.se(), waic.p(), -2 * waic.elpd())
            .build();
    result.section(
        Section.of("Predictive accuracy", new Block.Paragraph(explanation()), totals, shapes()));
  }

  private String explanation() {
    return "Each catch, index value or year's composition is left out in turn, by Pareto-smoothed importance sampling"
        + " (Vehtari, Gelman and Gabry 2017)."
        + (unreliable == 0
            ? ""
            : Assessment.format(
                " For %d of %d observations Pareto k is above 0.7, so both criteria are probably too hopeful. That is usual"
                    + " where an observation has a parameter to itself, as a catch has its year's fishing mortality.",
                unreliable, observations.size()))
        + (proper
            ? ""
            : " A likelihood here is not a distribution, so the criteria compare only models that share it and its sample sizes.");
  }

  private Map<String, Object> tree(Predictive.Total total) {
    Map<String, Object> tree = new LinkedHashMap<>();
    tree.put("elpd", total.elpd());
    tree.put("se", total.se());
    tree.put("p", total.p());
    tree.put("observations", observations.size());
    tree.put("proper", proper);
    return tree;
  }

  private Table table() {
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < observations.size(); i++) {
      Cell cell = observations.get(i).cell();
      Predictive each = pointwise.get(i);
      rows.add(
          Row.of(
                  "component",
                  observations.get(i).component(),
                  "fleet",
                  cell.fleet(),
                  "sex",
                  cell.sex(),
                  "year",
                  cell.year(),
                  "bin",
                  cell.bin())
              .with("elpd_loo", each.loo())
              .with("pareto_k", each.paretoK())
              .with("elpd_waic", each.waic()));
    }
    return new Table(
        "pointwise",
        List.of("component", "fleet", "sex", "year", "bin", "elpd_loo", "pareto_k", "elpd_waic"),
        rows);
  }

  private Figure shapes() {
    Map<String, List<Integer>> components =
        IntStream.range(0, observations.size())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    i -> observations.get(i).component(), LinkedHashMap::new, Collectors.toList()));
    Figure.Builder figure =
        Figure.builder(
                "pareto-k",
                "Pareto k of each observation. Above the line, leaving it out changes the posterior too much to approximate.")
            .x(Axis.of("Observation").whole())
            .y(Axis.of("Pareto k"))
            .add(Layer.horizontalLine(Predictive.UNRELIABLE));
    components.forEach(
        (component, places) ->
            figure.add(
                Layer.points(
                        places.stream().mapToDouble(i -> i + 1).toArray(),
                        places.stream().mapToDouble(i -> pointwise.get(i).paretoK()).toArray())
                    .named(component)));
    return figure.build();
  }
}
