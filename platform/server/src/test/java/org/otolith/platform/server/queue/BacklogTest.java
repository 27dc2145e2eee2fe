package org.otolith.platform.server.queue;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class BacklogTest {
  private static final Duration MOMENT = Duration.ofMillis(100);
  private static final Duration HOUR = Duration.ofHours(1);

  @Test
  void oneWorkerIsEnoughWhileTheQueueMovesOrIsEmpty() {
    assertThat(Backlog.needsMoreWorkers(MOMENT, Optional.of(Duration.ofSeconds(5)))).isFalse();
    assertThat(Backlog.needsMoreWorkers(Duration.ZERO, Optional.of(MOMENT))).isFalse();
    assertThat(Backlog.needsMoreWorkers(HOUR, Optional.empty())).isFalse();
  }

  @Test
  void aLongRunOrALongQueueBringsInTheOthers() {
    assertThat(Backlog.needsMoreWorkers(HOUR, Optional.of(Duration.ZERO))).isTrue();
    assertThat(Backlog.needsMoreWorkers(MOMENT, Optional.of(HOUR))).isTrue();
  }
}
