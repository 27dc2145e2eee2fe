package org.otolith.platform.model.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.otolith.api.sampling.Posterior;
import org.otolith.platform.model.Toy;
import org.otolith.platform.model.fit.ModelFit;

/** With a known SD and a flat prior, the log of a constant index has a normal posterior. */
class ModelPosteriorTest {
  private static final double SD = 0.4;
  private static final double MEAN =
      Toy.INDEX.stream().mapToDouble(Math::log).average().orElseThrow();
  private static final double SE = SD / Math.sqrt(Toy.INDEX.size());

  private static Posterior posterior(String level) {
    return new ModelPosterior(
        (ModelFit) Toy.constant().fit("fleets.survey.index.sd: " + SD, "population.a: " + level));
  }

  @Test
  void theDensityIsNormal() {
    Posterior posterior = posterior("estimate");
    double fall =
        posterior.target().logDensity(new double[] {MEAN})
            - posterior.target().logDensity(new double[] {MEAN + 3 * SE});
    assertThat(fall).isCloseTo(4.5, within(1e-9));
  }

  @Test
  void aBoundAtTheMeanLeavesAHalfNormal() {
    Posterior posterior = posterior("{lower: %s, start: 20}".formatted(Math.exp(MEAN)));
    double mass = 0;
    double moment = 0;
    for (double position = -25; position < 5; position += 0.05) {
      double[] at = {position};
      double density = Math.exp(posterior.target().logDensity(at));
      mass += density;
      moment += density * Objects.requireNonNull(posterior.point(at).get("population.a"));
    }
    assertThat(moment / mass).isCloseTo(MEAN + SE * Math.sqrt(2 / Math.PI), within(1e-6));
  }

  @Test
  void anObservationsLikelihoodKeepsEveryConstant() {
    double z = (Math.log(Toy.INDEX.get(0)) - MEAN) / SD;
    assertThat(posterior("estimate").values().apply(new double[] {MEAN}).logLikelihoods()[0])
        .isCloseTo(
            -z * z / 2 - Math.log(Toy.INDEX.get(0) * SD * Math.sqrt(2 * Math.PI)), within(1e-9));
  }
}
