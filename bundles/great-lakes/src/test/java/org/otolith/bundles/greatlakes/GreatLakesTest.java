package org.otolith.bundles.greatlakes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.otolith.api.harvest.ControlRule;
import org.otolith.api.harvest.Projection;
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

  private double quotaUnder(String options) {
    Projection stock = new Projection(TestPopulation.simple().outset());
    return plugin()
        .create(plugins().settings(plugin(), options))
        .quota(stock.assessed(1000 / stock.biomass(), 2000));
  }
}
