package org.otolith.bundles.recruitmentscenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.otolith.api.harvest.Outset;
import org.otolith.api.harvest.RecruitmentScenario;
import org.otolith.api.harvest.RecruitmentScenario.Future;
import org.otolith.api.math.Quantiles;
import org.otolith.platform.testkit.RecruitmentScenarioContract;
import org.otolith.platform.testkit.TestPopulation;

class ContractsTest {
  private static final int YEARS = 40_000;

  private static double[] recruits(
      RecruitmentScenario.Scenario scenario, Outset stock, double spawners) {
    Future future = scenario.draw(stock, YEARS, new SplittableRandom(2));
    return IntStream.range(0, YEARS).mapToDouble(step -> future.recruits(step, spawners)).toArray();
  }

  @Nested
  class OwnProcess extends RecruitmentScenarioContract {
    @Override
    protected RecruitmentScenario plugin() {
      return new Fitted();
    }

    @Test
    void hasTheModelsMedianAndStationaryVariance() {
      double[] logs = Arrays.stream(recruits(scenario(), stock(), 1)).map(Math::log).toArray();
      assertThat(StatUtils.mean(logs)).isCloseTo(Math.log(TestPopulation.RECRUITS), within(0.015));
      assertThat(StatUtils.variance(logs)).isCloseTo(0.25 / (1 - 0.16), withinPercentage(3));
    }
  }

  @Nested
  class Resampling extends RecruitmentScenarioContract {
    @Override
    protected RecruitmentScenario plugin() {
      return new Resample();
    }

    @Override
    protected String options() {
      return "{from: 2016, block: 3, decline: true}";
    }

    @Test
    void drawsEachChosenYearEquallyOften() {
      double[] drawn = recruits(scenario(), stock(), 1e12);
      for (double past : Arrays.copyOfRange(stock().history().recruits(), 15, 20)) {
        assertThat(Arrays.stream(drawn).filter(each -> each == past).count() / (double) YEARS)
            .isCloseTo(0.2, within(0.01));
      }
      assertThat(recruits(scenario(), stock(), 0)).containsOnly(0);
    }
  }

  @Nested
  class Booms extends RecruitmentScenarioContract {
    @Override
    protected RecruitmentScenario plugin() {
      return new BoomAndBust();
    }

    @Override
    protected String options() {
      return "{probability: 0.2, shift: 0.05}";
    }

    @Test
    void onlyBoomsNeedSpawners() {
      double[] busts =
          Arrays.stream(recruits(scenario(), stock(), 0)).filter(each -> each > 0).toArray();
      assertThat(busts.length / (double) YEARS).isCloseTo(0.75, within(0.01));
      assertThat(Quantiles.median(busts))
          .isCloseTo(0.25 * TestPopulation.RECRUITS, withinPercentage(2));
    }
  }
}
