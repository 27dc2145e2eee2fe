package org.otolith.bundles.study.results;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.otolith.api.model.Quantity;
import org.otolith.api.report.Column;
import org.otolith.api.report.ReportTable;
import org.otolith.api.result.Check;
import org.otolith.bundles.study.estimators.Estimator;
import org.otolith.bundles.study.scores.Attempt;
import org.otolith.bundles.study.scores.CompositionScores;

/** Which estimator did best, and how often each gave an answer. */
record Verdict(List<Tally> tallies, List<String> scored) {
  private static final double SOUND_RATE = 0.95;

  /** Returns a quantity as running text would name it. */
  static String words(String id) {
    if (id.startsWith(CompositionScores.SIZE)) {
      return "the mean effective size of " + id.substring(CompositionScores.SIZE.length());
    }
    if (id.contains(".") || id.contains("[")) {
      return id;
    }
    String name = id.replace(Estimator.ALL_YEARS, "");
    String words =
        switch (name) {
          case Quantity.SSB -> "spawning biomass";
          case Quantity.FBAR -> "mean fishing mortality";
          case "ess" -> "effective sample size";
          default -> name.replace('_', ' ');
        };
    return id.endsWith(Estimator.ALL_YEARS) ? words + " in all years" : words;
  }

  int count(Attempt.Status status) {
    return tallies.stream().mapToInt(tally -> tally.count(status)).sum();
  }

  int attempts() {
    return tallies.stream().mapToInt(Tally::attempts).sum();
  }

  Check convergence() {
    int converged = count(Attempt.Status.CONVERGED);
    String finding =
        "%s of %s fits converged, and %s failed."
            .formatted(converged, attempts(), count(Attempt.Status.FAILED));
    Tally worst = Collections.min(tallies, Comparator.comparingDouble(Tally::convergenceRate));
    if (worst.convergenceRate() >= SOUND_RATE) {
      return new Check("Convergence", Check.Status.PASS, finding);
    }
    return new Check(
        "Convergence",
        converged == 0 ? Check.Status.FAIL : Check.Status.WARN,
        "%s Fewest did for %s in %s: %s of %s. Fits that did not are left out of the summaries."
            .formatted(
                finding,
                worst.name(),
                worst.treatment().name(),
                worst.count(Attempt.Status.CONVERGED),
                worst.attempts()));
  }

  /** Returns a line for each scenario's featured design, on the first quantity that it scores. */
  List<String> lines() {
    List<String> lines = new ArrayList<>();
    for (List<Tally> rivals : byTreatment()) {
      if (rivals.get(0).treatment().featured()) {
        scored.stream()
            .flatMap(quantity -> line(rivals, quantity).stream())
            .findFirst()
            .ifPresent(lines::add);
      }
    }
    return lines;
  }

  ReportTable ranking() {
    ReportTable.Builder table =
        ReportTable.builder(
            "The best estimator in each scenario. With few replicates, close rivals may change"
                + " places.",
            Column.text("Scenario"),
            Column.text("Quantity"),
            Column.text("Most accurate"),
            Column.percent("Median absolute error", 1),
            Column.text("Least biased"),
            Column.percent("Median error", 1));
    for (List<Tally> rivals : byTreatment()) {
      for (String quantity : scored) {
        Optional<Tally> accurate = best(rivals, tally -> tally.of(quantity).size().median());
        Optional<Tally> unbiased =
            best(rivals, tally -> Math.abs(tally.of(quantity).error().median()));
        if (accurate.isPresent() && unbiased.isPresent()) {
          table.row(
              rivals.get(0).treatment().name(),
              words(quantity),
              accurate.get().name(),
              accurate.get().of(quantity).size().median(),
              unbiased.get().name(),
              unbiased.get().of(quantity).error().median());
        }
      }
    }
    return shown(table, byTreatment().size() * scored.size());
  }

  ReportTable errors(String quantity) {
    ReportTable.Builder table =
        ReportTable.builder(
            "Relative errors of " + words(quantity) + ", and the coverage of any 95% interval.",
            Column.text("Scenario"),
            Column.text("Estimator"),
            Column.percent("Converged", 0),
            Column.percent("Median", 1),
            Column.percent("Mean", 1),
            Column.percent("SE of mean", 1),
            Column.percent("Median absolute", 1),
            Column.percent("Coverage", 0));
    for (Tally tally : scoring(quantity)) {
      Tally.Scores scores = tally.of(quantity);
      table.row(
          tally.treatment().name(),
          tally.name(),
          tally.convergenceRate(),
          scores.error().median(),
          scores.error().mean(),
          scores.error().errorOfMean(),
          scores.size().median(),
          scores.covered().mean());
    }
    return shown(table, tallies.size());
  }

  ReportTable estimates(String quantity) {
    ReportTable.Builder table =
        ReportTable.builder(
            "Estimates of " + quantity + ". The truth is blank if the operating model has none.",
            Column.text("Scenario"),
            Column.text("Estimator"),
            Column.number("Mean truth"),
            Column.number("Median"),
            Column.number("Lower quartile"),
            Column.number("Upper quartile"));
    for (Tally tally : scoring(quantity)) {
      Tally.Scores scores = tally.of(quantity);
      table.row(
          tally.treatment().name(),
          tally.name(),
          scores.truth().mean(),
          scores.estimate().median(),
          scores.estimate().quantile(0.25),
          scores.estimate().quantile(0.75));
    }
    return shown(table, tallies.size());
  }

  /** Returns a table of the estimators that did not always converge, if there are any. */
  Optional<ReportTable> troubles() {
    List<Tally> troubled = tallies.stream().filter(tally -> tally.convergenceRate() < 1).toList();
    ReportTable.Builder table =
        ReportTable.builder(
            "Fits that did not converge, or failed. replicates.csv gives the reason for each.",
            Column.text("Scenario"),
            Column.text("Estimator"),
            Column.fixed("Not converged", 0),
            Column.fixed("Failed", 0),
            Column.text("First reason"));
    for (Tally tally : troubled) {
      table.row(
          tally.treatment().name(),
          tally.name(),
          tally.count(Attempt.Status.NOT_CONVERGED),
          tally.count(Attempt.Status.FAILED),
          tally.firstTrouble());
    }
    return troubled.isEmpty() ? Optional.empty() : Optional.of(shown(table, troubled.size()));
  }

  private static Optional<String> line(List<Tally> rivals, String quantity) {
    return best(rivals, tally -> tally.of(quantity).size().median())
        .map(
            tally ->
                String.format(
                    Locale.ROOT,
                    "  %s: most accurate for %s is %s (median absolute error %.1f%%)",
                    tally.treatment().name(),
                    words(quantity),
                    tally.name(),
                    100 * tally.of(quantity).size().median()));
  }

  private List<Tally> scoring(String quantity) {
    return tallies.stream()
        .filter(each -> each.estimator().quantities().contains(quantity))
        .toList();
  }

  private List<List<Tally>> byTreatment() {
    Map<String, List<Tally>> groups = new LinkedHashMap<>();
    for (Tally tally : tallies) {
      groups.computeIfAbsent(tally.treatment().name(), name -> new ArrayList<>()).add(tally);
    }
    return List.copyOf(groups.values());
  }

  private static Optional<Tally> best(List<Tally> rivals, ToDoubleFunction<Tally> loss) {
    return rivals.stream()
        .filter(tally -> Double.isFinite(loss.applyAsDouble(tally)))
        .min(Comparator.comparingDouble(loss));
  }

  private static ReportTable shown(ReportTable.Builder table, int rows) {
    return (rows > 24 ? table.folded() : table).sortable().build();
  }
}
