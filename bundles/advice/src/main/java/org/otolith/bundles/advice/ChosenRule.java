package org.otolith.bundles.advice;

import java.util.Optional;
import java.util.StringJoiner;
import org.otolith.api.harvest.ControlRule;
import org.otolith.api.harvest.Outset;
import org.otolith.api.harvest.Projection;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;

/**
 * A control rule as the user chose it.
 *
 * @param unfished the unfished mature biomass that it is given; NaN for the model's own
 */
record ChosenRule(Description description, String label, ControlRule.Rule rule, double unfished) {
  static final Option UNFISHED =
      Option.number(
              "assumed_unfished",
              "The unfished mature biomass that a rule's thresholds are shares of, in the model's"
                  + " unit; by default the model's.")
          .positive();

  /** Returns the rule that a key names. */
  static ChosenRule of(Settings holder, String key, Settings options) {
    ControlRule service = holder.service(key, ControlRule.class);
    Settings settings = holder.child(key);
    StringJoiner numbers = new StringJoiner(", ", " (", ")").setEmptyValue("");
    settings.keys().stream()
        .filter(name -> !name.equals("type"))
        .forEach(name -> numbers.add(name + " " + settings.yaml(name)));
    double unfished = options.has(UNFISHED.name()) ? options.number(UNFISHED.name()) : Double.NaN;
    return new ChosenRule(
        service.description(),
        service.description().id() + numbers,
        service.create(settings),
        unfished);
  }

  /** Returns why the rule cannot be used on a stock, as a sentence; nothing if it can. */
  Optional<String> objection(Outset stock) {
    return rule.objection(stock.regime())
        .map(cause -> "The rule " + description.id() + " sets no catch, because " + cause + ".");
  }

  double unfishedBiomass(Outset stock) {
    return Double.isNaN(unfished) ? new Equilibrium(stock).unfishedBiomass() : unfished;
  }

  /** Returns the rule's own sentence on its quota for a stock's next year, or nothing. */
  String reason(Trial trial) {
    return rule.reason(trial.nextYear().assessed(1, unfishedBiomass(trial.stock())));
  }

  double quota(Projection stock, double unfishedBiomass) {
    double quota = rule.quota(stock.assessed(1, unfishedBiomass));
    if (quota < 0 || Double.isInfinite(quota)) {
      throw new InputException(
          Location.NONE, "the rule " + description.id() + " gave a quota of " + quota);
    }
    return quota;
  }
}
