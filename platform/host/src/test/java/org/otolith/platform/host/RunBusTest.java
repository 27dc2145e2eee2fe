package org.otolith.platform.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.otolith.api.event.Event;
import org.otolith.api.event.Events;

class RunBusTest {
  private static final Event.Progress STEP = new Event.Progress("task", 1, 2);

  private final RunBus bus =
      new RunBus(
          new Faults(
              name ->
                  Optional.of("com.example.noisy").filter(bundle -> name.contains("RunBusTest"))));
  private final List<Event> heard = new CopyOnWriteArrayList<>();

  @Test
  void aListenerHearsItsTypeUntilItsSubscriptionEnds() {
    Events.Subscription subscription = bus.subscribe(Event.Progress.class, heard::add);
    bus.post(new Event.Warning("of another type"));
    bus.post(STEP);
    subscription.close();
    bus.post(STEP);
    assertThat(heard).containsExactly(STEP);
  }

  @Test
  void aLinkageErrorBecomesOneWarningAndLosesNoEvent() {
    Event answer = new Event.LikelihoodSwapped("fit", "dirichlet");
    bus.subscribe(Event.Progress.class, step -> bus.post(answer));
    bus.subscribe(
        Event.class,
        event -> {
          throw new NoClassDefFoundError("Missing");
        });
    bus.subscribe(Event.class, heard::add);

    bus.post(STEP);

    assertThat(heard).hasSize(3).startsWith(STEP, answer);
    assertThat(((Event.Warning) heard.get(2)).message())
        .contains("com.example.noisy", "NoClassDefFoundError");
  }

  @Test
  void twoThreadsMayBeInsideOneListener() throws InterruptedException {
    CountDownLatch inside = new CountDownLatch(2);
    bus.subscribe(
        Event.Progress.class,
        step -> {
          inside.countDown();
          if (Uninterruptibles.awaitUninterruptibly(inside, Duration.ofSeconds(20))) {
            heard.add(step);
          }
        });
    Thread other = new Thread(() -> bus.post(STEP));
    other.start();
    bus.post(STEP);
    other.join();
    assertThat(heard).hasSize(2);
  }

  @Test
  void aPluginsOwnEventIsRefused() {
    assertThatIllegalArgumentException().isThrownBy(() -> bus.post(new Event() {}));
  }

  @Test
  void aRequestToCancelIsRemembered() {
    bus.checkCancelled();
    bus.post(new Event.CancelRequested());
    assertThatThrownBy(bus::checkCancelled).isInstanceOf(CancellationException.class);
  }
}
