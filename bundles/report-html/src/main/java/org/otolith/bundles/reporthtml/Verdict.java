package org.otolith.bundles.reporthtml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.otolith.api.result.Check;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.RunResult;
import org.otolith.bundles.reporthtml.fit.Diagnosis;
import org.otolith.bundles.reporthtml.fit.Headline;
import org.otolith.bundles.reporthtml.text.Phrases;

/** The opening of the report: whether to trust the run, and what the stock is doing. */
final class Verdict {
  private Verdict() {}

  static Map<String, Object> view(RunResult result) {
    List<Check> checks = new ArrayList<>();
    List<String> warnings = new ArrayList<>(result.warnings());
    List<Headline> headlines = List.of();
    String years = "";
    if (result.fit().isPresent()) {
      FitResult fit = result.fit().get();
      for (Check check : Diagnosis.checks(fit)) {
        if (!hasCheck(result, check.name())) {
          checks.add(check);
        }
      }
      if (!fit.convergence().converged() && !hasCheck(result, Diagnosis.CONVERGENCE)) {
        warnings.removeAll(fit.convergence().reasons());
      }
      headlines = Headline.of(fit);
      years = fit.years().first() + "–" + fit.years().last();
    }
    checks.addAll(result.checks());

    Map<String, Object> view = banner(result, checks, warnings.size());
    List<Object> lines = new ArrayList<>();
    for (Check check : checks) {
      String status = check.status().name().toLowerCase(Locale.ROOT);
      lines.add(Map.of("status", status, "name", check.name(), "finding", check.finding()));
    }
    List<Object> cards = new ArrayList<>();
    for (Headline headline : headlines) {
      cards.add(card(headline));
    }
    view.put("years", years);
    view.put("state", headlines.isEmpty() ? "" : headlines.get(0).sentence());
    view.put("summary", result.fit().isPresent() ? "" : String.join("\n", result.summary()));
    view.put("cards", group(cards));
    view.put("checks", group(lines));
    view.put("warnings", group(warnings));
    return view;
  }

  private static Map<String, Object> banner(RunResult result, List<Check> checks, int warnings) {
    int failed = 0;
    int doubts = warnings;
    for (Check check : checks) {
      failed += check.status() == Check.Status.FAIL ? 1 : 0;
      doubts += check.status() == Check.Status.WARN ? 1 : 0;
    }
    String done = result.fit().isPresent() ? "The model converged" : "The run finished";
    String status = !result.converged() || failed > 0 ? "fail" : doubts > 0 ? "warn" : "pass";
    String verdict;
    if (!result.converged()) {
      verdict =
          result.fit().isPresent()
              ? "Not converged: do not base advice on these numbers."
              : "Not everything converged.";
    } else if (failed > 0) {
      verdict = done + ", but " + Phrases.count(failed, "check") + " failed.";
    } else {
      verdict = done + (doubts > 0 ? ", with " + Phrases.count(doubts, "warning") : "") + ".";
    }
    return new HashMap<>(Map.of("status", status, "verdict", verdict));
  }

  private static Map<String, Object> card(Headline headline) {
    return Map.of(
        "label", headline.label(),
        "year", headline.year(),
        "value", headline.value(),
        "unit", headline.unit(),
        "interval", headline.interval(),
        "corrected", headline.corrected(),
        "level", headline.level());
  }

  private static boolean hasCheck(RunResult result, String name) {
    for (Check check : result.checks()) {
      if (check.name().equalsIgnoreCase(name)) {
        return true;
      }
    }
    return false;
  }

  /** Returns what the template shows once if there are any items, and otherwise not at all. */
  private static Object group(List<?> items) {
    return items.isEmpty() ? "" : Map.of("items", items);
  }
}
