package org.otolith.platform.model.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.otolith.api.math.Real;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.api.run.Fit;
import org.otolith.platform.model.Toy;

/** Fits without random effects, against the closed forms for a normal sample. */
class FitterTest {
  private static final double[] LOGS = Toy.INDEX.stream().mapToDouble(Math::log).toArray();
  private static final int N = LOGS.length;
  private static final double MEAN = Arrays.stream(LOGS).sum() / N;
  private static final double SD =
      Math.sqrt(Arrays.stream(LOGS).map(x -> (x - MEAN) * (x - MEAN)).sum() / N);

  @Test
  void estimatesAndStandardErrorsAreThoseOfANormalSample() {
    Fit fit = Toy.constant().fit();
    ParameterEstimate level = Toy.parameter(fit, "population.a");
    ParameterEstimate sd = Toy.parameter(fit, "fleets.survey.index.sd");
    assertThat(level.link()).isCloseTo(MEAN, within(1e-7));
    assertThat(level.linkSe()).isCloseTo(SD / Math.sqrt(N), within(1e-6));
    assertThat(sd.value()).isCloseTo(SD, within(1e-7));
    assertThat(sd.linkSe()).isCloseTo(1 / Math.sqrt(2 * N), within(1e-6));
  }

  @Test
  void aicRestoresTheJacobianThatTheObjectiveLeavesOut() {
    FitResult fit = Toy.constant().fit().result();
    double objective = N * (Math.log(2 * Math.PI * SD * SD) + 1) / 2;
    assertThat(fit.objective()).isCloseTo(objective, within(1e-9));
    assertThat(fit.aic()).isCloseTo(2 * (objective + N * MEAN + 2), within(1e-8));
  }

  @Test
  void anEstimateRestsExactlyOnItsBoundAndSaysSo() {
    Fit fit = Toy.constant().fit("population.a: {upper: 10}");
    assertThat(Toy.parameter(fit, "population.a").value()).isCloseTo(10, within(1e-12));
    assertThat(fit.result().convergence().converged()).isTrue();
    assertThat(fit.result().warnings()).singleElement().asString().contains("On a bound");
  }

  @Test
  void confoundedParametersAreNamed() {
    Toy toy =
        new Toy(
            parts -> {
              Real product = parts.positive("a").times(parts.positive("b"));
              parts.index().fit("", row -> product);
            });
    assertThat(toy.fit().result().convergence().reasons())
        .singleElement()
        .asString()
        .contains("confounded", "population.a", "population.b");
  }

  @Test
  void aTermThatIsNotFiniteIsNamed() {
    Toy toy =
        new Toy(
            parts -> {
              Real level = parts.positive("a");
              parts.index().fit("", row -> row.year() == 2004 ? level.negate() : level);
            });
    assertThat(toy.fit().result().convergence().reasons())
        .singleElement()
        .asString()
        .contains("not finite", "fleets.survey.index[2004]");
  }

  /** Its usual form confounds two parameters, and its simple one has only the first. */
  private static Toy withFallback() {
    return new Toy(
        parts -> {
          parts.context().fallBackOn(parts.settings(), "form", "simple", "a and b are confounded");
          Real first = parts.positive("a");
          boolean simple = parts.settings().text("form").equals("simple");
          Real level = simple ? first : first.times(parts.positive("b"));
          parts.index().fit("", row -> level);
        });
  }

  @Test
  void aFailedSearchTakesTheModelsFallbackAndSaysSo() {
    Fit fit = withFallback().fit();
    assertThat(Toy.parameter(fit, "population.a").link()).isCloseTo(MEAN, within(1e-7));
    assertThat(fit.specification().settings().child("population").text("form")).isEqualTo("simple");
    assertThat(fit.result().warnings())
        .singleElement()
        .asString()
        .contains("population.form", "a and b are confounded", "'simple'");
  }

  @Test
  void aFallbackReplacesNeitherAUsersChoiceNorAFitThatConverges() {
    assertThat(withFallback().fit("population.form: usual").result().convergence().converged())
        .isFalse();
    Fit fit = withFallback().fit("population.b: 2");
    assertThat(Toy.parameter(fit, "population.a").link())
        .isCloseTo(MEAN - Math.log(2), within(1e-7));
    assertThat(fit.result().warnings()).isEmpty();
  }
}
