package org.otolith.platform.model.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.api.data.Cell;
import org.otolith.api.math.Real;
import org.otolith.api.model.StateProcess;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.api.run.Fit;
import org.otolith.platform.model.Toy;

/** A random walk seen with normal error, for which the Kalman filter is exact. */
class StateSpaceTest {
  private static final double WALK = 0.25;
  private static final double ERROR = 0.15;

  /** The filter from a flat prior, under which the first observation only places the walk. */
  private record Filter(double objective, double level, double variance, List<Double> residuals) {
    static Filter through(int years) {
      return through(years, 0, 0);
    }

    /** Starts from a normal prior instead. */
    static Filter through(int years, double centre, double precision) {
      double objective = 0;
      double variance = 1 / (1 / (ERROR * ERROR) + precision);
      double level = variance * (Math.log(Toy.INDEX.get(0)) / (ERROR * ERROR) + precision * centre);
      List<Double> residuals = new ArrayList<>();
      for (int t = 1; t < years; t++) {
        variance += WALK * WALK;
        double total = variance + ERROR * ERROR;
        double surprise = Math.log(Toy.INDEX.get(t)) - level;
        objective += (Math.log(2 * Math.PI * total) + surprise * surprise / total) / 2;
        residuals.add(surprise / Math.sqrt(total));
        level += variance / total * surprise;
        variance *= ERROR * ERROR / total;
      }
      return new Filter(objective, level, variance, residuals);
    }
  }

  private static Fit fit(String processErrors, int lastYear) {
    return Toy.walk()
        .fit(
            "process_errors: " + processErrors,
            "last_year: " + lastYear,
            "population.a: " + WALK,
            "fleets.survey.index.sd: " + ERROR);
  }

  @ParameterizedTest
  @ValueSource(ints = {2005, 2008})
  void theMarginalLikelihoodIsTheFilters(int lastYear) {
    assertThat(fit("integrate", lastYear).result().objective())
        .isCloseTo(Filter.through(lastYear - 2000).objective(), within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"integrate", "penalise"})
  void theLastStateIsTheFilters(String processErrors) {
    ParameterEstimate last = Toy.parameter(fit(processErrors, 2008), "level[2008]");
    assertThat(last.link()).isCloseTo(Filter.through(8).level(), within(1e-7));
    assertThat(last.linkSe()).isCloseTo(Math.sqrt(Filter.through(8).variance()), within(1e-7));
  }

  @Test
  void aModeOnAKinkIsExplained() {
    Toy toy =
        new Toy(
            parts -> {
              StateProcess process = parts.context().process("level", parts.settings());
              Real state = process.normal(Cell.ofYear(2001), 1, Real.of(0.3), Real.ONE);
              parts.context().penalise("kink", state.abs());
              Real level = parts.positive("a");
              parts.index().fit("", row -> level);
            });
    assertThat(toy.fit("process_errors: integrate").result().convergence().reasons())
        .singleElement()
        .asString()
        .contains("kink");
  }

  @Test
  void oneStepResidualsAreTheFiltersFromAPriorOfSd2AboutTheFirstState() {
    Fit fit = fit("integrate", 2008);
    assertThat(fit.oneStepAhead(new SplittableRandom(1)))
        .zipSatisfy(
            Filter.through(8, Toy.parameter(fit, "level[2001]").link(), 0.25).residuals(),
            (found, exact) -> assertThat(found.value()).isCloseTo(exact, within(1e-6)));
  }
}
