package org.otolith.bundles.mse.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.otolith.api.math.Vectors;
import org.otolith.api.run.Packet;
import org.otolith.platform.testkit.TestPopulation;

class PerformanceTest {
  private static final UnfishedBiomass HUNDRED =
      new UnfishedBiomass(100, new double[] {100, 100}, 0.2);

  /** Returns a future with a constant catch, half of which is discarded beside it. */
  private static Trajectory future(double caught, double... biomass) {
    double[] catches =
        Stream.generate(() -> caught).limit(biomass.length).mapToDouble(x -> x).toArray();
    return new Trajectory(biomass, catches, Vectors.times(catches, 0.5), biomass, List.of());
  }

  private static Performance of(Trajectory... futures) {
    return Performance.of(CourseTest.policy(status -> 0), List.of(futures), HUNDRED);
  }

  @Test
  void aFutureHasItsFourStatistics() {
    double[] biomass = {10, 19, 20, 30, 40, 50, 60, 70};
    Performance one =
        of(
            new Trajectory(
                biomass, new double[] {4, 4, 0, 0, 2, 2, 2, 2}, new double[0], biomass, List.of()));
    assertThat(one.median(Statistic.YIELD)).isEqualTo(2);
    assertThat(one.median(Statistic.RISK)).isEqualTo(2.0 / 8);
    assertThat(one.median(Statistic.AAV)).isEqualTo(6.0 / 16);
    assertThat(one.median(Statistic.FINAL_SB)).isEqualTo(0.5);
    assertThat(one.meanDiscards()).isNaN();
  }

  @Test
  void aRareCollapseCountsInTheMeanRiskButNotInTheMedian() {
    Performance bold = of(future(8, 50, 50), future(8, 50, 50), future(8, 50, 50), future(8, 5, 5));
    Performance safe =
        of(future(6, 50, 50), future(6, 50, 50), future(6, 50, 50), future(6, 50, 50));
    assertThat(bold.medianRisk()).isZero();
    assertThat(bold.meanRisk()).isEqualTo(0.25);
    // The two batches have means of 0 and 0.5.
    assertThat(bold.meanRiskError()).isCloseTo(0.25, within(1e-12));
    assertThat(bold.meanDiscards()).isEqualTo(4);
    List<Performance> all = List.of(bold, safe);
    assertThat(Performance.undominated(all, Performance::medianRisk)).containsExactly(bold);
    assertThat(Performance.undominated(all, Performance::meanRisk)).containsExactly(safe, bold);
  }

  @Test
  void aFutureSurvivesItsPacket() {
    Trajectory future = future(3, 1, 2);
    Packet.Writer packet = Packet.writer();
    future.write(packet);
    assertThat(Trajectory.read(packet.packet().reader()))
        .usingRecursiveComparison()
        .isEqualTo(future);
  }

  @Test
  void theUnfishedBiomassIsTheMeanOfYearlyMedians() {
    List<double[]> lastYears =
        List.of(
            new double[] {1, 1, 1, 1, 1},
            new double[] {2, 3, 4, 5, 6},
            new double[] {1e9, 1e9, 1e9, 1e9, 1e9});
    assertThat(UnfishedBiomass.of(lastYears, 0, 0.2).level()).isEqualTo(4);
  }

  @Test
  void aThresholdAboveEveryPastBiomassIsWarnedOf() {
    double past = TestPopulation.RECRUITS / -Math.expm1(-0.3);
    for (double times : new double[] {0.99, 1.01}) {
      UnfishedBiomass unfished = new UnfishedBiomass(times * past / 0.2, new double[0], 0.2);
      assertThat(unfished.aboveThePast(TestPopulation.simple().population(), "t").isPresent())
          .isEqualTo(times > 1);
    }
  }
}
