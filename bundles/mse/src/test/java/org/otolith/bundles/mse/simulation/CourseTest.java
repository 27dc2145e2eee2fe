package org.otolith.bundles.mse.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.otolith.api.harvest.ControlRule;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.plugin.Description;
import org.otolith.bundles.mse.input.Policy;
import org.otolith.platform.testkit.TestPopulation;

/** Every fish weighs 1 and is fully selected, so the catch is B (F / Z) (1 - exp(-Z)). */
class CourseTest {
  private static final int YEARS = 6;
  private static final double M = 0.2;

  static Policy policy(ControlRule.Rule rule) {
    return new Policy("1", Description.of("rule", "A rule."), "R", "", rule, Location.NONE);
  }

  private static Trajectory run(
      ControlRule.Rule rule, double error, double overshoot, int interval, double cap) {
    Chance chance =
        new Chance(
            TestPopulation.simple().outset(),
            (step, spawners) -> TestPopulation.RECRUITS,
            all(error),
            all(overshoot),
            all(1));
    return new Course(
            chance,
            policy(rule),
            (step, truth) -> Optional.of(truth.assessed(error, 0)),
            interval,
            cap)
        .run();
  }

  private static double[] all(double value) {
    double[] values = new double[YEARS];
    Arrays.fill(values, value);
    return values;
  }

  @Test
  void aStockFishedAsItWasStaysAsItIs() {
    Trajectory future = run(status -> status.catchAt(0.1), 1, 1, 1, 3);
    assertThat(future.catches()).containsExactly(all(TestPopulation.RECRUITS / 3), within(0.1));
    assertThat(future.biomass())
        .containsExactly(all(TestPopulation.RECRUITS / -Math.expm1(-M - 0.1)), within(0.1));
  }

  @Test
  void errorsOfAssessmentAndOfImplementationMultiply() {
    Trajectory future = run(status -> 0.05 * status.biomass(), 1.2, 1.1, 1, 3);
    for (int step = 0; step < YEARS; step++) {
      assertThat(future.assessed()[step] / future.biomass()[step]).isCloseTo(1.2, within(1e-12));
      assertThat(future.catches()[step] / future.biomass()[step])
          .isCloseTo(0.05 * 1.2 * 1.1, within(1e-12));
    }
  }

  @Test
  void theQuotaHoldsBetweenAssessments() {
    Trajectory future = run(status -> 0.2 * status.biomass(), 1, 1, 3, 3);
    for (int step = 0; step < YEARS; step++) {
      assertThat(future.catches()[step]).isEqualTo(0.2 * future.biomass()[step - step % 3]);
      assertThat(Double.isNaN(future.assessed()[step])).isEqualTo(step % 3 != 0);
    }
  }

  @Test
  void theCapLimitsAQuota() {
    Trajectory future = run(status -> 1e12, 1, 1, 1, 0.5);
    assertThat(future.catches()[0] / future.biomass()[0])
        .isCloseTo(0.5 / (M + 0.5) * -Math.expm1(-M - 0.5), within(1e-12));
  }

  @Test
  void aQuotaThatIsNoNumberIsRefused() {
    assertThatThrownBy(() -> run(status -> Double.NaN, 1, 1, 1, 3))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("gave a quota of NaN");
  }
}
