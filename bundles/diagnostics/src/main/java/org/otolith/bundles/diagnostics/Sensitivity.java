package org.otolith.bundles.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.input.Problem;
import org.otolith.api.math.Vectors;
import org.otolith.api.model.Quantity;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.report.Axis;
import org.otolith.api.report.Column;
import org.otolith.api.report.Figure;
import org.otolith.api.report.Layer;
import org.otolith.api.report.Numbers;
import org.otolith.api.report.ReportTable;
import org.otolith.api.result.Check.Status;
import org.otolith.api.result.Estimate;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.RunResult;
import org.otolith.api.run.Analysis;
import org.otolith.api.run.FitOptions;
import org.otolith.api.run.Run;
import org.otolith.api.run.Specification;

/** Refits under other settings, to see which assumptions the answer rests on. */
@Component
public final class Sensitivity implements Analysis {
  /** More cases than this cannot be told apart in one figure. */
  private static final int MOST_DRAWN = 12;

  @Override
  public Description description() {
    return Description.of(
        "sensitivity",
        "Refits under listed settings of the model file, one at a time or in a grid.",
        Option.listOf(
                Option.text(
                    "vary",
                    "KEY=VALUE,VALUE,... with a dotted key, as for --set. Repeat it for each key."))
            .required(),
        Option.flag("grid", "Fits every combination of the values, not one change at a time."));
  }

  @Override
  public RunResult run(Run run, Settings options) {
    Variations variations = Variations.parse(options.texts("vary"), options.location("vary"));
    List<Map<String, String>> cases =
        options.flag("grid") ? variations.grid(options.location("vary")) : variations.oneAtATime();
    List<String> labels = cases.stream().map(Sensitivity::label).toList();
    List<Specification> models = models(run.model(), cases, options.location("vary"));
    FitResult base = run.fit().result();
    List<Attempt> attempts =
        Attempt.all(
            run,
            "cases",
            labels,
            i -> run.fit(models.get(i), FitOptions.labelled(labels.get(i))).result());

    Findings findings =
        new Findings(
            base,
            "Sensitivity",
            "The model was refitted with each of these changes. Objectives can be compared only between cases with the same data, likelihoods and weights.");
    findings.show(table(base, attempts));
    findings.mark(attempts);
    for (Quantity quantity : Totals.drawn(base)) {
      if (options.flag("grid") && variations.values().size() == 2) {
        findings.show(surface(variations, base, attempts, quantity));
      }
      if (attempts.size() <= MOST_DRAWN) {
        findings.show(
            Totals.overlay(
                    "sensitivity",
                    "The "
                        + Words.of(quantity)
                        + " of each case, with the unchanged model's 95% interval.",
                    quantity,
                    base,
                    attempts)
                .build());
      }
    }
    findings.result.table(Totals.table("sensitivity", "case", base, attempts));
    Totals.of(base).stream()
        .findFirst()
        .ifPresent(quantity -> judge(findings, base, attempts, quantity));
    return findings.build();
  }

  /** Refuses every bad case before any is fitted. */
  private static List<Specification> models(
      Specification base, List<Map<String, String>> cases, Location location) {
    List<Specification> models = new ArrayList<>();
    List<Problem> problems = new ArrayList<>();
    for (Map<String, String> settings : cases) {
      try {
        Specification model = base;
        for (Map.Entry<String, String> setting : settings.entrySet()) {
          model = model.with(setting.getKey(), setting.getValue());
        }
        model.evaluate(Map.of());
        models.add(model);
      } catch (InputException e) {
        e.problems()
            .forEach(
                problem ->
                    problems.add(
                        problem.location().line() == 0
                            ? location.problem(problem.cause())
                            : problem));
      }
    }
    InputException.throwIfAny(problems);
    return models;
  }

  private static String label(Map<String, String> settings) {
    return settings.entrySet().stream()
        .map(each -> each.getKey() + "=" + each.getValue())
        .collect(Collectors.joining("; "));
  }

  private static double change(FitResult base, Attempt attempt, Quantity quantity) {
    int year = base.years().last();
    return attempt.counts()
        ? Totals.in(attempt.result(), quantity.id(), year) / Totals.in(base, quantity.id(), year)
            - 1
        : Double.NaN;
  }

  private static void judge(
      Findings findings, FitResult base, List<Attempt> attempts, Quantity quantity) {
    List<Estimate> totals = base.totals(quantity.id());
    Estimate last = totals.get(totals.size() - 1);
    double[] changes =
        attempts.stream()
            .mapToDouble(each -> change(base, each, quantity))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    if (changes.length == 0) {
      findings.check(
          "Sensitivity", Status.FAIL, "No case gave an estimate for " + base.years().last() + ".");
      return;
    }
    long outside =
        Arrays.stream(changes)
            .map(change -> last.value() * (1 + change))
            .filter(value -> value < last.lower() || value > last.upper())
            .count();
    long failed = attempts.stream().filter(each -> !each.counts()).count();
    findings.check(
        "Sensitivity",
        outside + failed == 0 ? Status.PASS : Status.WARN,
        "The last year's "
            + Words.of(quantity)
            + " changes by "
            + Numbers.percent(changes[0])
            + " to "
            + Numbers.percent(changes[changes.length - 1])
            + "; "
            + outside
            + " of "
            + attempts.size()
            + " cases leave its 95% interval"
            + (failed > 0 ? ", and " + failed + " did not converge." : "."));
  }

  private static ReportTable table(FitResult base, List<Attempt> attempts) {
    List<Column> columns =
        new ArrayList<>(
            List.of(Column.text("Case"), Column.text("Converged"), Column.fixed("Objective", 2)));
    Totals.drawn(base).forEach(quantity -> columns.add(Column.percent(quantity.label(), 1)));
    ReportTable.Builder table =
        ReportTable.builder(
            "How each case changes the estimates for " + base.years().last() + ".", columns);
    for (Attempt attempt : attempts) {
      List<Object> cells =
          new ArrayList<>(List.of(attempt.label(), attempt.counts(), attempt.objective()));
      Totals.drawn(base).forEach(quantity -> cells.add(change(base, attempt, quantity)));
      table.row(cells.toArray());
    }
    return table.sortable().build();
  }

  private static Figure surface(
      Variations variations, FitResult base, List<Attempt> attempts, Quantity quantity) {
    List<Axis> axes =
        variations.values().entrySet().stream()
            .map(key -> Axis.categorical(key.getKey(), key.getValue()))
            .toList();
    int rows = axes.get(1).categories().size();
    double[] x = IntStream.range(0, attempts.size()).map(i -> i / rows).asDoubleStream().toArray();
    double[] y = IntStream.range(0, attempts.size()).map(i -> i % rows).asDoubleStream().toArray();
    return Figure.builder(
            "sensitivity-grid-" + quantity.id(),
            "The change in the last year's " + Words.of(quantity) + " over the grid.")
        .x(axes.get(0))
        .y(axes.get(1))
        .colour(Axis.of("Change", "%").aboutZero())
        .add(
            Layer.tiles(
                x, y, Vectors.of(attempts, attempt -> 100 * change(base, attempt, quantity))))
        .build();
  }
}
