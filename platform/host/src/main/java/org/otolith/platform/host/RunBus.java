package org.otolith.platform.host;

import com.google.common.eventbus.AllowConcurrentEvents;
import com.google.common.eventbus.EventBus;
import com.google.common.eventbus.Subscribe;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.otolith.api.event.Event;
import org.otolith.api.event.Events;

/**
 * One run's Guava EventBus. Guava keeps the classes of subscribers and events for good, so it sees
 * only this class's adapter and the API's events. An event that a listener posts is delivered after
 * the one in hand, and before the outer {@link #post} returns.
 */
public final class RunBus implements Events, AutoCloseable {
  private final EventBus bus = new EventBus("run");
  private final Set<Subscription> subscriptions = ConcurrentHashMap.newKeySet();
  private final Faults faults;
  private volatile boolean cancelled;

  public RunBus(Faults faults) {
    this.faults = faults;
  }

  @Override
  public void post(Event event) {
    if (event.getClass().getNestHost() != Event.class) {
      throw new IllegalArgumentException(
          "only the API's events may be posted: " + event.getClass());
    }
    if (event instanceof Event.CancelRequested) {
      cancelled = true;
    }
    bus.post(event);
  }

  @Override
  public <E extends Event> Subscription subscribe(Class<E> type, Consumer<? super E> listener) {
    Adapter<E> adapter = new Adapter<>(type, listener);
    bus.register(adapter);
    subscriptions.add(adapter);
    return adapter;
  }

  @Override
  public void checkCancelled() {
    if (cancelled) {
      throw new CancellationException("the run was cancelled");
    }
  }

  /** Ends every subscription. */
  @Override
  public void close() {
    subscriptions.forEach(Subscription::close);
  }

  private final class Adapter<E extends Event> implements Subscription {
    private final Class<E> type;
    private final Consumer<? super E> listener;
    private final AtomicBoolean failed = new AtomicBoolean();

    Adapter(Class<E> type, Consumer<? super E> listener) {
      this.type = type;
      this.listener = listener;
    }

    @Subscribe
    @AllowConcurrentEvents
    void deliver(Event event) {
      if (!type.isInstance(event)) {
        return;
      }
      try {
        listener.accept(type.cast(event));
      } catch (CancellationException e) {
        // The work that posted the event meets the cancellation at its own next check.
      } catch (Throwable e) {
        // Only the first failure is posted, or a listener that fails on warnings would never end.
        if (!failed.getAndSet(true)) {
          post(new Event.Warning("A listener missed events: " + faults.describe(e, listener)));
        }
      }
    }

    @Override
    public void close() {
      if (subscriptions.remove(this)) {
        bus.unregister(this);
      }
    }
  }
}
