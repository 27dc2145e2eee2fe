package org.otolith.platform.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.otolith.api.likelihood.ScalarLikelihood;
import org.otolith.api.likelihood.ScalarLikelihood.Density;
import org.otolith.api.math.Real;
import org.otolith.api.math.Special;
import org.otolith.api.plugin.Settings;

/** A family's density, simulator and residuals must all describe one distribution. */
public abstract class ScalarLikelihoodContract extends PluginContract<ScalarLikelihood> {
  private static final double PREDICTED = 40;
  private static final double CV = 0.15;

  protected ScalarLikelihoodContract() {
    super(ScalarLikelihood.class);
  }

  @Test
  void hasExactDerivativesInPredictionSpreadAndParameters() {
    Settings settings = settings();
    for (double observed : new double[] {25, 41, 70}) {
      TestParameters.assertExact(
          new double[] {Math.log(PREDICTED), Math.log(density().spreadOf(CV))},
          (parameters, x) ->
              plugin()
                  .create(parameters, settings)
                  .negativeLogLikelihood(observed, x[0].exp(), x[1].exp()));
    }
  }

  @Test
  void integratesToOneOnItsScale() {
    assertThat(expectation(x -> 1)).isCloseTo(1, within(1e-6));
  }

  @Test
  void hasTheCoefficientOfVariationThatWasAskedFor() {
    double mean = expectation(x -> x);
    double sd = Math.sqrt(expectation(x -> (x - mean) * (x - mean)));
    assertThat(sd / mean).isCloseTo(CV, withinPercentage(2));
  }

  @Test
  void hasQuantileResiduals() {
    Density density = density();
    double spread = density.spreadOf(CV);
    for (double residual : new double[] {-2.5, -1, 0, 0.3, 2}) {
      double observed = density.observation(residual, PREDICTED, spread);
      assertThat(density.objection(observed)).isEmpty();
      assertThat(density.residual(observed, PREDICTED, spread)).isCloseTo(residual, within(1e-8));
      assertThat(expectation(x -> x < observed ? 1 : 0))
          .as("the probability below a residual of %s", residual)
          .isCloseTo(Special.normalCdf(residual), within(1e-3));
    }
  }

  @Test
  void simulatesFromItsDensity() {
    Density density = density();
    double spread = density.spreadOf(CV);
    RandomGenerator random = new SplittableRandom(1);
    MonteCarlo.assertUniform(
        "the quantiles of the draws",
        DoubleStream.generate(() -> density.simulate(PREDICTED, spread, random))
            .limit(20_000)
            .map(draw -> Special.normalCdf(density.residual(draw, PREDICTED, spread)))
            .toArray());
  }

  @Test
  void takesAZeroOrObjectsToIt() {
    Density density = density();
    Real atZero =
        density.negativeLogLikelihood(0, Real.of(PREDICTED), Real.of(density.spreadOf(CV)));
    assertThat(density.objection(0).isPresent() || Double.isFinite(atZero.value())).isTrue();
  }

  private Density density() {
    return plugin().create(TestParameters.atStart(), settings());
  }

  private double expectation(DoubleUnaryOperator function) {
    Density density = density();
    Real spread = Real.of(density.spreadOf(CV));
    return Quadrature.over(
        density.scale(),
        PREDICTED,
        x ->
            function.applyAsDouble(x)
                * Math.exp(-density.negativeLogLikelihood(x, Real.of(PREDICTED), spread).value()));
  }
}
