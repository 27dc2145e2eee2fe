package org.otolith.bundles.greatlakes;

import java.util.Locale;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.harvest.ControlRule;
import org.otolith.api.harvest.Regime;
import org.otolith.api.harvest.Status;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;

/** H = the catch at the highest F that keeps within a limit on mortality and a limit on SPR. */
@Component
public final class GreatLakes implements ControlRule {
  @Override
  public Description description() {
    return Description.of(
            "great-lakes",
            "Recent fishing is scaled to the highest level at which no age exceeds a limit on annual mortality, and the spawning potential ratio keeps above its own.",
            Option.number("mortality", "The largest share of any age that may die in a year.")
                .between(0, 1)
                .orElse(0.65),
            Option.number("spr", "The lowest spawning potential ratio allowed.")
                .between(0, 1)
                .orElse(0.2))
        .citing("Liljestrand, Bence and Deroba (2023)");
  }

  @Override
  public String abbreviation() {
    return "GL";
  }

  @Override
  public Rule create(Settings settings) {
    return new Limits(settings.number("mortality"), settings.number("spr"));
  }

  private record Limits(double mortality, double spr) implements Rule {
    @Override
    public double quota(Status status) {
      Regime regime = status.regime();
      double f = atMortalityLimit(regime);
      return status.catchAt(regime.spr(f) >= spr ? f : regime.fAtSpr(spr));
    }

    @Override
    public Optional<String> objection(Regime regime) {
      return regime.hasSpr()
          ? Optional.empty()
          : Optional.of("it limits spawners per recruit, which this model does not have");
    }

    @Override
    public String reason(Status status) {
      Regime regime = status.regime();
      double f = atMortalityLimit(regime);
      if (f == 0) {
        return String.format(
            Locale.ROOT,
            "Natural mortality alone reaches the limit of %.0f%% a year, so there is no catch.",
            100 * mortality);
      }
      return regime.spr(f) >= spr
          ? String.format(
              Locale.ROOT,
              "The limit of %.0f%% on annual mortality is reached first.",
              100 * mortality)
          : String.format(Locale.ROOT, "The limit of %.2f on SPR is reached first.", spr);
    }

    private double atMortalityLimit(Regime regime) {
      return Math.min(regime.highestF(), regime.fAtMortality(mortality));
    }
  }
}
