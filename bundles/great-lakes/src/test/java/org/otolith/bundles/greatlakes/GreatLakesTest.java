package org.otolith.bundles.greatlakes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.otolith.api.harvest.ControlRule;
import org.otolith.api.harvest.Outset;
import org.otolith.api.harvest.Projection;
import org.otolith.api.harvest.Status;
import org.otolith.api.harvest.Window;
import org.otolith.api.input.InputException;
import org.otolith.api.population.Population;
import org.otolith.platform.testkit.ControlRuleContract;
import org.otolith.platform.testkit.TestPopulation;

class GreatLakesTest extends ControlRuleContract {
  private static final double M = 0.2;

  @Override
  protected ControlRule plugin() {
    return new GreatLakes();
  }

  /**
   * With knife-edge selection at maturity, SPR = (1 - exp(-M)) / (1 - exp(-Z)), which never falls
   * to 0.2 here.
   */
  @Test
  void stopsAtTheLimitOnMortality() {
    double z = -Math.log(0.35);
    assertThat(quota(1000, 2000)).isCloseTo(1000 * (z - M) / z * 0.65, within(1e-6));
  }

  @Test
  void stopsAtTheLimitOnSprIfThatComesFirst() {
    double dying = (1 - Math.exp(-M)) / 0.5;
    double z = -Math.log(1 - dying);
    assertThat(quotaUnder("spr: 0.5")).isCloseTo(1000 * (z - M) / z * dying, within(1e-6));
  }

  @Test
  void closesTheFisheryIfNaturalMortalityIsOverTheLimit() {
    assertThat(quotaUnder("mortality: 0.1")).isZero();
  }

  /** Age 1 loses 70% to nature and is hardly fished; age 2 is half selected, and the rest fully. */
  private static Status withFrailYoung() {
    Population usual =
        new TestPopulation(
                1,
                6,
                M,
                year -> 0.1,
                age -> age == 1 ? 0.01 : age == 2 ? 0.5 : 1,
                age -> 1,
                Optional.empty())
            .population();
    Population frail =
        Population.builder(usual.structure(), usual.years(), usual.bins())
            .numbers(usual.numbers())
            .naturalMortality((year, sex) -> new double[] {1.2, 0.8, M, M, M, M})
            .weight(usual.weight())
            .maturity(usual.maturity())
            .ssb(usual.ssb())
            .fleets(usual.fleets())
            .transition(usual.transition())
            .recruitShares(usual.recruitShares())
            .fbarBins(List.of(5))
            .recruitment(usual.recruitment())
            .build();
    return new Projection(Outset.of(frail, new Window(3, 1)).orElseThrow()).assessed(1, 1);
  }

  @Test
  void theLimitOnMortalityAppliesToTheAgesThatAreFished() {
    Status stock = withFrailYoung();
    double z = -Math.log(0.35);
    assertThat(rule("{}").quota(stock)).isCloseTo(stock.catchAt((z - 0.8) / 0.5), within(1e-6));
    assertThat(rule("{}").reason(stock)).contains("by age 2");
    for (String older : List.of("fished_share: 0.6", "ages: [3, 6]")) {
      assertThat(rule(older).quota(stock)).isCloseTo(stock.catchAt(z - M), within(1e-6));
      assertThat(rule(older).reason(stock)).contains("by age 3");
    }
  }

  @Test
  void aCatchOfZeroNamesTheAgeAndTheRemedy() {
    Status stock = withFrailYoung();
    assertThat(rule("fished_share: 0").quota(stock)).isZero();
    assertThat(rule("ages: [1, 6]").reason(stock))
        .contains("70% of age 1", "1% of the highest", "ages or fished_share");
  }

  @Test
  void agesThatMakeNoSenseAreRefused() {
    assertThat(rule("ages: [8, 9]").objection(withFrailYoung().regime())).isPresent();
    for (String bad : List.of("ages: [3]", "ages: [5, 3]", "{ages: [3, 5], fished_share: 0.2}")) {
      assertThatThrownBy(() -> rule(bad)).isInstanceOf(InputException.class);
    }
  }

  private ControlRule.Rule rule(String options) {
    return plugin().create(plugins().settings(plugin(), options));
  }

  private double quotaUnder(String options) {
    Projection stock = new Projection(TestPopulation.simple().outset());
    return rule(options).quota(stock.assessed(1000 / stock.biomass(), 2000));
  }
}
