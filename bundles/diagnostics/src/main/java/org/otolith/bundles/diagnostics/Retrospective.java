package org.otolith.bundles.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.data.Years;
import org.otolith.api.input.InputException;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.report.Column;
import org.otolith.api.report.Figure;
import org.otolith.api.report.Layer;
import org.otolith.api.report.Numbers;
import org.otolith.api.report.ReportTable;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.RunResult;
import org.otolith.api.run.Analysis;
import org.otolith.api.run.Fit;
import org.otolith.api.run.FitOptions;
import org.otolith.api.run.Run;
import org.otolith.api.run.Specification;
import org.otolith.api.sampling.PosteriorSampling;

/** Refits without the last years, to see whether new data keep revising the estimates one way. */
@Component
public final class Retrospective implements Analysis {
  /** The totals that are judged get a figure, and so does the next: the exploitation rate. */
  private static final int DRAWN = 4;

  @Override
  public Description description() {
    return Description.of(
            "retro",
            "Refits without the last years, and reports Mohn's rho, the precision indicator and"
                + " each index's hindcast skill.",
            Option.integer(
                    "peels",
                    "How many years to remove, one after another; by default fewer in a short"
                        + " series.")
                .between(1, 100)
                .orElse(5),
            Option.choice(
                "peel_by",
                "Whether a peel ends all fleets in one year, or counts back from each fleet's own"
                    + " last year; by default as the model file says.",
                "year",
                "fleet"),
            Option.flag(
                "posterior",
                "Compares posterior medians, which takes a sampled run for each peel."),
            Option.any("sample", "The options of sample for those runs, such as {draws: 500}."))
        .citing(
            "Mohn (1999) ICES Journal of Marine Science 56; Fisch et al. (2019) Fisheries Research"
                + " 209");
  }

  @Override
  public RunResult run(Run run, Settings options) {
    Years years = run.model().years();
    int most = years.count() - 3;
    boolean cut = !options.isGiven("peels") && most > 0;
    int count = cut ? Math.min(most, options.integer("peels")) : options.integer("peels");
    if (count > most) {
      throw new InputException(
          options.location("peels"),
          count + " peels would leave fewer than 3 of the model's " + years.count() + " years");
    }
    Settings chosen = options.has("peel_by") ? options : run.model().settings();
    boolean byFleet = chosen.has("peel_by") && chosen.text("peel_by").equals("fleet");
    Fit full = run.fit();
    List<String> labels =
        IntStream.rangeClosed(1, count).mapToObj(peel -> "to " + (years.last() - peel)).toList();
    FitResult base = estimates(run, options, full, "full");
    List<Attempt> peels =
        Attempt.all(
            run,
            "peels",
            labels,
            i -> estimates(run, options, peel(run, full, i + 1, byFleet), "peel " + labels.get(i)));
    List<Revisions> plain =
        base.headlines().stream().map(quantity -> new Revisions(quantity, base, peels, 1)).toList();
    int judged = Totals.drawn(base).size();
    Spreads spreads = new Spreads(full);
    // A penalised fit that estimates its SDs expects too little revision.
    boolean narrow =
        !base.isSampled()
            && spreads.anyBesidePenalised()
            && plain.stream().limit(judged).anyMatch(Revisions::isSuspect);
    Optional<Fit> wider =
        narrow
            ? PenalisedSpreads.refit(
                run, full, spreads.parameters(), FitOptions.labelled("integrated refit for peels"))
            : Optional.empty();
    List<Revisions> patterns =
        plain.stream()
            .map(each -> wider.map(fit -> each.widenedTo(fit.result())).orElse(each))
            .toList();

    Findings findings =
        new Findings(
            base,
            "Retrospective analysis",
            (byFleet
                    ? "Each peel takes as many years from the end of each fleet's own data, and"
                        + " refits the model."
                    : "Each peel refits the model to the data up to an earlier calendar year.")
                + " Mohn's rho is the mean relative difference between a peel's estimate for its"
                + " last year and the full fit's; from -0.22 to 0.30 it is no cause for concern in"
                + " most stocks. The noisier the data, the more a right model is revised by chance."
                + " The precision indicator is the mean size of those differences."
                + (base.isSampled() ? " All estimates are posterior medians." : ""));
    findings.show(table(patterns, peels));
    if (!base.isSampled() && spreads.anyOfPenalised() && wider.isEmpty()) {
      findings.say(
          "These p-values are too small, since a penalised fit underestimates the standard"
              + " deviations that it estimates.");
    }
    findings.mark(peels);
    patterns.stream().limit(DRAWN).forEach(pattern -> findings.show(figure(base, peels, pattern)));
    for (Revisions pattern : patterns.subList(0, judged)) {
      boolean inDoubt =
          narrow && wider.isEmpty() && spreads.anyOfPenalised() && pattern.isSuspect();
      findings.result.check(inDoubt ? PenalisedSpreads.inDoubt(pattern.check()) : pattern.check());
    }
    findings.result.value("mohns_rho", byQuantity(patterns, Revisions::rho));
    findings.result.value("mohns_rho_p", byQuantity(patterns, Revisions::chance));
    findings.result.value("peel_by", byFleet ? "fleet" : "year");
    findings.result.value("precision_indicator", byQuantity(patterns, Revisions::precision));
    findings.result.value(
        "peels",
        peels.stream().map(peel -> entry(peel, years.last() - 1 - peels.indexOf(peel))).toList());
    findings.result.table(Totals.table("retro", "peel", base, peels));
    new Hindcast(run, full, count).report(findings);
    return findings.build();
  }

  private static Fit peel(Run run, Fit full, int years, boolean byFleet) {
    int lastYear = full.result().years().last() - years;
    Specification peeled = byFleet ? Peels.byFleet(full, years) : Peels.to(full, lastYear);
    return run.fit(
        peeled, FitOptions.labelled("peel to " + lastYear).startingAt(full.result().point()));
  }

  private static FitResult estimates(Run run, Settings options, Fit mode, String label) {
    String sampling = options.has("sample") ? options.yaml("sample") : "";
    return options.flag("posterior")
        ? PosteriorSampling.of(run).sample(run, mode, label, sampling).result()
        : mode.result();
  }

  private static ReportTable table(List<Revisions> patterns, List<Attempt> peels) {
    List<Column> columns =
        new ArrayList<>(
            List.of(
                Column.text("Quantity"),
                Column.fixed("Mohn's rho", 3),
                Column.fixed("p-value", 3),
                Column.fixed("Precision", 3)));
    peels.forEach(peel -> columns.add(Column.percent(peel.label(), 0)));
    ReportTable.Builder table =
        ReportTable.builder(
            "Each peel's last year against the full fit. The p-value is the chance that a right"
                + " model is revised as much.",
            columns);
    for (Revisions pattern : patterns) {
      List<Object> cells =
          new ArrayList<>(
              List.of(
                  pattern.quantity().label(),
                  pattern.rho(),
                  pattern.chance(),
                  pattern.precision()));
      Arrays.stream(pattern.differences()).forEach(cells::add);
      table.row(cells.toArray());
    }
    return table.build();
  }

  private static Figure figure(FitResult base, List<Attempt> peels, Revisions pattern) {
    Figure.Builder figure =
        Totals.overlay(
            "retro",
            "Peels of "
                + Words.of(pattern.quantity())
                + ", with the full fit's 95% interval. Mohn's rho is "
                + Numbers.fixed(pattern.rho(), 2)
                + ".",
            pattern.quantity(),
            base,
            peels);
    for (Attempt peel : peels) {
      if (peel.counts()) {
        figure.add(
            Layer.points(
                    new double[] {peel.result().years().last()},
                    new double[] {peel.last(pattern.quantity().id())})
                .named(peel.label()));
      }
    }
    return figure.orderedSeries().build();
  }

  private static Map<String, Double> byQuantity(
      List<Revisions> patterns, ToDoubleFunction<Revisions> value) {
    Map<String, Double> values = new LinkedHashMap<>();
    patterns.forEach(pattern -> values.put(pattern.quantity().id(), value.applyAsDouble(pattern)));
    return values;
  }

  private static Map<String, Object> entry(Attempt peel, int lastYear) {
    return new TreeMap<>(
        Map.of("last_year", lastYear, "converged", peel.counts(), "objective", peel.objective()));
  }
}
