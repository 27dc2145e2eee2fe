package org.otolith.bundles.diagnostics;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.math.Scale;
import org.otolith.api.model.Quantity;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.report.Column;
import org.otolith.api.report.Numbers;
import org.otolith.api.report.ReportTable;
import org.otolith.api.result.Check.Status;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.api.result.ParameterEstimate.Role;
import org.otolith.api.result.RunResult;
import org.otolith.api.run.Analysis;
import org.otolith.api.run.Fit;
import org.otolith.api.run.FitOptions;
import org.otolith.api.run.Run;

/** Searches again from scattered starting values, to see whether the fit is the best optimum. */
@Component
public final class Jitter implements Analysis {
  /** Objectives this close are one optimum. */
  private static final double SAME = 1e-3;

  /**
   * A better optimum matters when it is better by this much, or moves a last-year total by this
   * share.
   */
  private static final double MATERIAL_GAIN = 0.5;

  private static final double MATERIAL_SHIFT = 0.05;

  @Override
  public Description description() {
    return Description.of(
        "jitter",
        "Repeats the whole search from scattered starting values, and counts where it ends.",
        Option.integer("starts", "How many searches.").between(1, 10_000).orElse(10),
        Option.number(
                "sd",
                "The scatter of each start on its scale; relative for a parameter that has no"
                    + " transform.")
            .positive()
            .orElse(0.25));
  }

  @Override
  public RunResult run(Run run, Settings options) {
    Fit full = run.fit();
    FitResult base = full.result();
    List<ParameterEstimate> starts = full.specification().evaluate(Map.of()).parameters();
    List<String> labels =
        IntStream.rangeClosed(1, options.integer("starts")).mapToObj(i -> "start " + i).toList();
    List<Attempt> attempts =
        Attempt.all(
            run,
            "jitters",
            labels,
            i -> {
              Map<String, Double> start =
                  scatter(starts, options.number("sd"), run.random("jitter", i));
              return run.fit(
                      full.specification(),
                      FitOptions.labelled("jittered " + labels.get(i))
                          .searchingFrom(start)
                          .withoutStandardErrors())
                  .result();
            });
    Findings findings =
        new Findings(
            base,
            "Jitter",
            "The search was repeated "
                + labels.size()
                + " times, with each starting value moved by a normal draw of SD "
                + Numbers.brief(options.number("sd"))
                + ". None should end lower than the fit.");
    findings.show(table(base, attempts));
    findings.mark(attempts);
    List<Attempt> elsewhere =
        attempts.stream()
            .filter(each -> each.counts() && Math.abs(each.objective() - base.objective()) >= SAME)
            .toList();
    for (Quantity quantity :
        elsewhere.isEmpty() ? List.<Quantity>of() : base.headlines().stream().limit(1).toList()) {
      findings.show(
          Totals.overlay(
                  "jitter",
                  "The " + Words.of(quantity) + " of the searches that ended elsewhere.",
                  quantity,
                  base,
                  elsewhere)
              .build());
    }
    findings.result.table(Totals.table("jitter", "start", base, attempts));
    judge(findings, base, attempts, elsewhere);
    return findings.build();
  }

  /** States that are integrated out have no start that matters. */
  private static Map<String, Double> scatter(
      List<ParameterEstimate> starts, double sd, RandomGenerator random) {
    Map<String, Double> point = new HashMap<>();
    for (ParameterEstimate each : starts) {
      if (each.role() == Role.ESTIMATED || each.role() == Role.PENALISED) {
        boolean relative =
            each.role() == Role.ESTIMATED && each.scale() == Scale.IDENTITY && each.link() != 0;
        point.put(
            each.label(),
            each.link() + (relative ? Math.abs(each.link()) : 1) * sd * random.nextGaussian());
      }
    }
    return point;
  }

  private static void judge(
      Findings findings, FitResult base, List<Attempt> attempts, List<Attempt> elsewhere) {
    long converged = attempts.stream().filter(Attempt::counts).count();
    long same = converged - elsewhere.size();
    List<Attempt> lower =
        elsewhere.stream()
            .filter(each -> each.objective() < base.objective())
            .sorted(Comparator.comparingDouble(Attempt::objective))
            .toList();
    findings.result.value(
        "jitter",
        new TreeMap<>(
            Map.of(
                "starts",
                attempts.size(),
                "same",
                same,
                "lower",
                lower.size(),
                "higher",
                elsewhere.size() - lower.size(),
                "failed",
                attempts.size() - converged)));
    if (lower.isEmpty()) {
      findings.check(
          "Jitter",
          2 * same >= attempts.size() ? Status.PASS : Status.WARN,
          same
              + " of "
              + attempts.size()
              + " scattered starts found the same optimum, and none a better one.");
      return;
    }
    Attempt best = lower.get(0);
    double gain = base.objective() - best.objective();
    double shift =
        Totals.drawn(base).stream()
            .mapToDouble(
                quantity ->
                    Math.abs(
                        best.last(quantity.id())
                                / Totals.in(base, quantity.id(), base.years().last())
                            - 1))
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    findings.check(
        "Jitter",
        gain > MATERIAL_GAIN || shift > MATERIAL_SHIFT ? Status.FAIL : Status.WARN,
        lower.size()
            + " of "
            + attempts.size()
            + " scattered starts found a better optimum, by up to "
            + Numbers.brief(gain)
            + ", which moves the last year's estimates by up to "
            + Numbers.percent(shift)
            + ".");
    List<Row> rows =
        best.result().parameters().stream()
            .map(each -> Row.of("label", each.label(), "estimate", each.value()))
            .toList();
    findings.result.table(new Table("jitter_best", List.of("label", "estimate"), rows));
  }

  private static ReportTable table(FitResult base, List<Attempt> attempts) {
    List<Column> columns =
        new ArrayList<>(
            List.of(
                Column.text("Search"),
                Column.text("Converged"),
                Column.fixed("Objective above the fit's", 4)));
    Totals.drawn(base)
        .forEach(
            quantity -> columns.add(Column.number(quantity.label() + ", " + base.years().last())));
    ReportTable.Builder table = ReportTable.builder("Where each search ended.", columns);
    for (Attempt attempt : attempts) {
      List<Object> cells =
          new ArrayList<>(
              List.of(attempt.label(), attempt.counts(), attempt.objective() - base.objective()));
      Totals.drawn(base).forEach(quantity -> cells.add(attempt.last(quantity.id())));
      table.row(cells.toArray());
    }
    return table.sortable().build();
  }
}
