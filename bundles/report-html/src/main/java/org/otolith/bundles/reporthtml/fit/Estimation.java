package org.otolith.bundles.reporthtml.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.otolith.api.report.Block;
import org.otolith.api.report.Column;
import org.otolith.api.report.Numbers;
import org.otolith.api.report.ReportTable;
import org.otolith.api.report.Section;
import org.otolith.api.result.Convergence;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.bundles.reporthtml.text.Phrases;

/** The objective and the parameters, as tables. */
final class Estimation {
  /** A table with more rows than this would bury the rest of the report. */
  private static final int LONG_TABLE = 100;

  private Estimation() {}

  static Section objective(FitResult fit) {
    ReportTable.Builder table =
        ReportTable.builder(
            "The components of the objective, a negative log-likelihood with priors and penalties.",
            Column.text("Component"),
            Column.fixed("Value", 3));
    for (Map.Entry<String, Double> component : fit.components().entrySet()) {
      table.row(component.getKey(), component.getValue());
    }
    table.row("Total", fit.objective());
    Convergence search = fit.convergence();
    String text =
        "The search took "
            + Phrases.count(search.iterations(), "iteration")
            + (search.restarts() > 0 ? " and " + Phrases.count(search.restarts(), "restart") : "")
            + (Double.isNaN(fit.aic())
                ? ". The fit has no AIC."
                : ". AIC, with every constant of the densities restored, is "
                    + Numbers.fixed(fit.aic(), 2)
                    + ".");
    return Section.of("Likelihood", new Block.Paragraph(text), table.build());
  }

  static Section parameters(FitResult fit) {
    ReportTable.Builder estimated =
        ReportTable.builder(
            fit.isSampled()
                ? "Posterior medians, standard deviations and highest-density intervals."
                : "Estimated parameters. Intervals are symmetric on the scale of estimation.",
            Quantities.columns(Column.text("Parameter"), false));
    ReportTable.Builder fixed =
        ReportTable.builder("Fixed parameters", Column.text("Parameter"), Column.number("Value"));
    int free = 0;
    int held = 0;
    int penalised = 0;
    int integrated = 0;
    for (ParameterEstimate each : fit.parameters()) {
      switch (each.role()) {
        case ESTIMATED -> {
          String name = each.label() + (each.atBound() ? " (on a bound)" : "");
          estimated.row(name, each.value(), each.se(), each.lower(), each.upper());
          free++;
        }
        case FIXED -> {
          fixed.row(each.label(), each.value());
          held++;
        }
        case PENALISED -> penalised++;
        case INTEGRATED -> integrated++;
      }
    }
    String text =
        "The model estimates "
            + Phrases.count(free, "parameter")
            + states(penalised, " under the penalty of a process")
            + states(
                integrated,
                fit.isSampled()
                    ? " sampled with them"
                    : " integrated out by the Laplace approximation")
            + ". The file parameters.csv lists every one.";
    List<Block> blocks = new ArrayList<>(List.of(new Block.Paragraph(text)));
    if (free > 0) {
      blocks.add((free > LONG_TABLE ? estimated.folded() : estimated).sortable().build());
    }
    if (held > 0) {
      blocks.add(fixed.folded().build());
    }
    return new Section("Parameters", blocks);
  }

  private static String states(int count, String treatment) {
    return count == 0 ? "" : ", and " + Phrases.count(count, "state") + treatment;
  }
}
