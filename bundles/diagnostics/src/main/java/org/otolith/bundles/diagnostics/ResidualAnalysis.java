package org.otolith.bundles.diagnostics;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Settings;
import org.otolith.api.report.Block;
import org.otolith.api.report.Column;
import org.otolith.api.report.Numbers;
import org.otolith.api.report.ReportTable;
import org.otolith.api.result.Check.Status;
import org.otolith.api.result.CompositionFit;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.ProcessStep;
import org.otolith.api.result.Residual;
import org.otolith.api.result.RunResult;
import org.otolith.api.result.ScalarFit;
import org.otolith.api.run.Analysis;
import org.otolith.api.run.Fit;
import org.otolith.api.run.Outcome;
import org.otolith.api.run.Run;
import org.otolith.bundles.diagnostics.ResidualSet.Point;

/** Pearson, one-step-ahead and process residuals, with tests of each. */
@Component
public final class ResidualAnalysis implements Analysis {
  /** The chances that a sound model gets a warning and a failure, over all tests of one check. */
  private static final double WARN_LEVEL = 0.05;

  private static final double FAIL_LEVEL = 0.001;

  /** The share of the way to a draw over which the steps' slopes are taken. */
  private static final double NUDGE = 1e-5;

  private static final List<String> TESTS =
      List.of("mean", "sd", "year_correlation", "bin_correlation", "normality", "bin_bias");

  @Override
  public Description description() {
    return Description.of(
            "residuals", "Tests the Pearson, one-step-ahead and process residuals of a fit.")
        .citing(
            "Francis (2011) Canadian Journal of Fisheries and Aquatic Sciences 68; Thygesen et al. (2017) Environmental and Ecological Statistics 24");
  }

  @Override
  public RunResult run(Run run, Settings options) {
    Fit fit = run.fit();
    Findings findings =
        new Findings(
            fit.result(),
            "Residuals",
            "Ordinary residuals are correlated, and too small wherever the model has bent towards the data. One-step-ahead and process residuals are not: under the true model they are independent standard normals.");
    List<Row> rows = new ArrayList<>();
    List<ResidualSet> pearson = pearson(fit.result());
    reportPearson(findings, pearson);
    addRows(rows, "pearson", pearson);
    if (Double.isFinite(fit.result().objective())) {
      List<Outcome<List<ResidualSet>>> sets =
          run.parallel("residuals", 2, i -> i == 0 ? oneStepAhead(run, fit) : process(run, fit));
      findings.show(new Block.Heading("One-step-ahead residuals"));
      findings.say(
          "Each observation is placed in its distribution given the observations before it, with the parameters at their estimates. One that only serves to estimate a free value, such as the catch behind a free fishing intensity, has no residual.");
      test(findings, rows, "One-step-ahead residuals", "one_step_ahead", sets.get(0));
      if (!fit.result().processSteps().isEmpty()) {
        findings.show(new Block.Heading("Process residuals"));
        findings.say(
            "These are the standardised steps of one draw of the states, given all the data.");
        test(findings, rows, "Process residuals", "process", sets.get(1));
      }
    }
    findings.result.table(
        new Table("residuals", List.of("kind", "series", "sex", "year", "bin", "residual"), rows));
    return findings.build();
  }

  private static List<ResidualSet> pearson(FitResult fit) {
    List<ResidualSet> sets = new ArrayList<>();
    for (ScalarFit series : fit.scalarFits()) {
      sets.add(
          new ResidualSet(
              series.series().path(),
              series.points().stream()
                  .map(each -> new Point(each.cell(), each.residual()))
                  .toList()));
    }
    for (CompositionFit series : fit.compositionFits()) {
      List<Point> points = new ArrayList<>();
      for (CompositionFit.Year sample : series.samples()) {
        for (int b = 0; b < sample.cells().size(); b++) {
          points.add(
              new Point(sample.cells().get(b).withYear(sample.year()), sample.residuals()[b]));
        }
      }
      sets.add(new ResidualSet(series.series().path(), points));
    }
    return sets;
  }

  private static List<ResidualSet> oneStepAhead(Run run, Fit fit) {
    Map<String, List<Point>> bySeries = new TreeMap<>();
    for (Residual each : fit.oneStepAhead(run.random("one-step-ahead residuals", 0))) {
      bySeries
          .computeIfAbsent(each.series().path(), path -> new ArrayList<>())
          .add(new Point(each.cell(), each.value()));
    }
    return sets(bySeries);
  }

  /**
   * The draw is from a normal approximation, so the steps must be linear in it too. The curvature
   * of a step such as survival would otherwise swamp a small SD.
   */
  private static List<ResidualSet> process(Run run, Fit fit) {
    Map<String, Double> mode = fit.result().point();
    Map<String, Double> near = new LinkedHashMap<>(mode);
    fit.drawStates(run.random("process residuals", 0))
        .forEach((label, drawn) -> near.merge(label, drawn, (at, to) -> at + NUDGE * (to - at)));
    List<ProcessStep> steps = fit.specification().evaluate(mode).processSteps();
    List<ProcessStep> nudged = fit.specification().evaluate(near).processSteps();
    Map<String, List<Point>> byProcess = new TreeMap<>();
    for (int i = 0; i < steps.size(); i++) {
      ProcessStep step = steps.get(i);
      double at = step.deviation() / step.sd();
      double slope = (nudged.get(i).deviation() / nudged.get(i).sd() - at) / NUDGE;
      byProcess
          .computeIfAbsent(step.process(), name -> new ArrayList<>())
          .add(new Point(step.cell(), at + slope));
    }
    return sets(byProcess);
  }

  private static List<ResidualSet> sets(Map<String, List<Point>> byName) {
    return byName.entrySet().stream()
        .map(each -> new ResidualSet(each.getKey(), each.getValue()))
        .toList();
  }

  /**
   * Francis (2011) holds that the SDNR of compositions is no test, so only the others are judged.
   */
  private static void reportPearson(Findings findings, List<ResidualSet> sets) {
    ReportTable.Builder table =
        ReportTable.builder(
            "The standard deviation of the normalised (Pearson) residuals. Above its limit, a series fits worse than its stated error allows. Compositions have no limit, as their cells are correlated.",
            Column.text("Series"),
            Column.fixed("Residuals", 0),
            Column.fixed("SDNR", 2),
            Column.fixed("Limit", 2));
    Map<String, Double> sdnr = new LinkedHashMap<>();
    List<String> poor = new ArrayList<>();
    for (ResidualSet set : sets) {
      double limit = set.name().endsWith("_comp") ? Double.NaN : set.sdLimit();
      table.row(ResidualFigures.title(set), set.points().size(), set.sd(), limit);
      sdnr.put(set.name(), set.sd());
      if (set.sd() > limit) {
        poor.add(ResidualFigures.title(set) + " (SDNR " + Numbers.fixed(set.sd(), 2) + ")");
      }
    }
    findings.show(table.build());
    findings.result.value("sdnr", sdnr);
    findings.check(
        "Fit to catches and indices",
        poor.isEmpty() ? Status.PASS : Status.WARN,
        poor.isEmpty()
            ? "Each series fits as well as its stated error allows."
            : "These fit worse than their stated errors allow: " + String.join(", ", poor) + ".");
  }

  private static void test(
      Findings findings,
      List<Row> rows,
      String name,
      String kind,
      Outcome<List<ResidualSet>> outcome) {
    List<ResidualSet> sets = outcome.value().orElse(List.of());
    List<List<ResidualSet.Test>> tests = sets.stream().map(ResidualSet::tests).toList();
    long count =
        tests.stream().flatMap(List::stream).filter(test -> !Double.isNaN(test.p())).count();
    addRows(rows, kind, sets);
    if (count == 0) {
      findings.check(
          name,
          Status.WARN,
          outcome.value().isEmpty()
              ? "They could not be worked out: " + outcome.failure()
              : "There are too few to test.");
      return;
    }
    ReportTable.Builder table =
        ReportTable.builder(
            name + ": their statistics, each with its p-value.",
            Column.text("Series"),
            Column.fixed("Residuals", 0),
            Column.text("Mean"),
            Column.text("SD"),
            Column.text("Correlation over years"),
            Column.text("Over bins"),
            Column.text("Anderson-Darling"),
            Column.text("Bias by bin (F)"));
    Map<String, Object> values = new LinkedHashMap<>();
    List<String> faults = new ArrayList<>();
    double smallest = 1;
    for (int s = 0; s < sets.size(); s++) {
      List<Object> cells =
          new ArrayList<>(List.of(ResidualFigures.title(sets.get(s)), sets.get(s).points().size()));
      Map<String, Object> entry = new LinkedHashMap<>(Map.of("count", sets.get(s).points().size()));
      List<String> failures = new ArrayList<>();
      for (int t = 0; t < TESTS.size(); t++) {
        ResidualSet.Test test = tests.get(s).get(t);
        cells.add(
            Double.isNaN(test.p())
                ? ""
                : Numbers.fixed(test.statistic(), 2)
                    + " ("
                    + (test.p() < 0.001 ? "<0.001" : Numbers.fixed(test.p(), 3))
                    + ")");
        entry.put(TESTS.get(t), test.statistic());
        entry.put(TESTS.get(t) + "_p", test.p());
        if (test.p() * count < WARN_LEVEL) {
          failures.add(test.failure());
          smallest = Math.min(smallest, test.cautious() ? 1 : test.p() * count);
        }
      }
      table.row(cells.toArray());
      values.put(sets.get(s).name(), entry);
      if (!failures.isEmpty()) {
        faults.add(
            "Those of " + ResidualFigures.title(sets.get(s)) + " " + Words.list(failures) + ".");
      }
    }
    findings.show(table.build());
    ResidualFigures.of(kind, name, sets).forEach(findings::show);
    findings.result.value(kind + "_residuals", values);
    findings.check(
        name,
        faults.isEmpty() ? Status.PASS : smallest < FAIL_LEVEL ? Status.FAIL : Status.WARN,
        faults.isEmpty()
            ? "They look like independent standard normals in all " + count + " tests."
            : String.join(" ", faults));
  }

  private static void addRows(List<Row> rows, String kind, List<ResidualSet> sets) {
    for (ResidualSet set : sets) {
      for (Point point : set.points()) {
        rows.add(
            Row.of(
                "kind",
                kind,
                "series",
                set.name(),
                "sex",
                point.cell().sex(),
                "year",
                point.cell().year(),
                "bin",
                point.cell().bin(),
                "residual",
                point.value()));
      }
    }
  }
}
