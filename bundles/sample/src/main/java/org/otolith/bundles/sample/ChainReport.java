package org.otolith.bundles.sample;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.input.Location;
import org.otolith.api.model.Quantity;
import org.otolith.api.plugin.Description;
import org.otolith.api.report.Axis;
import org.otolith.api.report.Block;
import org.otolith.api.report.Column;
import org.otolith.api.report.Figure;
import org.otolith.api.report.Layer;
import org.otolith.api.report.ReportTable;
import org.otolith.api.report.Section;
import org.otolith.api.result.RunResult;
import org.otolith.bundles.sample.chains.Effort;
import org.otolith.bundles.sample.chains.Plan;
import org.otolith.bundles.sample.stats.Marginal;
import org.otolith.bundles.sample.stats.Mixing;

/** The account of the chains: how they were run, their traces and their diagnostics. */
final class ChainReport {
  private static final int SLOWEST_TRACED = 4;
  private static final int TRACE_POINTS = 250;

  private ChainReport() {}

  static void addTo(RunResult.Builder result, Plan plan, Findings findings) {
    Assessment assessment = findings.assessment;
    Effort effort = findings.effort;
    Map<String, Object> tree = new LinkedHashMap<>();
    tree.put("sampler", plan.settings().toTree());
    tree.put("chains", plan.chains());
    tree.put("warmup", plan.warmUp());
    tree.put("draws", findings.draws);
    tree.put("thin", plan.thin());
    tree.put("summarised_draws", plan.chains() * findings.variables.length());
    tree.put("evaluations", effort.evaluations());
    tree.put("acceptance", effort.acceptance());
    tree.put("truncated", effort.truncated());
    result.value("max_rhat", assessment.maxRhat()).value("min_ess_bulk", assessment.minEssBulk());
    result.value("min_ess_tail", assessment.minEssTail()).value("divergences", effort.divergent());
    result.value("sampling", tree);
    assessment.checks().forEach(result::check);
    result.summary(
        Assessment.format(
            "%d chains of %d draws: largest R-hat %.4f, least bulk ESS %.0f, least tail ESS %.0f, %d divergent",
            plan.chains(),
            findings.draws,
            assessment.maxRhat(),
            assessment.minEssBulk(),
            assessment.minEssTail(),
            effort.divergent()));
    List<Diagnosed> totals = findings.totals();
    result.table(
        table(Stream.concat(findings.unknowns.stream(), totals.stream()).toList(), plan.chains()));
    result.section(
        Section.of(
            "Markov chains",
            new Block.Paragraph(method(plan, findings)),
            traces(findings, totals),
            diagnostics(
                    "The ten parameters that mixed most slowly.",
                    assessment.slowestFirst().stream().limit(10).toList())
                .build(),
            diagnostics("Diagnostics of every parameter and state.", findings.unknowns)
                .sortable()
                .folded()
                .build()));
  }

  private static String method(Plan plan, Findings findings) {
    Description sampler = plan.sampler().description();
    int stride = findings.variables.stride();
    return Assessment.format(
            "%d chains each kept %d draws after a warm-up of %d%s. The sampler was %s%s. %s",
            plan.chains(),
            findings.draws,
            plan.warmUp(),
            plan.thin() > 1 ? ", with " + plan.thin() + " steps to a draw" : "",
            sampler.id(),
            sampler.citation().isEmpty() ? "" : ", after " + sampler.citation(),
            sampler.summary())
        + (stride > 1 ? " Summaries and diagnostics use one draw in " + stride + "." : "")
        + " R-hat and effective sample sizes (ESS) are rank-normalised, as in Vehtari and others (2021).";
  }

  private static Figure traces(Findings findings, List<Diagnosed> totals) {
    Map<String, double[][]> traced = new LinkedHashMap<>();
    traced.put("Log density", findings.variables.logDensity());
    String lastSsb = Cell.ofYear(findings.mode.result().years().last()).label(Quantity.SSB);
    Stream.concat(
            totals.stream().filter(each -> each.label().equals(lastSsb)),
            findings.assessment.slowestFirst().stream().limit(SLOWEST_TRACED))
        .forEach(each -> traced.put(each.label(), each.draws().get()));
    int skip = (findings.variables.length() - 1) / TRACE_POINTS + 1;
    int[] shown =
        IntStream.iterate(0, i -> i < findings.variables.length(), i -> i + skip).toArray();
    double[] x =
        Arrays.stream(shown)
            .mapToDouble(i -> 1 + (double) i * findings.variables.stride())
            .toArray();
    Figure.Builder figure =
        Figure.builder(
                "traces",
                "Traces after warm-up, with the parameters that mixed most slowly. The chains should overlap, without trend.")
            .x(Axis.of("Draw").whole())
            .y(Axis.of("Value").perPanel())
            .columns(2);
    traced.forEach(
        (label, chains) -> {
          figure.panel(label);
          for (int c = 0; c < chains.length; c++) {
            double[] chain = chains[c];
            figure.add(
                Layer.line(x, Arrays.stream(shown).mapToDouble(i -> chain[i]).toArray())
                    .faint()
                    .named("Chain " + (c + 1)));
          }
        });
    return figure.build();
  }

  private static ReportTable.Builder diagnostics(String caption, List<Diagnosed> variables) {
    ReportTable.Builder table =
        ReportTable.builder(
            caption,
            Column.text("Parameter"),
            Column.number("Median"),
            Column.fixed("R-hat", 3),
            Column.fixed("Bulk ESS", 0),
            Column.fixed("Tail ESS", 0),
            Column.fixed("Largest Geweke |z|", 1));
    for (Diagnosed each : variables) {
      Mixing mixing = each.mixing();
      double geweke = Arrays.stream(each.geweke()).map(Math::abs).max().orElseThrow();
      table.row(
          each.label(),
          each.marginal().median(),
          mixing.rhat(),
          mixing.essBulk(),
          mixing.essTail(),
          geweke);
    }
    return table;
  }

  private static Table table(List<Diagnosed> variables, int chains) {
    List<String> columns =
        new ArrayList<>(
            List.of(
                "variable",
                "median",
                "mean",
                "sd",
                "lower",
                "upper",
                "rhat",
                "ess_bulk",
                "ess_tail",
                "mcse_mean"));
    IntStream.rangeClosed(1, chains).forEach(chain -> columns.add("geweke_z_" + chain));
    List<Row> rows = new ArrayList<>();
    for (Diagnosed each : variables) {
      Marginal marginal = each.marginal();
      Mixing mixing = each.mixing();
      Map<String, Object> cells = new HashMap<>(Map.of("variable", each.label()));
      DoubleStream.concat(
              DoubleStream.of(
                  marginal.median(),
                  each.mean(),
                  marginal.sd(),
                  marginal.lower(),
                  marginal.upper(),
                  mixing.rhat(),
                  mixing.essBulk(),
                  mixing.essTail(),
                  mixing.mcseMean()),
              Arrays.stream(each.geweke()))
          .forEachOrdered(figure -> cells.put(columns.get(cells.size()), figure));
      rows.add(new Row(cells, Location.NONE));
    }
    return new Table("diagnostics", columns, rows);
  }
}
