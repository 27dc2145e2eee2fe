package org.otolith.platform.engine.tape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.otolith.platform.engine.Recorded.range;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.otolith.api.math.Real;

class ScheduleTest {
  private static final int AGES = 8;
  private static final int YEARS = 30;

  /**
   * Cohorts that die without error, seen by age or only in total. The variables are log recruits.
   */
  private static Tape cohorts(boolean byAge, boolean inTotal) {
    Recording recording = new Recording();
    List<Real> terms = new ArrayList<>();
    List<Integer> due = new ArrayList<>();
    List<Real> outputs = new ArrayList<>();
    Real[] numbers = Real.of(new double[AGES]);
    for (int year = 0; year < YEARS; year++) {
      for (int age = AGES - 1; age > 0; age--) {
        numbers[age] = numbers[age - 1].log1p();
      }
      Real recruits = recording.variable(0.1 * Math.sin(year));
      numbers[0] = recruits.exp();
      terms.add(recruits.square().times(10));
      for (int age = 0; byAge && age <= Math.min(year, AGES - 1); age++) {
        terms.add(numbers[age].minus(0.5).square());
      }
      if (inTotal) {
        terms.add(Real.sum(numbers).minus(3).square());
      }
      outputs.addAll(List.of(numbers));
      while (due.size() < terms.size()) {
        due.add(year);
      }
    }
    return recording.compile(
        terms, outputs, range(0, YEARS), due.stream().mapToInt(year -> year).toArray());
  }

  @Test
  void aCohortCrossesEachYearAsOneNumber() {
    assertThat(StageLoad.of(cohorts(false, true)).width()).isEqualTo(AGES);
    assertThat(StageLoad.of(cohorts(true, true)).width()).isEqualTo(AGES);
  }

  @Test
  void cohortsThatNeverMeetAreEachDoneAtOnce() {
    assertThat(StageLoad.of(cohorts(true, false)).width()).isEqualTo(1);
  }

  @Test
  void theScheduleDoesNotChangeTheHessian() {
    Replay replay = new Replay(cohorts(true, true), new double[YEARS]);
    replay.forward();
    replay.reverse();
    StagewiseHessian stagewise = new StagewiseHessian(replay);
    assertThat(stagewise.factor(0)).isTrue();
    Cholesky dense =
        Cholesky.of(new BlockSweep(replay).hessian(range(0, YEARS)), new double[YEARS], 0)
            .orElseThrow();
    double[] b = new SplittableRandom(1).doubles(YEARS).toArray();
    assertThat(stagewise.solve(b)).containsExactly(dense.solve(b), within(1e-12));
  }

  @Test
  void everyCutIsTheLeastOfAllThatAreAllowed() {
    for (long seed = 0; seed < 200; seed++) {
      Recording recording = randomRecording(new SplittableRandom(seed));
      int[] uses = new int[recording.size];
      Arrays.fill(uses, 1);
      Dependencies graph = new Dependencies(recording, new int[] {0, 0, 1, 2}, uses);
      int term = 4 + (int) (seed % (recording.size - 4));
      int[] stage = new NarrowestCuts(graph, new int[] {term}, new int[] {0}).stages();
      assertThat(stage[term]).isEqualTo(graph.earliest[term]);
      for (int t = 0; t < 2; t++) {
        int boundary = t;
        int possible = mask(graph, node -> graph.earliest[node] <= boundary);
        int forced = possible & (0b1111 | 1 << term);
        int least = Integer.MAX_VALUE;
        for (int set = possible; set > 0; set = (set - 1) & possible) {
          least = (set & forced) == forced ? Math.min(least, crossing(graph, set)) : least;
        }
        assertThat(crossing(graph, mask(graph, node -> stage[node] <= boundary)))
            .as("seed %d", seed)
            .isEqualTo(least);
      }
    }
  }

  private static Recording randomRecording(RandomGenerator random) {
    Recording recording = new Recording();
    Real[] x = IntStream.range(0, 4).mapToObj(recording::variable).toArray(Real[]::new);
    List<Real> pool = new ArrayList<>(List.of(x[0], x[1]));
    for (int i = 0; i < 14; i++) {
      if (i == 6 || i == 11) {
        pool.add(x[i == 6 ? 2 : 3]);
      }
      Real a = pool.get(pool.size() - 1 - random.nextInt(2));
      pool.add(random.nextInt(4) == 0 ? a.tanh() : a.plus(pool.get(random.nextInt(pool.size()))));
    }
    return recording;
  }

  private static int mask(Dependencies graph, IntPredicate member) {
    return IntStream.range(0, graph.size()).filter(member).map(node -> 1 << node).sum();
  }

  /** Counts the nodes of a set that are used outside it; a set that lacks an argument is barred. */
  private static int crossing(Dependencies graph, int set) {
    int passed = 0;
    for (int link : graph.links) {
      int argument = 1 << graph.argument(link);
      if ((set & 1 << (link >> 1)) == 0) {
        passed |= set & argument;
      } else if ((set & argument) == 0) {
        return Integer.MAX_VALUE;
      }
    }
    return Integer.bitCount(passed);
  }
}
