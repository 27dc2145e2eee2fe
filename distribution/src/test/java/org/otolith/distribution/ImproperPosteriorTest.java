package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.otolith.api.data.StockData;
import org.otolith.api.data.TableLayout;
import org.otolith.api.result.Assumption;
import org.otolith.api.sampling.Posterior;
import org.otolith.platform.model.fit.ModelFit;
import org.otolith.platform.model.sample.ModelPosterior;

/** The first value of a walk has a flat prior, which the data may or may not make up for. */
class ImproperPosteriorTest {
  private static final String WALK = "fleets.survey.selectivity.values";

  /** The survey's selectivity of the youngest and the oldest fish follows a walk. */
  private static Posterior posterior(double sampleSize, double addedConstant) {
    StockData design =
        InventedStock.edit(
            InventedStock.design(1),
            TableLayout.AGE_COMP,
            row -> Stream.of(row.text("fleet").equals("survey") ? row.with("n", sampleSize) : row));
    StockData data = InventedStock.observe(InventedStock.draw(InventedStock.truth(design, "")));
    String changes =
        """
        fleets.survey.selectivity: {type: free, full: [2, 3, 4, 5, 6, 7]}
        %s: {varies: {type: random-walk, sd: 0.05}}
        fleets.survey.age_comp.added_constant: %s
        """
            .formatted(WALK, addedConstant);
    return new ModelPosterior((ModelFit) InventedStock.fit(InventedStock.model(data, changes)));
  }

  @Test
  void aWalkThatTheDataBoundKeepsItsFlatPrior() {
    Posterior posterior = posterior(200, 1e-4);
    assertThat(posterior.assumptions()).isEmpty();
    assertThat(posterior.unknowns()).allMatch(unknown -> unknown.prior().isEmpty());
  }

  @Test
  void aWalkWhoseLikelihoodLevelsOffGetsAPriorThatIsStated() {
    Posterior posterior = posterior(3, 0.01);
    assertThat(posterior.assumptions())
        .singleElement()
        .extracting(Assumption::message)
        .asString()
        .contains(WALK, "at ages 1 and 8 in 2001", "improper", "normal prior of SD 3");

    // Far out on the plateau, the log density of the whole walk bends as the prior's does.
    List<Posterior.Unknown> unknowns = posterior.unknowns();
    double[] logDensities = new double[3];
    for (int k = 0; k < 3; k++) {
      double[] position = new double[unknowns.size()];
      for (int i = 0; i < position.length; i++) {
        String label = unknowns.get(i).label();
        position[i] = label.startsWith(WALK) && label.endsWith(",8]") ? -40 - 3 * k : 0;
      }
      logDensities[k] = posterior.target().logDensity(position);
    }
    assertThat(logDensities[0] - 2 * logDensities[1] + logDensities[2]).isCloseTo(-1, within(1e-3));
  }
}
