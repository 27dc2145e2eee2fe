package org.otolith.bundles.recruitmentscenarios;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.harvest.Outset;
import org.otolith.api.harvest.RecruitmentScenario;
import org.otolith.api.input.InputException;
import org.otolith.api.math.Draws;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Population;

/** R = median(spawners) exp(d), with the model's own process for d. */
@Component
public final class Fitted implements RecruitmentScenario {
  @Override
  public Description description() {
    return Description.of(
        "fitted",
        "Recruitment goes on as the assessment model describes it, with its own curve, spread and autocorrelation.",
        Option.number("sd", "Replaces the model's SD of each year's new deviation.").between(0, 10),
        Option.number("times", "Multiplies all recruitment.").atLeast(0).orElse(1));
  }

  @Override
  public Scenario fit(List<Outset> draws, Settings settings) {
    if (draws.get(0).process().isEmpty()) {
      throw new InputException(
          settings.location(),
          "'fitted' recruitment needs a model, which a table of draws lacks; choose another scenario, such as boom-and-bust or resample");
    }
    double times = settings.number("times");
    return (stock, years, random) -> {
      Population.Recruits own = stock.process().orElseThrow();
      Population.Recruits process =
          new Population.Recruits(
              own.byYear(),
              own.spawners(),
              own.lag(),
              spawners -> times * own.median().applyAsDouble(spawners),
              own.usesSpawners(),
              settings.has("sd") ? settings.number("sd") : own.sd(),
              own.persistence(),
              own.lastDeviation());
      return Future.of(process, Draws.normals(random, years));
    };
  }
}
