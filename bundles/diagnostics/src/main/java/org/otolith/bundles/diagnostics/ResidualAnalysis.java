package org.otolith.bundles.diagnostics;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Settings;
import org.otolith.api.report.Column;
import org.otolith.api.report.Numbers;
import org.otolith.api.report.ReportTable;
import org.otolith.api.result.Check;
import org.otolith.api.result.Check.Status;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.RunResult;
import org.otolith.api.run.Analysis;
import org.otolith.api.run.Fit;
import org.otolith.api.run.Run;
import org.otolith.bundles.diagnostics.ResidualSet.Point;

/** Pearson, one-step-ahead and process residuals, with tests of each. */
@Component
public final class ResidualAnalysis implements Analysis {
  private static final List<String> COLUMNS =
      List.of("kind", "series", "sex", "year", "bin", "residual");

  @Override
  public Description description() {
    return Description.of(
            "residuals", "Tests the Pearson, one-step-ahead and process residuals of a fit.")
        .citing(
            "Francis (2011) Canadian Journal of Fisheries and Aquatic Sciences 68; Thygesen et al."
                + " (2017) Environmental and Ecological Statistics 24");
  }

  @Override
  public RunResult run(Run run, Settings options) {
    Fit fit = run.fit();
    Findings findings =
        new Findings(
            fit.result(),
            "Residuals",
            "Ordinary residuals are correlated, and too small wherever the model has bent towards"
                + " the data. One-step-ahead and process residuals are not: under the true model"
                + " they are independent standard normals.");
    List<Row> rows = new ArrayList<>();
    List<ResidualSet> pearson = Residuals.pearson(fit.result());
    reportPearson(findings, pearson, fit.result().scalarFits().size());
    addRows(rows, "pearson", pearson);
    Check sdnr = sdnrCheck(fit.result());
    if (Double.isFinite(fit.result().objective())) {
      Spreads spreads = new Spreads(fit);
      List<ResidualCheck> own = ResidualCheck.all(run, fit, spreads);
      for (ResidualCheck check : own) {
        addRows(rows, check.kind().id, check.sets());
        check.values().ifPresent(values -> findings.result.value(check.kind().key(), values));
      }
      boolean passed =
          sdnr.status() == Status.PASS
              && own.stream().allMatch(check -> check.check().status() == Status.PASS);
      if (fit.result().convergence().converged()
          && (spreads.anyOfPenalised() || (spreads.anyBesidePenalised() && !passed))) {
        testIntegrated(run, findings, new PenalisedSpreads(run, fit, spreads), sdnr, own);
      } else {
        findings.result.check(sdnr);
        own.forEach(check -> check.report(findings, check.check()));
      }
    } else {
      findings.result.check(sdnr);
    }
    findings.result.table(new Table("residuals", COLUMNS, rows));
    return findings.build();
  }

  /** Residuals on a scale that is too small would blame the data for the method's fault. */
  private static void testIntegrated(
      Run run, Findings findings, PenalisedSpreads spreads, Check sdnr, List<ResidualCheck> own) {
    findings.result.check(
        spreads
            .integrated()
            .filter(refit -> sdnr.status() != Status.PASS)
            .map(refit -> sdnrCheck(refit.result()))
            .map(
                check ->
                    new Check(
                        check.name(),
                        check.status(),
                        check.finding() + " That is with the processes integrated out."))
            .orElse(PenalisedSpreads.inDoubt(sdnr)));
    spreads.report(findings);
    if (spreads.integrated().isEmpty()) {
      own.forEach(check -> check.report(findings, PenalisedSpreads.inDoubt(check.check())));
      return;
    }
    Fit fit = spreads.integrated().get();
    List<Row> rows = new ArrayList<>();
    Map<String, Object> values = new LinkedHashMap<>();
    for (ResidualCheck check : ResidualCheck.all(run, fit, new Spreads(fit))) {
      check.report(findings, check.check());
      addRows(rows, check.kind().id, check.sets());
      check.values().ifPresent(each -> values.put(check.kind().key(), each));
    }
    findings.result.value("integrated_refit", values);
    findings.result.table(new Table("residuals_integrated", COLUMNS, rows));
  }

  /**
   * Francis (2011) holds that the SDNR of compositions is no test, so only the others are judged.
   *
   * @param scalars how many of the sets, which come first, are catches and indices
   */
  private static void reportPearson(Findings findings, List<ResidualSet> sets, int scalars) {
    ReportTable.Builder table =
        ReportTable.builder(
            "The standard deviation of the normalised (Pearson) residuals. Above its limit, a"
                + " series fits worse than its stated error allows. Compositions have no limit, as"
                + " their cells are correlated.",
            Column.text("Series"),
            Column.fixed("Residuals", 0),
            Column.fixed("SDNR", 2),
            Column.fixed("Limit", 2));
    Map<String, Double> sdnr = new LinkedHashMap<>();
    for (int s = 0; s < sets.size(); s++) {
      ResidualSet set = sets.get(s);
      double limit = s < scalars ? set.sdLimit(Chance.WARN / scalars) : Double.NaN;
      table.row(ResidualFigures.title(set), set.points().size(), set.sd(), limit);
      if (s < scalars) {
        addSexes(table, set);
      }
      sdnr.put(set.name(), set.sd());
    }
    findings.show(table.build());
    findings.result.value("sdnr", sdnr);
  }

  private static Check sdnrCheck(FitResult fit) {
    int scalars = fit.scalarFits().size();
    List<String> poor =
        Residuals.pearson(fit).stream()
            .limit(scalars)
            .filter(set -> set.sd() > set.sdLimit(Chance.WARN / scalars))
            .map(set -> ResidualFigures.title(set) + " (SDNR " + Numbers.fixed(set.sd(), 2) + ")")
            .toList();
    return new Check(
        "Fit to catches and indices",
        poor.isEmpty() ? Status.PASS : Status.WARN,
        poor.isEmpty()
            ? "Each series fits as well as its stated error allows."
            : "These fit worse than their stated errors allow: " + String.join(", ", poor) + ".");
  }

  /** Shows each sex of a series that has both. Only the whole series is judged. */
  private static void addSexes(ReportTable.Builder table, ResidualSet set) {
    for (String sex : List.of("female", "male")) {
      List<Point> own =
          set.points().stream().filter(point -> sex.equals(point.cell().sex())).toList();
      if (!own.isEmpty() && own.size() < set.points().size()) {
        String title = ResidualFigures.title(set) + ", " + sex;
        table.row(title, own.size(), new ResidualSet(set.name(), own).sd(), Double.NaN);
      }
    }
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
