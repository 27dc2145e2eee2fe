package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.junit.jupiter.api.Test;
import org.otolith.api.population.Population;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.api.run.Evaluation;

/** Read ages whose mean and CV are linear in the true age. */
class AgeingBiasTest {
  private static final String KEY = "population.ageing_error";

  @Test
  void theMatrixIsThatOfARoundedLognormal() {
    double[][] matrix = matrix("slope: 0.9, cv: 0.1, intercept: 0.6, cv_slope: 0.02");
    for (int age = 0; age < 8; age++) {
      double variance = Math.log1p(Math.pow(0.1 + 0.02 * age, 2));
      LogNormalDistribution read =
          new LogNormalDistribution(Math.log(0.6 + 0.9 * age) - variance / 2, Math.sqrt(variance));
      for (int as = 0; as < 8; as++) {
        double upper = as == 7 ? 1 : read.cumulativeProbability(as + 0.5);
        assertThat(matrix[age][as])
            .isCloseTo(upper - read.cumulativeProbability(as - 0.5), within(1e-12));
      }
    }
  }

  @Test
  void aMeanThatIsNotPositiveIsReadAsTheYoungestAge() {
    assertThat(matrix("slope: 1, cv: 0.1")[0][0]).isEqualTo(1);
    double[][] missedAnnulus = matrix("slope: 1, cv: 0.01, intercept: -1");
    for (int age = 0; age < 8; age++) {
      assertThat(missedAnnulus[age][Math.max(0, age - 1)]).isCloseTo(1, within(1e-9));
    }
  }

  @Test
  void anInterceptIsRecovered() {
    String error = KEY + ": {type: lognormal, slope: 1, cv: 0.15, intercept: %s}";
    Evaluation truth =
        InventedStock.draw(InventedStock.truth(InventedStock.design(1), error.formatted(0.3)));
    ParameterEstimate intercept =
        InventedStock.parameter(
            InventedStock.fit(
                    InventedStock.model(InventedStock.observe(truth), error.formatted("estimate")))
                .result(),
            KEY + ".intercept");
    assertThat(intercept.se()).isLessThan(0.05);
    assertThat(intercept.value()).isCloseTo(0.3, within(3 * intercept.se()));
  }

  private static double[][] matrix(String keys) {
    return InventedStock.truth(InventedStock.design(0), KEY + ": {type: lognormal, " + keys + "}")
        .evaluate(Map.of())
        .view(Population.class)
        .flatMap(Population::ageingError)
        .orElseThrow();
  }
}
