package org.otolith.bundles.greatlakes;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.harvest.ControlRule;
import org.otolith.api.harvest.Regime;
import org.otolith.api.harvest.Status;
import org.otolith.api.input.InputException;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.report.Numbers;

/** H = the catch at the highest F that keeps within a limit on mortality and a limit on SPR. */
@Component
public final class GreatLakes implements ControlRule {
  private static final String FISHED = "fished_share";
  private static final String AGES = "ages";

  @Override
  public Description description() {
    return Description.of(
            "great-lakes",
            "Recent fishing is scaled to the highest level at which no fished age exceeds a limit"
                + " on annual mortality, and the spawning potential ratio keeps above its own. It"
                + " gives a ceiling, not a target.",
            Option.number(
                    "mortality", "The largest share of any fished age that may die in a year.")
                .between(0, 1)
                .orElse(0.65),
            Option.number("spr", "The lowest spawning potential ratio allowed.")
                .between(0, 1)
                .orElse(0.2),
            // Neither has a default here, as a rule's settings are its name in the result files.
            Option.number(
                    FISHED,
                    "The limit on mortality applies to the ages, or lengths, whose F is at least"
                        + " this share of the highest; by default "
                        + Regime.MATERIAL
                        + ".")
                .between(0, 1),
            Option.listOf(
                Option.number(AGES, "The first and the last age that it applies to, instead.")
                    .atLeast(0)))
        .citing("Liljestrand, Bence and Deroba (2023)");
  }

  @Override
  public String abbreviation() {
    return "GL";
  }

  @Override
  public Rule create(Settings settings) {
    List<Double> ages = settings.numbers(AGES);
    if (settings.has(AGES) && (ages.size() != 2 || ages.get(0) > ages.get(1))) {
      throw new InputException(
          settings.location(AGES),
          "ages takes a first and a last age, such as [3, 10]; in a grid of policies, write [[3,"
              + " 10]]");
    }
    if (settings.has(AGES) && settings.has(FISHED)) {
      throw new InputException(settings.location(AGES), "give ages or " + FISHED + ", not both");
    }
    double share = settings.has(FISHED) ? settings.number(FISHED) : Regime.MATERIAL;
    return new Limits(settings.number("mortality"), settings.number("spr"), share, ages);
  }

  /**
   * The limits.
   *
   * @param ages the first and last that the limit on mortality applies to; if empty, it applies to
   *     the bins that have at least {@code share} of the highest F
   */
  private record Limits(double mortality, double spr, double share, List<Double> ages)
      implements Rule {
    @Override
    public double quota(Status status) {
      Regime regime = status.regime();
      double f = atMortalityLimit(regime);
      return status.catchAt(regime.spr(f) >= spr ? f : regime.fAtSpr(spr));
    }

    @Override
    public boolean isCeiling() {
      return true;
    }

    @Override
    public Optional<String> objection(Regime regime) {
      if (!regime.hasSpr()) {
        return Optional.of("it limits spawners per recruit, which this model does not have");
      }
      if (!ages.isEmpty() && !regime.hasAges()) {
        return Optional.of("it was given ages, and this model has none; use " + FISHED);
      }
      return binding(regime).isPresent()
          ? Optional.empty()
          : Optional.of("none of the ages that it was given is fished");
    }

    @Override
    public String reason(Status status) {
      Regime regime = status.regime();
      double f = atMortalityLimit(regime);
      if (regime.spr(f) < spr) {
        return String.format(Locale.ROOT, "The limit of %.2f on SPR is reached first.", spr);
      }
      if (f == regime.highestF()) {
        return "Neither limit is reached at any F, so the catch is all that the gear can take.";
      }
      Regime.Bin bin = binding(regime).orElseThrow();
      String limit = "limit of " + Numbers.percent(mortality) + " on annual mortality";
      if (f > 0) {
        boolean natural = bin.naturalMortality() > bin.fPerFbar() * f && bin.selected() < 1;
        return "The "
            + limit
            + " is reached first, by "
            + bin.label()
            + (natural
                ? ", of which natural mortality alone takes " + Numbers.percent(bin.mortality(0))
                : "")
            + ".";
      }
      return "Natural mortality alone takes "
          + Numbers.percent(bin.mortality(0))
          + " of "
          + bin.label()
          + ", whose F is "
          + Numbers.brief(100 * bin.selected(), 2)
          + "% of the highest. That reaches the "
          + limit
          + ", so there is no catch whatever the state of the stock. Raise the rule's mortality, or"
          + " leave those fish out with its "
          + (regime.hasAges() ? AGES + " or " : "")
          + FISHED
          + ".";
    }

    private double atMortalityLimit(Regime regime) {
      return Math.min(
          regime.highestF(),
          binding(regime).map(bin -> bin.fAtMortality(mortality)).orElse(Double.POSITIVE_INFINITY));
    }

    /** Returns the bin that is first to reach the limit on mortality. */
    private Optional<Regime.Bin> binding(Regime regime) {
      return regime.bins().stream()
          .filter(bin -> bin.fPerFbar() > 0)
          .filter(
              bin ->
                  ages.isEmpty()
                      ? bin.selected() >= share
                      : bin.at() >= ages.get(0) && bin.at() <= ages.get(1))
          .min(Comparator.comparingDouble(bin -> bin.fAtMortality(mortality)));
    }
  }
}
