package org.otolith.bundles.recruitmentscenarios;

import java.util.List;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.data.Years;
import org.otolith.api.harvest.Outset;
import org.otolith.api.harvest.RecruitmentScenario;
import org.otolith.api.input.InputException;
import org.otolith.api.math.Quantiles;
import org.otolith.api.math.Vectors;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;

/** Each year's recruits are those of a past year of the same draw, picked at random. */
@Component
public final class Resample implements RecruitmentScenario {
  @Override
  public Description description() {
    return Description.of(
        "resample",
        "Recruitment is drawn at random from the estimates of past years.",
        Option.integer("from", "The first year to draw from; by default the first of all."),
        Option.integer("to", "The last year to draw from; by default the last of all."),
        Option.integer("last", "How many of the last years to draw from, instead of from.")
            .atLeast(1),
        Option.integer("block", "How many consecutive years are drawn together.")
            .atLeast(1)
            .orElse(1),
        Option.flag(
            "decline",
            "Whether recruitment falls in step with spawners below the fewest ever estimated."),
        Option.flag(
            "central",
            "Whether each past year has its median over the draws, rather than the value in the future's own draw."));
  }

  @Override
  public Scenario fit(List<Outset> draws, Settings settings) {
    Years past = draws.get(0).history().years();
    if (settings.has("from") && settings.has("last")) {
      throw new InputException(settings.location("last"), "give from or last, not both");
    }
    int to = settings.has("to") ? settings.integer("to") : past.last();
    int earliest =
        settings.has("last")
            ? Math.max(past.first(), to - settings.integer("last") + 1)
            : past.first();
    int from = settings.has("from") ? settings.integer("from") : earliest;
    if (!past.contains(from) || !past.contains(to) || to < from) {
      throw new InputException(
          settings.location(),
          "recruitment cannot be drawn from "
              + from
              + " to "
              + to
              + ": the estimates run from "
              + past.first()
              + " to "
              + past.last());
    }
    int count = to - from + 1;
    int block = settings.integer("block");
    boolean decline = settings.flag("decline");
    double[] medians = settings.flag("central") ? medians(draws) : null;
    return (stock, years, random) -> {
      double[] history = medians == null ? stock.history().recruits() : medians;
      double[] recruits = new double[years];
      int pick = 0;
      for (int step = 0; step < years; step++) {
        // Blocks wrap round, so that every year is as likely as any other.
        pick = step % block == 0 ? random.nextInt(count) : (pick + 1) % count;
        recruits[step] = history[from - past.first() + pick];
      }
      double fewest = decline ? Quantiles.of(stock.history().spawners(), 0)[0] : 0;
      return (step, spawners) ->
          spawners < fewest ? recruits[step] * spawners / fewest : recruits[step];
    };
  }

  private static double[] medians(List<Outset> draws) {
    return IntStream.range(0, draws.get(0).history().recruits().length)
        .mapToDouble(
            year -> Quantiles.median(Vectors.of(draws, draw -> draw.history().recruits()[year])))
        .toArray();
  }
}
