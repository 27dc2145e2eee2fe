package org.otolith.bundles.diagnostics;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.otolith.api.input.YamlText;
import org.otolith.api.plugin.Settings;
import org.otolith.api.report.Block;
import org.otolith.api.report.Numbers;
import org.otolith.api.result.Check.Status;
import org.otolith.api.result.Estimate;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.api.run.Fit;
import org.otolith.api.run.FitOptions;
import org.otolith.api.run.Run;

/**
 * A likelihood-ratio test of a natural mortality that is taken as known. One that is wrong in every
 * year rescales the stock, and leaves hardly a trace in residuals or peels.
 *
 * @param freed the same mortality with its level estimated, as YAML
 * @param assumed what the estimates are compared with, for a sentence
 */
record AssumedMortality(String freed, String assumed) {
  private static final String NAME = "Assumed natural mortality";
  private static final String KEY = "natural_mortality";
  private static final String PATH = "population." + KEY;

  /** Returns nothing if the model has no natural mortality, or has it as a parameter. */
  static Optional<AssumedMortality> of(Settings model) {
    Settings population = model.untracked().child("population");
    if (!(population.toTree().get(KEY) instanceof Map)) {
      return Optional.empty();
    }
    Settings own = population.child(KEY);
    Map<String, Object> keys = own.toTree();
    if ("data".equals(keys.get("type")) && keys.containsKey("column")) {
      return Optional.of(
          new AssumedMortality(
              "{type: estimated, times_column: " + YamlText.quoted(own.text("column")) + "}",
              "times that of the biology table"));
    }
    return "fixed".equals(keys.get("type")) && keys.containsKey("rate")
        ? Optional.of(fixed(own))
        : Optional.empty();
  }

  private static AssumedMortality fixed(Settings own) {
    double rate = own.number("rate");
    boolean bySex = own.has("male_rate");
    return new AssumedMortality(
        "{type: estimated, rate: {start: " + rate + (bySex ? ", by_sex: true}}" : "}}"),
        "in place of "
            + Numbers.brief(rate)
            + (bySex ? " and " + Numbers.brief(own.number("male_rate")) : ""));
  }

  /** It only warns, since an estimated M also takes up the faults of the rest of a model. */
  void report(Run run, Fit full, Findings findings) {
    FitResult base = full.result();
    FitOptions how = FitOptions.labelled("M estimated").startingAt(base.point());
    Attempt refit =
        Attempt.all(
                run,
                "M estimated",
                List.of("M estimated"),
                i ->
                    run.fit(full.specification().with(PATH, freed), how.withoutRestarts()).result())
            .get(0);
    findings.show(new Block.Heading(NAME));
    List<ParameterEstimate> rates =
        refit.fit().stream()
            .flatMap(fit -> fit.parameters().stream())
            .filter(each -> each.name().equals(PATH + ".rate"))
            .toList();
    if (!refit.counts() || rates.isEmpty()) {
      findings.say("It could not be tested, because no refit that estimates it converged.");
      return;
    }
    double gain = Math.max(0, base.objective() - refit.objective());
    double p = 1 - new ChiSquaredDistribution(null, rates.size()).cumulativeProbability(2 * gain);
    findings.result.value(
        "assumed_mortality",
        new TreeMap<>(
            Map.of(
                "estimates", rates.stream().map(ParameterEstimate::value).toList(),
                "gain", gain,
                "p", p)));
    Optional<Estimate> last =
        base.headlines().stream().findFirst().flatMap(q -> base.total(q.id(), base.years().last()));
    boolean material = last.map(each -> leaves(each, refit)).orElse(true);
    boolean rejected = p < Chance.WARN;
    String finding =
        (rejected ? "The data reject it. " : "The data do not reject it at 1%. ")
            + ("Estimated, M is " + Words.list(rates.stream().map(AssumedMortality::of).toList()))
            + (" " + assumed + ", and the objective falls by " + Numbers.fixed(gain, 1) + ".")
            + last.filter(each -> rejected).map(each -> shift(each, refit)).orElse("")
            + (rejected && material
                ? " A wrong selectivity or catch can do this too. Try " + PATH + ": " + freed + "."
                : "");
    findings.say("The model was refitted with the level of natural mortality free. " + finding);
    findings.check(NAME, rejected && material ? Status.WARN : Status.PASS, finding);
  }

  private static String of(ParameterEstimate rate) {
    return Numbers.brief(rate.value())
        + (rate.linkSe() > 0
            ? " (" + Numbers.brief(rate.lower(), 2) + " to " + Numbers.brief(rate.upper(), 2) + ")"
            : "");
  }

  private static boolean leaves(Estimate last, Attempt refit) {
    double moved = refit.last(last.quantity().id());
    return !(moved >= last.lower() && moved <= last.upper());
  }

  private static String shift(Estimate last, Attempt refit) {
    return " The last year's "
        + Words.of(last.quantity())
        + (" is then " + Numbers.fixed(refit.last(last.quantity().id()) / last.value(), 2))
        + " times the fit's, "
        + (leaves(last, refit) ? "outside" : "but within")
        + " its 95% interval.";
  }
}
