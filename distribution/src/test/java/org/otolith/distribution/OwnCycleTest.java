package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.api.harvest.Outset;
import org.otolith.api.harvest.Projection;
import org.otolith.api.harvest.RecruitmentScenario.Future;
import org.otolith.api.harvest.Window;
import org.otolith.api.math.Draws;
import org.otolith.api.model.Horizon;
import org.otolith.api.population.Population;
import org.otolith.platform.run.Job;
import org.otolith.platform.run.RunRequest;

/** Where only recruitment varies, a model's own cycle agrees with the equations of its view. */
class OwnCycleTest {
  private static final int YEARS = 12;

  @ParameterizedTest
  @ValueSource(strings = {"snapper/model.yaml", "cisco/scaa.yaml", "cisco/scsa.yaml"})
  void inTheExamples(String model) {
    compare(Product.example(model));
  }

  @Test
  void whereRecruitsFollowTheirOwnYearsFishing() {
    compare(Product.shared("faults/future/age-0-forecast-recruits/model.yaml"));
  }

  private static void compare(Path model) {
    try (Job job = Product.open(RunRequest.of("fit", model))) {
      Population population =
          job.run().model().evaluate(Map.of()).view(Population.class).orElseThrow();
      Outset stock = Outset.of(population, new Window(3, 2)).orElseThrow();
      Outset carried = stock.carriedOn(Horizon.expected(YEARS), false);
      assertThat(carried.outlook()).isPresent();
      Projection own = new Projection(carried);
      Projection view =
          new Projection(
              new Outset(
                  stock.regime(),
                  stock.survivors(),
                  stock.lastCatch(),
                  stock.history(),
                  stock.process()));
      double[] deviates = Draws.normals(new SplittableRandom(1), YEARS);
      double f = stock.regime().recentF();
      for (int step = 0; step < YEARS; step++) {
        assertAlike(
            own.recruit(Future.own(carried, deviates)),
            view.recruit(Future.of(population.recruitment(), deviates)));
        assertAlike(own.biomass(), view.biomass());
        double quota = view.assessed(1, 0).catchAt(2 * f);
        assertAlike(own.assessed(1, 0).catchAt(2 * f), quota);
        own.scaleMales(step < YEARS - 1 ? 1 : 1.5);
        view.scaleMales(step < YEARS - 1 ? 1 : 1.5);
        Projection.Harvest ours = step % 2 == 0 ? own.fish(f / 2) : own.take(quota, 10 * f);
        Projection.Harvest theirs = step % 2 == 0 ? view.fish(f / 2) : view.take(quota, 10 * f);
        assertAlike(ours.f(), theirs.f());
        assertAlike(ours.yield(), theirs.yield());
        assertAlike(ours.ssb(), theirs.ssb());
        assertAlike(ours.recruits(), theirs.recruits());
      }
    }
  }

  private static void assertAlike(double own, double view) {
    assertThat(own).isCloseTo(view, withinPercentage(1e-5));
  }
}
