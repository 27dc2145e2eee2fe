package org.otolith.bundles.diagnostics;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.otolith.api.report.Block;
import org.otolith.api.report.Column;
import org.otolith.api.report.Numbers;
import org.otolith.api.report.ReportTable;
import org.otolith.api.result.Check;
import org.otolith.api.result.Check.Status;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.api.run.Fit;
import org.otolith.api.run.FitOptions;
import org.otolith.api.run.Run;

/**
 * Standard deviations that were estimated beside penalised states. Those states bend towards the
 * data at no cost in degrees of freedom, so the estimates are too small. A refit with the states
 * integrated out shows by how much.
 */
final class PenalisedSpreads {
  private static final String NAME = "Standard deviations of a penalised fit";
  private static final String REMEDY = "Set process_errors: integrate, or fix";

  private final List<ParameterEstimate> parameters;
  private final Optional<Fit> integrated;

  PenalisedSpreads(Run run, Fit fit, Spreads spreads) {
    parameters = spreads.parameters();
    integrated =
        refit(
            run, fit, parameters, FitOptions.labelled("integrated refit").withoutStandardErrors());
  }

  /** Refits with the processes integrated out; nothing if that fails or one stays penalised. */
  static Optional<Fit> refit(Run run, Fit fit, List<ParameterEstimate> spreads, FitOptions how) {
    // From an SD that has shrunk to nothing the search has no slope to follow.
    boolean collapsed = spreads.stream().anyMatch(each -> !(each.linkSe() < 1));
    FitOptions options =
        how.startingAt(collapsed ? Map.of() : fit.result().point()).withoutRestarts();
    return run.parallel(
            "integrated refit",
            1,
            i -> run.fit(fit.specification().with("process_errors", "integrate"), options))
        .get(0)
        .value()
        .filter(refit -> refit.result().convergence().converged())
        .filter(refit -> !new Spreads(refit).anyOfPenalised());
  }

  /** Returns the refit, if it could be made. */
  Optional<Fit> integrated() {
    return integrated;
  }

  /** Returns the verdict of a check whose scale cannot be trusted. */
  static Check inDoubt(Check check) {
    return check.status() == Status.PASS
        ? check
        : new Check(
            check.name(),
            Status.WARN,
            "A penalised fit makes its estimated standard deviations too small, which alone could"
                + " give this finding; set process_errors: integrate to tell. "
                + check.finding());
  }

  void report(Findings findings) {
    if (integrated.isEmpty()) {
      findings.check(
          NAME,
          Status.WARN,
          "A penalised fit underestimates "
              + parameters.stream().map(ParameterEstimate::label).collect(Collectors.joining(", "))
              + ", so its intervals are too narrow. No refit with the processes integrated out"
              + " could be made to show by how much. "
              + REMEDY
              + " the standard deviations.");
      return;
    }
    Map<String, Double> point = integrated.get().result().point();
    ReportTable.Builder table =
        ReportTable.builder(
            "The estimated standard deviations, both ways.",
            Column.text("Parameter"),
            Column.number("Penalised"),
            Column.number("Integrated"));
    Map<String, Object> values = new LinkedHashMap<>();
    List<String> low = new ArrayList<>();
    for (ParameterEstimate each : parameters) {
      double value = each.scale().natural(point.getOrDefault(each.label(), Double.NaN));
      table.row(each.label(), each.value(), value);
      values.put(
          each.label(), new TreeMap<>(Map.of("penalised", each.value(), "integrated", value)));
      // One on a bound has no interval.
      if (value > (each.linkSe() < 1 ? each.upper() : 2 * each.value())) {
        low.add(
            each.label()
                + (" (" + Numbers.brief(each.value(), 2))
                + (", against " + Numbers.brief(value, 2) + " integrated)"));
      }
    }
    findings.result.value("penalised_sd", values);
    findings.show(new Block.Heading(NAME));
    findings.say(
        "Penalised states bend towards the data, so standard deviations that are estimated with"
            + " them come out too small. The model was refitted with its processes integrated out,"
            + " and the residuals below are that refit's.");
    findings.show(table.build());
    findings.check(
        NAME,
        low.isEmpty() ? Status.PASS : Status.WARN,
        (low.isEmpty()
                ? "Integrating the processes out raises none beyond its interval."
                : "Penalising the processes underestimates "
                    + Words.list(low)
                    + ", so the intervals are too narrow. The method causes this, whatever the"
                    + " data. "
                    + REMEDY
                    + (low.size() == 1 ? " it." : " them."))
            + " The residual tests are of the integrated refit.");
  }
}
