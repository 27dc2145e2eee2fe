package org.otolith.bundles.recruitment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.api.input.InputException;
import org.otolith.api.math.Real;
import org.otolith.api.population.Recruitment;
import org.otolith.platform.testkit.TestParameters;
import org.otolith.platform.testkit.TestPlugins;

class StockRecruitTest {
  private static final double PER_RECRUIT = 4;

  private static Recruitment.Relation relation(Recruitment service, String settings) {
    return service.create(
        TestParameters.atStart(),
        TestPlugins.of(service).settings(service, settings),
        new Recruitment.Basis(Real.of(PER_RECRUIT), 1000, 2000));
  }

  private static double recruits(Recruitment.Relation relation, double spawners) {
    return relation.logMedian(Real.of(spawners)).exp().value();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 0.75, 1})
  void steepnessIsTheShareOfRecruitsAtAFifthOfTheSpawners(double steepness) {
    for (Recruitment service : List.of(new BevertonHolt(), new RickerSteepness())) {
      Recruitment.Relation relation =
          relation(service, "{unfished: 500, steepness: " + steepness + "}");
      assertThat(recruits(relation, 500 * PER_RECRUIT)).isCloseTo(500, within(1e-9));
      assertThat(recruits(relation, 100 * PER_RECRUIT)).isCloseTo(500 * steepness, within(1e-9));
    }
  }

  @Test
  void rickerPeaksAtOneOverBetaAndReplacesItselfWhenUnfished() {
    Recruitment.Relation ricker = relation(new Ricker(), "{alpha: 2, beta: 0.001}");
    assertThat(recruits(ricker, 1000)).isCloseTo(2000 / Math.E, within(1e-9));
    double unfished = ricker.logUnfished().orElseThrow().exp().value();
    assertThat(recruits(ricker, unfished * PER_RECRUIT)).isCloseTo(unfished, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.2, 1.01})
  void bevertonHoltRefusesASteepnessOutOfRange(double steepness) {
    assertThatThrownBy(() -> relation(new BevertonHolt(), "{steepness: " + steepness + "}"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("above 0.2 and at most 1");
  }
}
