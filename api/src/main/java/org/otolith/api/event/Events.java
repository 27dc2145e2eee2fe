package org.otolith.api.event;

import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ProviderType;

/** A run's event bus. Events are delivered on the thread that posts them, so from any thread. */
@ProviderType
public interface Events {
  /** Posts an event. Post per iteration, never per arithmetic operation. */
  void post(Event event);

  /** Calls a listener with each event of a type, until the subscription or the run ends. */
  <E extends Event> Subscription subscribe(Class<E> type, Consumer<? super E> listener);

  /** Throws {@link CancellationException} if {@link Event.CancelRequested} has been posted. */
  void checkCancelled();

  /** A listener's place on the bus. */
  @ProviderType
  interface Subscription extends AutoCloseable {
    @Override
    void close();
  }
}
