package org.otolith.bundles.recruitmentscenarios;

import java.util.List;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.harvest.Outset;
import org.otolith.api.harvest.RecruitmentScenario;
import org.otolith.api.input.InputException;
import org.otolith.api.math.Draws;
import org.otolith.api.math.Vectors;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;

/** R = median(spawners) exp(d), with the model's own process for d. */
@Component
public final class Fitted implements RecruitmentScenario {
  @Override
  public Description description() {
    return Description.of(
        "fitted",
        "Recruitment goes on as the assessment model describes it, with its own curve, spread and"
            + " autocorrelation.",
        Option.number("sd", "Replaces the model's SD of each year's new deviation.").between(0, 10),
        Option.number("times", "Multiplies all recruitment.").atLeast(0).orElse(1));
  }

  @Override
  public Scenario fit(List<Outset> draws, Settings settings) {
    if (draws.get(0).process().isEmpty()) {
      throw new InputException(
          settings.location(),
          "'fitted' recruitment needs a model, which a table of draws lacks; choose another"
              + " scenario, such as boom-and-bust or resample");
    }
    return new Own(
        settings.number("times"), settings.has("sd") ? settings.number("sd") : Double.NaN);
  }

  /**
   * The process.
   *
   * @param sd NaN for the model's in each year
   */
  private record Own(double times, double sd) implements Scenario {
    @Override
    public Future draw(Outset stock, int years, RandomGenerator random) {
      double[] deviates = Draws.normals(random, years);
      return scaled(
          Double.isNaN(sd)
              ? Future.own(stock, deviates)
              : Future.shocked(stock, Vectors.times(deviates, sd)));
    }

    @Override
    public Future median(Outset stock, int years, IntFunction<RandomGenerator> streams) {
      return scaled(Future.own(stock, new double[years]));
    }

    @Override
    public boolean followsModel() {
      return sd != 0;
    }

    private Future scaled(Future own) {
      return times == 1 ? own : (step, spawners) -> times * own.recruits(step, spawners);
    }
  }
}
