package org.otolith.distribution.hunt;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.otolith.api.event.Event;
import org.otolith.api.input.InputException;
import org.otolith.api.model.Quantity;
import org.otolith.api.result.Check;
import org.otolith.api.result.Estimate;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.RunResult;
import org.otolith.api.run.Analysis;
import org.otolith.distribution.Execution;
import org.otolith.distribution.Product;
import org.otolith.platform.run.Job;
import org.otolith.platform.run.RunRequest;

/**
 * One stock taken through {@code init}, {@code fit} and {@code assess}, with nothing edited.
 *
 * @param misses of spawning biomass in the first, middle and last year, and of the last catch; none
 *     if there was no converged fit
 * @param said each warning, and each check that did not pass, under its kind
 */
record Trial(long seed, Set<Quirk> quirks, List<Miss> misses, Map<String, String> said) {
  /** Advice judges the stock and not the fit, so its verdicts are no warning of a wrong answer. */
  private static final String WHOLE = "{skip: [advice]}";

  /** The parts that are left out could only add warnings. */
  private static final String BRIEF = "{skip: [jitter, profile, advice], retro: {peels: 3}}";

  private static final Map<String, Double> KILOGRAMS =
      Map.of(
          "g",
          1e-3,
          "kg",
          1.0,
          "t",
          1e3,
          "thousand t",
          1e6,
          "million t",
          1e9,
          "lb",
          0.45359237,
          "thousand lb",
          453.59237,
          "million lb",
          453592.37);

  /** An estimate's log ratio to the truth, and the standard error of its log. */
  record Miss(double error, double se) {
    boolean isNear() {
      return Math.abs(error) <= Math.log(1.2) || Math.abs(error) <= 3 * se;
    }
  }

  /**
   * Makes a stock and tries it.
   *
   * @param always whether even a near answer is assessed, to count the warnings that it gets
   */
  static Trial of(long seed, Path folder, boolean always) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    TrueStock truth = new TrueStock(random.split(), Quirk.draw(random.split()));
    StockFiles files = new StockFiles(truth, random.split());
    files.write(folder);
    Execution init =
        Product.run(Stream.concat(Stream.of("init", folder), files.flags().stream()).toArray());
    Map<String, String> said = new TreeMap<>();
    if (init.status() != 0) {
      return new Trial(seed, truth.quirks, List.of(), Map.of("refused by init", init.err()));
    }
    List<String> warnings = new CopyOnWriteArrayList<>(init.err().lines().toList());
    List<Miss> misses = List.of();
    try (Job job =
        Product.open(RunRequest.of("assess", folder.resolve("model.yaml")).withThreads(1))) {
      job.events().subscribe(Event.Warning.class, warning -> warnings.add(warning.message()));
      FitResult fit = job.run().fit().result();
      if (fit.convergence().converged()) {
        misses = misses(fit, truth, files.presumedUnit());
        warnings.addAll(fit.warnings());
        note(fit.checks(), said);
        boolean wrong = !misses.stream().allMatch(Miss::isNear);
        if (always || wrong) {
          assess(job, BRIEF, warnings, said);
        }
        if (wrong && said.isEmpty() && warnings.isEmpty()) {
          assess(job, WHOLE, warnings, said);
        }
      } else {
        said.put("not converged", String.join(" ", fit.warnings()));
      }
    } catch (InputException e) {
      said.put("refused", e.problems().get(0).toString());
    }
    warnings.forEach(text -> said.putIfAbsent(kind(text), text));
    return new Trial(seed, truth.quirks, misses, said);
  }

  private static void assess(
      Job job, String settings, List<String> warnings, Map<String, String> said) {
    Analysis assess = job.run().plugins().find(Analysis.class, "assess").orElseThrow();
    RunResult result =
        assess.run(job.run(), job.run().parseSettings(settings, assess.description().options()));
    warnings.addAll(result.warnings());
    note(result.checks(), said);
  }

  private static void note(List<Check> checks, Map<String, String> said) {
    checks.stream()
        .filter(check -> check.status() != Check.Status.PASS)
        .forEach(check -> said.put(check.status() + " " + check.name(), check.finding()));
  }

  /** Returns whether it gave an answer, with status 0. */
  boolean answered() {
    return !misses.isEmpty();
  }

  boolean isNear() {
    return answered() && misses.stream().allMatch(Miss::isNear);
  }

  boolean isWrong() {
    return answered() && !isNear();
  }

  Miss lastSpawners() {
    return misses.get(2);
  }

  private static List<Miss> misses(FitResult fit, TrueStock truth, double presumedUnit) {
    List<Estimate> ssb = fit.totals(Quantity.SSB);
    String label = ssb.get(0).quantity().unit();
    double unit =
        label.isEmpty() ? presumedUnit : Objects.requireNonNull(KILOGRAMS.get(label), label);
    boolean females = fit.estimates().stream().anyMatch(each -> each.cell().sex() != null);
    List<Miss> misses = new ArrayList<>();
    for (Estimate each : List.of(ssb.get(0), ssb.get(ssb.size() / 2), ssb.get(ssb.size() - 1))) {
      int year = Objects.requireNonNull(each.cell().year()) - StockFiles.FIRST_YEAR;
      misses.add(
          miss(
              each,
              (truth.matureBiomass(year, 0) + (females ? 0 : truth.matureBiomass(year, 1)))
                  / unit));
    }
    List<Estimate> yields = fit.totals("yield");
    misses.add(
        miss(
            yields.get(yields.size() - 1),
            truth.landings(fit.years().last() - StockFiles.FIRST_YEAR) / unit));
    return misses;
  }

  private static Miss miss(Estimate estimate, double truth) {
    return estimate.value() == truth
        ? new Miss(0, 0)
        : new Miss(Math.log(estimate.value() / truth), estimate.se() / estimate.value());
  }

  /** Returns a warning's first words, without its place, numbers and fleets. */
  private static String kind(String warning) {
    String words =
        warning
            .replaceFirst("^(warning: )?(\\S*(csv|yaml)\\S*: )?", "")
            .replaceAll("trawl|longline|survey", "FLEET")
            .replaceAll("\\[.*?]|-?\\d[\\d.,]*((,| to| and) \\d[\\d.,]*)*", "N");
    return words.substring(0, Math.min(48, words.length()));
  }
}
