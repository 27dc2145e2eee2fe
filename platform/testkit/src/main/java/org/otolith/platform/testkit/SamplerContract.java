package org.otolith.platform.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.otolith.api.math.Special;
import org.otolith.api.sampling.Sampler;
import org.otolith.api.sampling.Start;
import org.otolith.api.sampling.Target;
import org.otolith.api.sampling.Transition;

/**
 * A sampler must find the moments of targets that are known, and its draws may depend neither on
 * the order in which chains run nor on whether they were saved and restored.
 */
public abstract class SamplerContract extends PluginContract<Sampler> {
  private static final int CHAINS = 4;
  private static final int WARM_UP = 400;
  private static final int DRAWS = 3000;

  /** Means of so many draws in a row are taken as independent. */
  private static final int BATCH = 200;

  /** x = 1000 (1 + a) and y = (0.9 a + sqrt(0.19) b) / 1000, for standard normal a and b. */
  private static final Target CORRELATED =
      (at, gradient) -> {
        double a = at[0] / 1000 - 1;
        double rest = 1000 * at[1] - 0.9 * a;
        gradient[0] = (0.9 * rest / 0.19 - a) / 1000;
        gradient[1] = -1000 * rest / 0.19;
        return -0.5 * (a * a + rest * rest / 0.19);
      };

  /** exp(x) is gamma of shape 0.7, and y is normal about x^2 / 10 with an SD of 0.3. */
  private static final Target SKEWED_AND_CURVED =
      (at, gradient) -> {
        double rest = (at[1] - at[0] * at[0] / 10) / 0.3;
        gradient[0] = 0.7 - Math.exp(at[0]) + rest / 0.3 * at[0] / 5;
        gradient[1] = -rest / 0.3;
        return 0.7 * at[0] - Math.exp(at[0]) - 0.5 * rest * rest;
      };

  private static final Start NEAR_ORIGIN =
      new Start(new double[2], new double[][] {{1, 0}, {0, 10}});

  protected SamplerContract() {
    super(Sampler.class);
  }

  @Test
  void findsTheMomentsOfABadlyScaledNormal() {
    Start start = new Start(new double[] {1000, 0}, new double[][] {{4e-6, -3}, {-3, 4e6}});
    List<double[]> draws = draws(CORRELATED, start);
    assertMean("x", draws, at -> at[0], 1000);
    assertMean("y", draws, at -> at[1], 0);
    assertMean("the variance of x", draws, at -> Math.pow(at[0] / 1000 - 1, 2), 1);
    assertMean("the variance of y", draws, at -> Math.pow(1000 * at[1], 2), 1);
    assertMean("their covariance", draws, at -> (at[0] - 1000) * at[1], 0.9);
  }

  @Test
  void findsTheMomentsOfASkewedAndCurvedTarget() {
    List<double[]> draws = draws(SKEWED_AND_CURVED, NEAR_ORIGIN);
    assertMean("exp(x)", draws, at -> Math.exp(at[0]), 0.7);
    assertMean("exp(2 x)", draws, at -> Math.exp(2 * at[0]), 0.7 * 1.7);
    assertMean(
        "the chance of x < -2",
        draws,
        at -> at[0] < -2 ? 1 : 0,
        Special.gammaCdf(Math.exp(-2), 0.7));
    assertMean(
        "the variance about the curve", draws, at -> Math.pow(at[1] - at[0] * at[0] / 10, 2), 0.09);
  }

  @Test
  void keepsOutOfWhereTheTargetIsUndefined() {
    Target halfNormal =
        (at, gradient) -> {
          gradient[0] = -at[0];
          return at[0] > 0 ? -0.5 * at[0] * at[0] : Double.NaN;
        };
    List<double[]> draws = draws(halfNormal, new Start(new double[] {0.5}, new double[][] {{-1}}));
    assertThat(draws).allMatch(at -> at[0] > 0);
    assertMean("x", draws, at -> at[0], Math.sqrt(2 / Math.PI));
  }

  @Test
  void drawsTheSameInAnyOrderAndAfterEachRestoration() throws IOException {
    Sampler.Chains steady = create(SKEWED_AND_CURVED, NEAR_ORIGIN, WARM_UP);
    Sampler.Chains restored = create(SKEWED_AND_CURVED, NEAR_ORIGIN, WARM_UP);
    List<Integer> rounds = new ArrayList<>(steady.windows());
    assertThat(rounds.stream().mapToInt(Integer::intValue).sum()).isEqualTo(WARM_UP);
    rounds.addAll(List.of(20, 20));
    for (int round = 0; round < rounds.size(); round++) {
      double[][] ends = new double[CHAINS][];
      for (int chain = 0; chain < CHAINS; chain++) {
        ends[chain] =
            advance(steady, chain, rounds.get(round), new SplittableRandom(round * CHAINS + chain));
      }
      for (int chain = CHAINS - 1; chain >= 0; chain--) {
        assertThat(
                advance(
                    restored,
                    chain,
                    rounds.get(round),
                    new SplittableRandom(round * CHAINS + chain)))
            .as("chain %d after round %d", chain, round)
            .isEqualTo(ends[chain]);
      }
      if (round < steady.windows().size()) {
        steady.adapt();
        restored.adapt();
      }
      ByteArrayOutputStream saved = new ByteArrayOutputStream();
      restored.save(new DataOutputStream(saved));
      restored = create(SKEWED_AND_CURVED, NEAR_ORIGIN, WARM_UP);
      restored.restore(new DataInputStream(new ByteArrayInputStream(saved.toByteArray())));
    }
  }

  @Test
  void runsAfterAWarmUpOfAnyLength() {
    RandomGenerator random = new SplittableRandom(1);
    for (int warmUp : new int[] {0, 1, 2, 7, 30}) {
      Sampler.Chains chains = warmedUp(create(SKEWED_AND_CURVED, NEAR_ORIGIN, warmUp), random);
      assertThat(chains.windows().stream().mapToInt(Integer::intValue).sum()).isEqualTo(warmUp);
      Transition step = chains.advance(0, random);
      assertThat(step.logDensity())
          .isFinite()
          .isEqualTo(SKEWED_AND_CURVED.logDensity(step.position()));
    }
  }

  /** Returns draws, chain after chain, from a target that threads may share. */
  protected final List<double[]> draws(Target target, Start start) {
    RandomGenerator random = new SplittableRandom(1);
    int thin = plugin().thinning(start.dimension());
    Sampler.Chains chains = warmedUp(create(target, start, WARM_UP * thin), random);
    return IntStream.range(0, CHAINS * DRAWS)
        .mapToObj(i -> advance(chains, i / DRAWS, thin, random))
        .toList();
  }

  /** Asserts that a function of {@link #draws} has a mean, within Monte Carlo error. */
  protected static void assertMean(
      String what, List<double[]> draws, ToDoubleFunction<double[]> function, double expected) {
    double[] means = new double[draws.size() / BATCH];
    Arrays.setAll(
        means,
        k ->
            draws.subList(k * BATCH, (k + 1) * BATCH).stream().mapToDouble(function).sum() / BATCH);
    MonteCarlo.assertMean(what, means, expected);
  }

  private Sampler.Chains create(Target target, Start start, int warmUp) {
    return plugin().create(settings(), Collections.nCopies(CHAINS, target), start, warmUp);
  }

  private static Sampler.Chains warmedUp(Sampler.Chains chains, RandomGenerator random) {
    for (int steps : chains.windows()) {
      for (int chain = 0; chain < CHAINS; chain++) {
        advance(chains, chain, steps, random);
      }
      chains.adapt();
    }
    return chains;
  }

  private static double[] advance(
      Sampler.Chains chains, int chain, int steps, RandomGenerator random) {
    for (int step = 1; step < steps; step++) {
      chains.advance(chain, random);
    }
    return chains.advance(chain, random).position();
  }
}
