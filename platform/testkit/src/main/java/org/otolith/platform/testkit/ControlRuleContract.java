package org.otolith.platform.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.otolith.api.harvest.ControlRule;
import org.otolith.api.harvest.Projection;
import org.otolith.api.harvest.Status;

/** A rule must give a usable quota for any state of the stock, and remember nothing. */
public abstract class ControlRuleContract extends PluginContract<ControlRule> {
  private static final double[] ERRORS = {0, 1e-9, 0.01, 0.1, 0.5, 1, 2, 1000};

  protected ControlRuleContract() {
    super(ControlRule.class);
  }

  /** Returns the rule's quota for {@link TestPopulation#simple}, assessed at a biomass. */
  protected final double quota(double biomass, double unfished) {
    Projection stock = recruited(TestPopulation.simple());
    return plugin().create(settings()).quota(stock.assessed(biomass / stock.biomass(), unfished));
  }

  @Test
  void hasAShortName() {
    assertThat(plugin().abbreviation()).isNotBlank();
  }

  @Test
  void givesAFiniteQuotaThatIsNotNegative() {
    ControlRule.Rule rule = plugin().create(settings());
    TestPopulation open = TestPopulation.simple();
    for (TestPopulation population : List.of(open, open.fishedAt(year -> year > 2015 ? 0 : 0.1))) {
      Projection stock = recruited(population);
      for (double error : ERRORS) {
        assertThat(rule.quota(stock.assessed(error, 2 * stock.biomass())))
            .as("the quota at %s times the biomass", error)
            .isFinite()
            .isNotNegative();
      }
    }
  }

  @Test
  void remembersNothing() {
    ControlRule.Rule used = plugin().create(settings());
    Projection stock = recruited(TestPopulation.simple());
    for (double error : ERRORS) {
      Status status = stock.assessed(error, 2 * stock.biomass());
      assertThat(used.quota(status)).isEqualTo(plugin().create(settings()).quota(status));
    }
  }

  private static Projection recruited(TestPopulation population) {
    Projection stock = new Projection(population.outset());
    stock.recruit((step, spawners) -> TestPopulation.RECRUITS);
    return stock;
  }
}
