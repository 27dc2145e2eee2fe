package org.otolith.platform.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.otolith.api.harvest.Outset;
import org.otolith.api.harvest.RecruitmentScenario;
import org.otolith.api.harvest.RecruitmentScenario.Future;

/**
 * A scenario's futures must depend only on their random stream, so that policies can share them.
 */
public abstract class RecruitmentScenarioContract extends PluginContract<RecruitmentScenario> {
  private static final int YEARS = 30;

  protected RecruitmentScenarioContract() {
    super(RecruitmentScenario.class);
  }

  /** Returns the stock that the scenario is fitted to. */
  protected Outset stock() {
    return TestPopulation.simple().outset();
  }

  /** Returns the scenario fitted to {@link #stock}. */
  protected final RecruitmentScenario.Scenario scenario() {
    return plugin().fit(List.of(stock()), settings());
  }

  @Test
  void givesFiniteRecruitsThatAreNotNegative() {
    Future future = scenario().draw(stock(), YEARS, new SplittableRandom(1));
    for (int step = 0; step < YEARS; step++) {
      for (double spawners : new double[] {0, 1, 1e6, 1e12}) {
        assertThat(future.recruits(step, spawners))
            .as("the recruits of %s spawners", spawners)
            .isFinite()
            .isNotNegative();
      }
    }
  }

  @Test
  void answersTheSameWheneverItIsAsked() {
    Future forwards = scenario().draw(stock(), YEARS, new SplittableRandom(1));
    Future backwards = scenario().draw(stock(), YEARS, new SplittableRandom(1));
    double[] recruits =
        IntStream.range(0, YEARS).mapToDouble(step -> forwards.recruits(step, 1e6)).toArray();
    for (int step = YEARS - 1; step >= 0; step--) {
      assertThat(backwards.recruits(step, 1e6)).isEqualTo(recruits[step]);
      assertThat(forwards.recruits(step, 1e6)).isEqualTo(recruits[step]);
    }
  }
}
