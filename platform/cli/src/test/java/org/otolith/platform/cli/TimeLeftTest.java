package org.otolith.platform.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.otolith.api.event.Event;

class TimeLeftTest {
  @Test
  void workDoneBeforeAResumptionDoesNotCountTowardsThePace() {
    TimeLeft time = new TimeLeft();
    assertThat(time.after(new Event.Progress("replicates", 400, 1000), 0)).isEmpty();
    assertThat(
            time.after(new Event.Progress("replicates", 410, 1000), TimeUnit.SECONDS.toNanos(100)))
        .isEqualTo(", about 1 h 38 min left");
    assertThat(
            time.after(new Event.Progress("replicates", 995, 1000), TimeUnit.SECONDS.toNanos(5950)))
        .isEqualTo(", about 50 s left");
  }
}
