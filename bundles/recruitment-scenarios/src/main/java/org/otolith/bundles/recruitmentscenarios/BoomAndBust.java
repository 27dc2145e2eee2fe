package org.otolith.bundles.recruitmentscenarios;

import java.util.List;
import java.util.Locale;
import java.util.random.RandomGenerator;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.harvest.Outset;
import org.otolith.api.harvest.RecruitmentScenario;
import org.otolith.api.input.InputException;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.report.Block;

/** Rare booms that follow a Ricker curve, and lognormal busts that ignore the spawners. */
@Component
public final class BoomAndBust implements RecruitmentScenario {
  @Override
  public Description description() {
    return Description.of(
            "boom-and-bust",
            "A year is a boom by chance. Booms follow a Ricker curve fitted to the largest past year classes, and other years are lognormal busts whatever the stock.",
            Option.integer("booms", "How many of the largest past year classes count as booms.")
                .atLeast(2)
                .orElse(4),
            Option.listOf(
                    Option.number(
                            "probability",
                            "The chance of a boom, or the two ends of the range from which each future draws it.")
                        .between(0, 1))
                .orElse("[0.15, 0.25]"),
            Option.number("shift", "Is added to the chance of a boom.").between(-1, 1).orElse(0),
            Option.choice(
                    "busts",
                    "Whether busts are fitted to each year's median, or to all draws pooled.",
                    "medians",
                    "pooled")
                .orElse("medians"),
            Option.number("sd", "The SD of log recruitment about the curve in a boom.")
                .between(0, 10)
                .orElse(0.711),
            Option.number(
                    "prior_mean",
                    "The prior mean of the log of the highest annual reproductive rate.")
                .orElse(1.43),
            Option.number("prior_sd", "The SD of that prior.").positive().orElse(0.05))
        .citing(
            "Fisch (2018) On the assessment and sustainability of Thunder Bay cisco, thesis, Michigan State University");
  }

  @Override
  public Scenario fit(List<Outset> draws, Settings settings) {
    List<Double> ends = settings.numbers("probability");
    if (ends.isEmpty() || ends.size() > 2 || ends.get(0) > ends.get(ends.size() - 1)) {
      throw new InputException(
          settings.location("probability"),
          "probability is one number, or a lower and an upper one, such as [0.15, 0.25]");
    }
    double lowest = ends.get(0) + settings.number("shift");
    double highest = ends.get(ends.size() - 1) + settings.number("shift");
    if (lowest < -1e-12 || highest > 1 + 1e-12) {
      throw new InputException(
          settings.location("shift"), "shift takes the chance of a boom outside 0 to 1");
    }
    return new Mixture(new YearClasses(draws, settings), lowest, highest, settings.number("sd"));
  }

  private record Mixture(YearClasses past, double lowest, double highest, double sd)
      implements Scenario {
    @Override
    public Future draw(Outset stock, int years, RandomGenerator random) {
      double chance = lowest + (highest - lowest) * random.nextDouble();
      boolean[] boom = new boolean[years];
      double[] size = new double[years];
      for (int step = 0; step < years; step++) {
        boom[step] = random.nextDouble() < chance;
        double deviate = random.nextGaussian();
        size[step] = Math.exp(boom[step] ? sd * deviate : past.bustMean + past.bustSd * deviate);
      }
      YearClasses.Ricker curve = past.drawCurve(random);
      return (step, spawners) -> boom[step] ? curve.at(spawners) * size[step] : size[step];
    }

    @Override
    public List<Block> describe() {
      String chance =
          String.format(
              Locale.ROOT,
              "The chance of a boom is %.0f%% to %.0f%% a year. ",
              100 * lowest,
              100 * highest);
      return List.of(new Block.Paragraph(chance + past.account()), past.figure());
    }
  }
}
