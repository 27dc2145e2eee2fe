package org.otolith.bundles.recruitmentscenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RickerPosteriorTest {
  private static final double[] SPAWNERS = {0.5, 0.8, 1.2, 1.5};
  private static final double[] Y = {1.3, 0.2, 1.1, 0.4};

  /** With log tau all but flat it integrates out, and leaves the prior times RSS^(-n/2). */
  @Test
  void agreesWithBruteForceIntegration() {
    double total = 0;
    double interceptSum = 0;
    double betaSum = 0;
    for (double intercept = 0.43; intercept < 2.43; intercept += 0.01) {
      for (double beta = 0.0025; beta < 60; beta += 0.005) {
        double squares = 0;
        for (int i = 0; i < Y.length; i++) {
          double residual = Y[i] - intercept + beta * SPAWNERS[i];
          squares += residual * residual;
        }
        double density =
            Math.exp(-0.5 * Math.pow((intercept - 1.43) / 0.2, 2)) / (squares * squares);
        total += density;
        interceptSum += density * intercept;
        betaSum += density * beta;
      }
    }
    RickerPosterior posterior = new RickerPosterior(SPAWNERS, Y, 1.43, 0.2);
    RandomGenerator random = new SplittableRandom(1);
    List<RickerPosterior.Draw> draws =
        Stream.generate(() -> posterior.draw(random, 1000).orElseThrow()).limit(100_000).toList();
    assertThat(draws.stream().mapToDouble(RickerPosterior.Draw::intercept).average().orElseThrow())
        .isCloseTo(interceptSum / total, within(0.003));
    assertThat(draws.stream().mapToDouble(RickerPosterior.Draw::beta).average().orElseThrow())
        .isCloseTo(betaSum / total, within(0.006));
  }
}
