package org.otolith.platform.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.otolith.api.model.Quantity;
import org.otolith.api.result.Check;
import org.otolith.api.result.Estimate;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.RunResult;
import org.otolith.platform.run.Job;

/** The few lines that end a run. */
public final class Summary {
  private static final List<String> HEADLINES =
      List.of(Quantity.SSB, Quantity.FBAR, Quantity.RECRUITMENT);

  private Summary() {}

  public static void print(Job.Completed completed, Terminal terminal) {
    RunResult result = completed.result();
    result.warnings().forEach(terminal::warn);
    terminal.say(result.title());
    result.fit().ifPresent(fit -> print(fit, terminal));
    result.summary().forEach(terminal::say);
    for (Check check : result.checks()) {
      terminal.say(check.status() + " " + check.name() + ": " + check.finding());
    }
    if (!result.converged()) {
      terminal.say("NOT CONVERGED. The results are written and marked; do not rely on them.");
    }
    completed.folder().ifPresent(folder -> printPlace(folder, terminal));
  }

  static void printPlace(Path folder, Terminal terminal) {
    Path report = folder.resolve("report.html");
    terminal.say("Written to " + folder + (Files.exists(report) ? "; open " + report : ""));
  }

  private static void print(FitResult fit, Terminal terminal) {
    terminal.say(
        fit.isSampled()
            ? "Posterior medians, with highest-density intervals:"
            : String.format(
                Locale.ROOT,
                "%s: objective %.6f, largest gradient %.1e",
                fit.convergence().converged() ? "Converged" : "Stopped",
                fit.objective(),
                fit.convergence().maxGradient()));
    for (String quantity : HEADLINES) {
      List<Estimate> totals = fit.totals(quantity);
      if (!totals.isEmpty()) {
        Estimate last = totals.get(totals.size() - 1);
        boolean assumed =
            quantity.equals(Quantity.FBAR)
                && fit.yearsOfAssumedCatch().contains(last.cell().year());
        terminal.say(describe(last) + (assumed ? "; it rests on an assumed catch" : ""));
      }
    }
  }

  private static String describe(Estimate last) {
    String value = (number(last.value()) + " " + last.quantity().unit()).strip();
    String interval =
        Double.isFinite(last.lower() + last.upper())
            ? " (95% interval " + number(last.lower()) + " to " + number(last.upper()) + ")"
            : "";
    return "  " + last.quantity().label() + " in " + last.cell().year() + ": " + value + interval;
  }

  private static String number(double value) {
    boolean whole = Math.abs(value) >= 1000 && Math.abs(value) < 1e12;
    return String.format(Locale.ROOT, whole ? "%,.0f" : "%.4g", value);
  }
}
