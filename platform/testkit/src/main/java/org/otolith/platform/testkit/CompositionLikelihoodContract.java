package org.otolith.platform.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.otolith.api.data.Cell;
import org.otolith.api.likelihood.CompositionLikelihood;
import org.otolith.api.likelihood.CompositionLikelihood.Density;
import org.otolith.api.likelihood.CompositionLikelihood.Measure;
import org.otolith.api.likelihood.CompositionLikelihood.Step;
import org.otolith.api.likelihood.Sample;
import org.otolith.api.math.Real;
import org.otolith.api.math.Vectors;
import org.otolith.api.plugin.Settings;

/**
 * A family's density, simulator, residuals and steps must all describe one distribution. Its
 * parameters take the values in {@link #options()}, or else their starts.
 */
public abstract class CompositionLikelihoodContract extends PluginContract<CompositionLikelihood> {
  private static final double[] THREE = {0.2, 0.5, 0.3};
  private static final double[] SIX = {0.1, 0.25, 0.15, 0.2, 0.2, 0.1};
  private static final int SMALL = 12;
  private static final int DRAWS = 10_000;

  /** One possible sample, and its probability. */
  private record Outcome(double[] proportions, double mass) {}

  protected CompositionLikelihoodContract() {
    super(CompositionLikelihood.class);
  }

  @Test
  void hasExactDerivativesInExpectationsSizesAndParameters() {
    Settings settings = settings();
    TestParameters.assertExact(
        new double[] {0.1, 0.9, -0.3, 0.5, 0.2, -0.8, 3.5, 4.4},
        (parameters, x) -> {
          Sample joint = joint(x[6].exp());
          Sample sparse =
              new Sample(
                  2001,
                  joint.cells().subList(1, 5),
                  new double[] {0.3, 0, 0.6, 0.1},
                  x[7].exp(),
                  1.001);
          Density density = plugin().create(parameters, settings, List.of(joint, sparse));
          return density
              .negativeLogLikelihood(joint, Samples.softmax(Arrays.copyOf(x, 6)))
              .plus(density.negativeLogLikelihood(sparse, Samples.softmax(Arrays.copyOf(x, 4))));
        });
  }

  @Test
  void sumsToOne() {
    if (plugin().measure() != Measure.NONE) {
      Sample sample = Samples.of(SMALL, THREE);
      assertThat(outcomes(density(sample), sample).stream().mapToDouble(Outcome::mass).sum())
          .as("the total probability, with omittedConstant")
          .isCloseTo(1, within(1e-6));
    }
  }

  @Test
  void simulatesFromItsDensity() {
    Sample sample = Samples.of(SMALL, THREE);
    Density density = density(sample);
    List<Sample> draws = draw(density, sample, THREE);
    for (Sample draw : draws) {
      assertThat(Arrays.stream(draw.observed()).sum()).isCloseTo(1, within(1e-12));
    }
    if (plugin().measure() == Measure.NONE) {
      return;
    }
    Map<String, ToDoubleFunction<double[]>> statistics = new LinkedHashMap<>();
    statistics.put("the mean of the first cell", p -> p[0]);
    statistics.put("the mean of the second cell", p -> p[1]);
    statistics.put("the spread of the first cell", p -> Math.pow(p[0] - THREE[0], 2));
    statistics.put("the spread of the second cell", p -> Math.pow(p[1] - THREE[1], 2));
    statistics.put("the covariance", p -> (p[0] - THREE[0]) * (p[2] - THREE[2]));
    statistics.put("the entropy", p -> whole(density, sample.withObserved(p), THREE));
    List<Outcome> outcomes = outcomes(density, sample);
    statistics.forEach(
        (name, statistic) ->
            MonteCarlo.assertMean(
                name,
                draws.stream().map(Sample::observed).mapToDouble(statistic).toArray(),
                outcomes.stream()
                    .filter(each -> each.mass() > 0)
                    .mapToDouble(each -> each.mass() * statistic.applyAsDouble(each.proportions()))
                    .sum()));
  }

  @Test
  void hasStandardisedResiduals() {
    Sample sample = joint(Real.of(200));
    Density density = density(sample);
    List<double[]> residuals =
        draw(density, sample, SIX).stream().map(draw -> density.residuals(draw, SIX)).toList();
    for (int cell = 0; cell < SIX.length; cell++) {
      double[] values = column(residuals, cell);
      assertThat(Vectors.mean(values)).as("the mean in cell %d", cell).isCloseTo(0, within(0.1));
      assertThat(MonteCarlo.variance(values))
          .as("the variance in cell %d", cell)
          .isCloseTo(1, within(0.15));
    }
  }

  @Test
  void impliesTheSizeOfAMultinomialThatIsAboutAsVariable() {
    Sample sample = joint(Real.of(200));
    Density density = density(sample);
    List<double[]> draws = draw(density, sample, SIX).stream().map(Sample::observed).toList();
    double size =
        Arrays.stream(SIX).map(p -> p * (1 - p)).sum()
            / IntStream.range(0, SIX.length)
                .mapToDouble(cell -> MonteCarlo.variance(column(draws, cell)))
                .sum();
    assertThat(density.effectiveSampleSize(sample, SIX)).isCloseTo(size, withinPercentage(25));
  }

  @Test
  void hasStepsThatAreUniformAndUncorrelated() {
    Sample sample = joint(Real.of(30));
    Density density = density(sample);
    if (density.steps(sample, SIX).isEmpty()) {
      return;
    }
    RandomGenerator random = new SplittableRandom(2);
    List<double[]> quantiles = new ArrayList<>();
    for (Sample draw : draw(density, sample, SIX)) {
      quantiles.add(
          density.steps(draw, SIX).stream()
              .mapToDouble(
                  step -> step.below() + random.nextDouble() * (step.atMost() - step.below()))
              .toArray());
    }
    assertThat(quantiles.get(0)).as("a step for each cell but the last").hasSize(SIX.length - 1);
    for (int i = 0; i < SIX.length - 1; i++) {
      double[] later = column(quantiles, i);
      MonteCarlo.assertUniform("step " + i, later);
      for (int j = 0; j < i; j++) {
        double[] products = column(quantiles, j);
        Arrays.setAll(products, k -> (products[k] - 0.5) * (later[k] - 0.5));
        MonteCarlo.assertMean("the covariance of steps " + j + " and " + i, products, 0);
      }
    }
  }

  @Test
  void hasStepsThatMultiplyToItsDensity() {
    Sample sample = joint(Real.of(37.3));
    Density density = density(sample);
    if (plugin().measure() != Measure.NONE && !density.steps(sample, SIX).isEmpty()) {
      ToDoubleFunction<double[]> constant =
          expected ->
              whole(density, sample, expected)
                  + density.steps(sample, expected).stream().mapToDouble(Step::logDensity).sum();
      assertThat(constant.applyAsDouble(new double[] {0.3, 0.05, 0.1, 0.15, 0.1, 0.3}))
          .as("what the steps lack of the density must not depend on the expectation")
          .isCloseTo(constant.applyAsDouble(SIX), within(1e-8));
    }
  }

  @Test
  void takesAwkwardSamples() {
    assertThat(plugin().create(TestParameters.atStart(), settings(), List.of()))
        .as("the density of a series that a peel has emptied")
        .isNotNull();
    assertSound(Samples.of(0.4, 0.3, 0.3, 0.4), THREE);
    assertSound(Samples.of(250_000, 0.21, 0.48, 0.31), THREE);
    assertSound(Samples.of(20, 0, 1, 0), THREE);
    assertSound(Samples.of(50, 0.1, 0.9, 0), new double[] {1e-12, 1 - 2e-12, 1e-12});
    assertSound(Samples.of(10, 1), new double[] {1});
  }

  private void assertSound(Sample sample, double[] expected) {
    Density density = density(sample);
    double[] observed = sample.observed().clone();
    String name = Arrays.toString(observed) + " of " + sample.size();
    assertThat(whole(density, sample, expected)).as("the density of %s", name).isFinite();
    assertThat(density.effectiveSampleSize(sample, expected))
        .as("the size of %s", name)
        .isPositive()
        .isFinite();
    assertThat(Arrays.stream(density.simulate(sample, expected, new SplittableRandom(3))).sum())
        .as("a draw like %s", name)
        .isCloseTo(1, within(1e-12));
    double[] residuals = density.residuals(sample, expected);
    for (int i = 0; i < observed.length; i++) {
      assertThat(observed[i] > 0 ? residuals[i] : 0).as("a residual of %s", name).isFinite();
    }
    for (Step step : density.steps(sample, expected)) {
      assertThat(step.atMost()).as("a step of %s", name).isBetween(0.0, 1.0);
      assertThat(step.below()).as("a step of %s", name).isBetween(0.0, step.atMost());
      assertThat(step.logDensity()).as("a step of %s", name).isFinite();
    }
    assertThat(sample.observed()).as("the sample must not be changed").isEqualTo(observed);
  }

  /** Returns a sample of two sexes, with a bin missing among the males. */
  private static Sample joint(Real size) {
    List<Cell> cells = Samples.bySex(new double[] {1, 2, 3}, new double[] {1, 3, 4});
    return new Sample(2000, cells, new double[] {0.14, 0.2, 0.11, 0.3, 0.18, 0.07}, size, 1);
  }

  /** Returns the density of a series in which the sample is not of the mean size. */
  private Density density(Sample sample) {
    Sample larger = new Sample(2001, sample.cells(), sample.observed(), sample.size().times(2), 1);
    return plugin().create(TestParameters.atStart(), settings(), List.of(sample, larger));
  }

  /** Lists every sample of three counts, or a quadrature over the log ratios of proportions. */
  private List<Outcome> outcomes(Density density, Sample sample) {
    List<Outcome> outcomes = new ArrayList<>();
    boolean counts = plugin().measure() == Measure.COUNTS;
    int reach = counts ? SMALL : 160;
    double stride = 0.05;
    for (int i = 0; i <= reach; i++) {
      for (int j = 0; j <= (counts ? SMALL - i : reach); j++) {
        // The nodes sinh(t) are close at the centre, and still reach far into the tails.
        double s = stride * (i - reach / 2.0);
        double t = stride * (j - reach / 2.0);
        double[] p =
            counts
                ? IntStream.of(i, j, SMALL - i - j).mapToDouble(k -> k / (double) SMALL).toArray()
                : Vectors.softmax(new double[] {Math.sinh(s), Math.sinh(t), 0});
        double area =
            counts ? 1 : stride * stride * Math.cosh(s) * Math.cosh(t) * p[0] * p[1] * p[2];
        outcomes.add(
            new Outcome(p, area * Math.exp(-whole(density, sample.withObserved(p), THREE))));
      }
    }
    return outcomes;
  }

  private static double whole(Density density, Sample sample, double[] expected) {
    return density.negativeLogLikelihood(sample, Real.of(expected)).value()
        + density.omittedConstant(sample);
  }

  private static List<Sample> draw(Density density, Sample sample, double[] expected) {
    RandomGenerator random = new SplittableRandom(1);
    return Stream.generate(() -> sample.withObserved(density.simulate(sample, expected, random)))
        .limit(DRAWS)
        .toList();
  }

  private static double[] column(List<double[]> rows, int index) {
    return rows.stream().mapToDouble(row -> row[index]).toArray();
  }
}
