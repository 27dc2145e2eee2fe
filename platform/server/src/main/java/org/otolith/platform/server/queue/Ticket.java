package org.otolith.platform.server.queue;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.otolith.platform.host.Log;
import org.otolith.platform.server.Json;
import org.otolith.platform.server.Refusal;
import org.otolith.platform.server.store.Disk;
import org.otolith.platform.server.store.Ending;
import org.otolith.platform.server.store.EventFile;
import org.otolith.platform.server.store.RunRecord;
import org.otolith.platform.server.store.RunStore;
import org.otolith.platform.server.store.State;

/** A run that has not ended. What it says of the run is newer than what the store says. */
public final class Ticket {
  private static final long FIRST_PAUSE_SECONDS = 5;
  private static final int MOST_DOUBLINGS = 7;
  private static final long FREED_BYTES = 256 * 1024;

  private final RunStore store;
  private final EventFile events;
  private final CountDownLatch ended = new CountDownLatch(1);
  private volatile RunRecord run;
  private volatile @Nullable String progress;
  private volatile boolean swapped;
  private volatile boolean cancelled;
  private volatile @Nullable Hold hold;
  private int interruptions;

  /** A wait for disk space, until a time or until more is free than was. */
  private record Hold(int count, long until, long free) {}

  Ticket(RunRecord run, RunStore store) throws IOException {
    this.run = run.queued();
    this.store = store;
    events = new EventFile(store.folder().events(run.id()));
    if (run.state() == State.RUNNING) {
      requeue("the server was restarted");
    } else if (events.count() == 0) {
      announce(null);
    }
  }

  public RunRecord run() {
    return run;
  }

  public EventFile events() {
    return events;
  }

  /** Returns the latest count of a task, or else the latest step of a fit, as JSON. */
  public Optional<String> progress() {
    return Optional.ofNullable(progress);
  }

  public boolean awaitsDiskSpace() {
    return hold != null && run.state() == State.QUEUED;
  }

  public void awaitEnd(Duration patience) throws InterruptedException {
    boolean unused = ended.await(patience.toNanos(), TimeUnit.NANOSECONDS);
  }

  void relay(List<String> batch) {
    for (String event : batch) {
      String type = EventFile.typeOf(event);
      String shown = progress;
      boolean counting = shown != null && EventFile.typeOf(shown).equals("progress");
      if (type.equals("progress") || (type.equals("iteration") && !counting)) {
        progress = event;
      } else if (type.equals("swapped")) {
        swapped = true;
      }
    }
    events.append(batch);
  }

  void cancel() {
    cancelled = true;
  }

  boolean isCancelled() {
    return cancelled;
  }

  boolean isDue() {
    Hold waiting = hold;
    return waiting == null
        || cancelled
        || System.nanoTime() - waiting.until() > 0
        || Disk.free(store.folder().root()) > waiting.free() + FREED_BYTES;
  }

  synchronized void holdForSpace() {
    int count = hold == null ? 0 : Math.min(hold.count() + 1, MOST_DOUBLINGS);
    long until = System.nanoTime() + TimeUnit.SECONDS.toNanos(FIRST_PAUSE_SECONDS << count);
    hold = new Hold(count, until, Disk.free(store.folder().root()));
  }

  /** Counts one more time that its worker was ended from outside, and returns the count. */
  synchronized int interrupted() {
    return ++interruptions;
  }

  synchronized void start() {
    note(run.running(), null);
  }

  synchronized void requeue(String reason) {
    progress = null;
    note(run.queued(), reason);
  }

  synchronized void swap(String likelihood) throws IOException {
    if (run.state().hasEnded()) {
      throw Refusal.conflict("run " + run.id() + " has ended; rerun it with another likelihood");
    }
    store.save(run.swapping(likelihood));
    swapped = swapped && likelihood.equals(run.swap());
    run = run.swapping(likelihood);
  }

  /** Ends the run, once that is on the disk. */
  synchronized void end(Ending ending) throws IOException {
    boolean missed = run.swap() != null && !swapped && ending.state() == State.FINISHED;
    RunRecord last =
        missed
            ? run.swapping(null)
                .endedBy(
                    ending.withWarning("The fit ended without the swap to " + run.swap() + "."))
            : run.endedBy(ending);
    store.save(last);
    run = last;
    progress = null;
    events.end();
    ended.countDown();
  }

  /** A restart queues the run again from either state, so this need not reach the disk. */
  private void note(RunRecord changed, @Nullable String reason) {
    run = changed;
    try {
      store.save(changed);
    } catch (IOException e) {
      Log.debug("the state of run " + changed.id() + " was not saved", e);
    }
    announce(reason);
  }

  private void announce(@Nullable String reason) {
    ObjectNode event = Json.object().put("type", "state").put("state", run.state().word());
    events.append(List.of(Json.text(reason == null ? event : event.put("reason", reason))));
  }
}
