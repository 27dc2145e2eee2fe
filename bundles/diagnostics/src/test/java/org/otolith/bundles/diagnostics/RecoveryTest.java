package org.otolith.bundles.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.otolith.api.result.Check.Status;

class RecoveryTest {
  private final RandomGenerator random = new SplittableRandom(1);

  /** Returns 400 verdicts on lognormal estimates of a truth of 1. */
  private List<Status> verdicts(int replicates, double median, double sd, double claimedSd) {
    double reach = Math.exp(1.96 * claimedSd);
    return Stream.generate(
            () ->
                IntStream.range(0, replicates)
                    .mapToObj(
                        i -> {
                          double x = median * Math.exp(sd * random.nextGaussian());
                          return new Trial(i, "ssb", 2020, 1, x, x / reach, x * reach);
                        })
                    .toList())
        .limit(400)
        .map(trials -> new Recovery(trials).status())
        .toList();
  }

  @Test
  void fewNoisyReplicatesOfAnUnbiasedModelSeldomSpeak() {
    List<Status> verdicts = verdicts(10, 1, 0.5, 0.5);
    assertThat(verdicts).filteredOn(Status.PASS::equals).hasSizeGreaterThan(370);
    assertThat(verdicts).filteredOn(Status.FAIL::equals).hasSizeLessThan(8);
  }

  @Test
  void biasAndNarrowIntervalsAreGraded() {
    assertThat(verdicts(50, 1.17, 0.08, 0.3)).containsOnly(Status.WARN);
    assertThat(verdicts(50, 0.6, 0.1, 0.5)).containsOnly(Status.FAIL);
    assertThat(verdicts(50, 1, 0.1, 0.02)).containsOnly(Status.FAIL);
  }
}
