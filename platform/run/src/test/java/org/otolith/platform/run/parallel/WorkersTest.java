package org.otolith.platform.run.parallel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class WorkersTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void nestedLoopsDoEachTaskOnceOnNoMoreThreadsThanGiven(int threads) {
    Workers workers = new Workers(threads);
    AtomicIntegerArray done = new AtomicIntegerArray(4 * 4 * 4);
    AtomicInteger busy = new AtomicInteger();
    AtomicInteger most = new AtomicInteger();
    workers.forEach(
        4,
        i ->
            workers.forEach(
                4,
                j ->
                    workers.forEach(
                        4,
                        k -> {
                          most.accumulateAndGet(busy.incrementAndGet(), Math::max);
                          Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(1));
                          done.incrementAndGet(16 * i + 4 * j + k);
                          busy.decrementAndGet();
                        })));
    assertThat(done).containsOnly(1);
    assertThat(most).hasValueLessThanOrEqualTo(threads);
  }

  @Test
  void anInnerLoopGetsTheThreadsThatTheOuterLeavesIdle() {
    Workers workers = new Workers(3);
    CountDownLatch together = new CountDownLatch(3);
    workers.forEach(
        1,
        outer ->
            workers.forEach(
                3,
                inner -> {
                  together.countDown();
                  Uninterruptibles.awaitUninterruptibly(together);
                }));
    assertThat(together.getCount()).isZero();
  }

  @Test
  void aFailureOnAnyThreadReachesTheCaller() {
    assertThatIllegalStateException()
        .isThrownBy(
            () ->
                new Workers(3)
                    .forEach(
                        9,
                        index -> {
                          if (index == 1) {
                            throw new IllegalStateException("the second task");
                          }
                        }))
        .withMessage("the second task");
  }
}
