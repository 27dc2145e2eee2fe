package org.otolith.platform.testkit;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.otolith.api.event.Event;
import org.otolith.api.event.Events;

/** A bus for a test. It delivers at once, and a listener's exception reaches whoever posted. */
public final class TestEvents implements Events {
  private final List<Consumer<Event>> listeners = new CopyOnWriteArrayList<>();
  private volatile boolean cancelled;

  /** Makes a bus without listeners. */
  public TestEvents() {}

  @Override
  public void post(Event event) {
    if (event instanceof Event.CancelRequested) {
      cancelled = true;
    }
    listeners.forEach(listener -> listener.accept(event));
  }

  @Override
  public <E extends Event> Subscription subscribe(Class<E> type, Consumer<? super E> listener) {
    Consumer<Event> filtered =
        event -> {
          if (type.isInstance(event)) {
            listener.accept(type.cast(event));
          }
        };
    listeners.add(filtered);
    return () -> listeners.remove(filtered);
  }

  @Override
  public void checkCancelled() {
    if (cancelled) {
      throw new CancellationException();
    }
  }
}
