package org.otolith.bundles.diagnostics;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.model.Quantity;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.report.Axis;
import org.otolith.api.report.Column;
import org.otolith.api.report.Figure;
import org.otolith.api.report.Layer;
import org.otolith.api.report.ReportTable;
import org.otolith.api.result.Check.Status;
import org.otolith.api.result.Estimate;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.api.result.ParameterEstimate.Role;
import org.otolith.api.result.RunResult;
import org.otolith.api.run.Analysis;
import org.otolith.api.run.Evaluation;
import org.otolith.api.run.Fit;
import org.otolith.api.run.FitOptions;
import org.otolith.api.run.Outcome;
import org.otolith.api.run.Run;
import org.otolith.api.run.Specification;

/** Simulates from a fit and refits, to see whether the model recovers a truth of its own making. */
@Component
public final class SelfTest implements Analysis {
  /** One replicate's trials, without the rest of its fit; none if that did not converge. */
  private record Replicate(List<Trial> trials, String problem) {}

  @Override
  public Description description() {
    return Description.of(
        "self-test",
        "Simulates data from the fit, refits each set, and reports bias and the coverage of"
            + " intervals.",
        Option.integer("replicates", "How many data sets.").between(2, 10_000).orElse(50),
        Option.choice(
            "processes",
            "Whether the true states are the estimated ones or are drawn anew; by default drawn"
                + " anew if any are integrated out.",
            "keep",
            "draw"));
  }

  @Override
  public RunResult run(Run run, Settings options) {
    Fit full = run.fit();
    FitResult base = full.result();
    boolean drawn =
        options.has("processes")
            ? options.text("processes").equals("draw")
            : base.parameters().stream().anyMatch(each -> each.role() == Role.INTEGRATED);
    int count = options.integer("replicates");
    List<Trial> trials = new ArrayList<>();
    List<Attempt> failures = new ArrayList<>();
    List<Outcome<Replicate>> outcomes =
        run.parallel("replicates", count, i -> replicate(run, full, drawn, i));
    for (int i = 0; i < count; i++) {
      Replicate replicate =
          outcomes.get(i).value().orElse(new Replicate(List.of(), outcomes.get(i).failure()));
      trials.addAll(replicate.trials);
      if (!replicate.problem.isEmpty()) {
        failures.add(new Attempt("replicate " + (i + 1), Optional.empty(), replicate.problem));
      }
    }
    Findings findings =
        new Findings(
            base,
            "Self-test",
            count
                + " data sets were simulated from the fit, with "
                + (drawn ? "the processes drawn anew" : "the states as estimated")
                + ", and each was refitted. Bias is the median relative error, and coverage the"
                + " share of 95% intervals that hold the truth.");
    findings.mark(failures);
    Map<String, List<Trial>> byQuantity =
        trials.stream()
            .collect(
                Collectors.groupingBy(Trial::quantity, LinkedHashMap::new, Collectors.toList()));
    ReportTable.Builder table =
        ReportTable.builder(
            "Bias and coverage.",
            Column.text("Quantity"),
            Column.percent("Bias", 1),
            Column.percent("Coverage", 0),
            Column.percent("Bias, last year", 1),
            Column.percent("Coverage, last year", 0));
    Map<String, Object> values = new LinkedHashMap<>(Map.of("replicates", count));
    values.put("converged", count - failures.size());
    Map<String, Object> quantities = new LinkedHashMap<>();
    byQuantity.forEach(
        (quantity, own) -> {
          List<Trial> last = Trial.in(own, base.years().last());
          table.row(
              quantity,
              Trial.error(own, 50),
              Trial.coverage(own),
              Trial.error(last, 50),
              Trial.coverage(last));
          quantities.put(
              quantity,
              new TreeMap<>(
                  Map.of(
                      "bias",
                      Trial.error(own, 50),
                      "coverage",
                      Trial.coverage(own),
                      "last_year_bias",
                      Trial.error(last, 50),
                      "last_year_coverage",
                      Trial.coverage(last))));
        });
    values.put("quantities", quantities);
    findings.show(figure(base, byQuantity));
    findings.show(table.build());
    findings.result.value("self_test", values).table(Trial.table(trials));
    base.headlines().stream()
        .findFirst()
        .ifPresent(
            quantity ->
                judge(
                    findings,
                    quantity,
                    byQuantity.getOrDefault(quantity.id(), List.of()),
                    base,
                    drawn,
                    count - failures.size(),
                    count));
    return findings.build();
  }

  private static Replicate replicate(Run run, Fit full, boolean drawn, int index) {
    RandomGenerator random = run.random("self-test", index);
    Specification model = full.specification();
    Evaluation truth =
        drawn ? model.drawProcesses(full.result().point(), random) : full.atEstimates();
    Map<String, Double> start = new HashMap<>();
    truth.parameters().forEach(each -> start.put(each.label(), each.link()));
    FitResult fit =
        run.fit(
                model.withData(truth.simulate(random)),
                FitOptions.labelled("replicate " + (index + 1)).startingAt(start))
            .result();
    Attempt attempt = Attempt.of("", new Outcome<>(Optional.of(fit), ""));
    if (!attempt.counts()) {
      return new Replicate(List.of(), attempt.problem());
    }
    List<Trial> trials = new ArrayList<>();
    Map<String, Double> trueTotals = new HashMap<>();
    truth
        .estimates()
        .forEach(each -> trueTotals.put(each.cell().label(each.quantity().id()), each.value()));
    for (Quantity quantity : fit.headlines()) {
      for (Estimate each : fit.totals(quantity.id())) {
        trials.add(
            new Trial(
                index + 1,
                quantity.id(),
                each.cell().year(),
                trueTotals.getOrDefault(each.cell().label(quantity.id()), Double.NaN),
                each.value(),
                each.lower(),
                each.upper()));
      }
    }
    for (ParameterEstimate each : fit.parameters()) {
      if (each.role() == Role.ESTIMATED && each.cell().year() == null) {
        trials.add(
            new Trial(
                index + 1,
                each.label(),
                null,
                each.scale().natural(start.getOrDefault(each.label(), Double.NaN)),
                each.value(),
                each.lower(),
                each.upper()));
      }
    }
    return new Replicate(trials, "");
  }

  /** The last year sets the quota and is the least known, so it is judged on its own too. */
  private static void judge(
      Findings findings,
      Quantity quantity,
      List<Trial> trials,
      FitResult base,
      boolean drawn,
      int converged,
      int count) {
    String refits = converged + " of " + count + " refits converged.";
    if (trials.isEmpty()) {
      findings.check("Self-test", Status.FAIL, refits);
      return;
    }
    Recovery all = new Recovery(trials);
    Recovery last = new Recovery(Trial.in(trials, base.years().last()));
    Status recovered = Collections.max(List.of(all.status(), last.status()));
    String note = "";
    if (recovered == Status.PASS && (all.isDoubtful() || last.isDoubtful())) {
      note = " That may be chance; more --replicates would tell.";
    } else if (recovered != Status.PASS && !drawn && !base.processSteps().isEmpty()) {
      note =
          " The true states were kept as estimated, and a refit draws the last of them towards"
              + " their mean; --processes draw shows whether the bias holds for other stocks like"
              + " this one.";
    }
    findings.check(
        "Self-test",
        recovered == Status.PASS && converged < 0.9 * count ? Status.WARN : recovered,
        ("The bias in " + Words.of(quantity) + " is " + all.describe() + ".")
            + (" In the last year it is " + last.describe() + ".")
            + (note + " " + refits));
  }

  private static Figure figure(FitResult base, Map<String, List<Trial>> byQuantity) {
    Figure.Builder figure =
        Figure.builder(
                "self-test",
                "The relative error of the refits: the median, and the middle 50% and 90%.")
            .x(Axis.years())
            .y(Axis.of("Relative error", "%").perPanel());
    for (Quantity quantity : Totals.drawn(base)) {
      Map<Integer, List<Trial>> byYear =
          byQuantity.getOrDefault(quantity.id(), List.of()).stream()
              .collect(
                  Collectors.groupingBy(
                      each -> Objects.requireNonNull(each.year()),
                      TreeMap::new,
                      Collectors.toList()));
      double[] years = byYear.keySet().stream().mapToDouble(year -> year).toArray();
      IntFunction<double[]> at =
          percentile ->
              byYear.values().stream()
                  .mapToDouble(own -> 100 * Trial.error(own, percentile))
                  .toArray();
      figure
          .panel(quantity.label())
          .add(
              Layer.horizontalLine(0),
              Layer.ribbon(years, at.apply(5), at.apply(95)),
              Layer.ribbon(years, at.apply(25), at.apply(75)),
              Layer.line(years, at.apply(50)));
    }
    return figure.build();
  }
}
