package org.otolith.bundles.reporthtml.fit;

import java.util.ArrayList;
import java.util.List;
import org.otolith.api.report.Numbers;
import org.otolith.api.result.Check;
import org.otolith.api.result.Convergence;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.api.result.Reweighting;
import org.otolith.bundles.reporthtml.text.Phrases;

/** The lines of the verdict that any fit gives, whatever analyses were run. */
public final class Diagnosis {
  public static final String CONVERGENCE = "Convergence";

  private static final int NAMED = 5;

  private Diagnosis() {}

  public static List<Check> checks(FitResult fit) {
    List<Check> checks = new ArrayList<>(List.of(convergence(fit.convergence())));
    if (!fit.isSampled()) {
      checks.add(bounds(fit));
    }
    if (fit.reweighting().isPresent()) {
      checks.add(reweighting(fit.reweighting().get()));
    }
    return checks;
  }

  static Check reweighting(Reweighting history) {
    return new Check(
        "Reweighting",
        history.converged() ? Check.Status.PASS : Check.Status.FAIL,
        sentence(history.reason()));
  }

  private static Check convergence(Convergence search) {
    String gradient = "The largest gradient is " + Numbers.significant(search.maxGradient(), 2);
    if (search.converged()) {
      String finding = gradient + " and the Hessian is positive definite.";
      return new Check(CONVERGENCE, Check.Status.PASS, finding);
    }
    StringBuilder finding = new StringBuilder();
    for (String reason : search.reasons()) {
      finding.append(sentence(reason)).append(' ');
    }
    String text = finding.isEmpty() ? gradient + "." : finding.toString().strip();
    return new Check(CONVERGENCE, Check.Status.FAIL, text);
  }

  private static Check bounds(FitResult fit) {
    List<String> labels = new ArrayList<>();
    for (ParameterEstimate parameter : fit.parameters()) {
      if (parameter.atBound()) {
        labels.add(parameter.label());
      }
    }
    if (labels.isEmpty()) {
      return new Check("Bounds", Check.Status.PASS, "No parameter ended on a bound.");
    }
    String named = String.join(", ", labels.subList(0, Math.min(NAMED, labels.size())));
    return new Check(
        "Bounds",
        Check.Status.WARN,
        Phrases.count(labels.size(), "parameter")
            + " ended on a bound, where the intervals treat it as known: "
            + named
            + (labels.size() > NAMED ? " and others." : "."));
  }

  /** Capitalises a first word, unless it is the name of a key or parameter. */
  private static String sentence(String text) {
    if (text.isEmpty()) {
      return text;
    }
    int end = 0;
    while (end < text.length() && Character.isLetter(text.charAt(end))) {
      end++;
    }
    boolean word = end == text.length() || text.charAt(end) == ' ';
    String whole = text.endsWith(".") ? text : text + ".";
    return word ? Character.toUpperCase(whole.charAt(0)) + whole.substring(1) : whole;
  }
}
