package org.otolith.platform.run.parallel;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;

/**
 * Runs loops on a run's threads. Each busy thread holds a permit. A caller works through its own
 * loop and takes on helpers only while permits are free, so loops nest without deadlock, and never
 * keep more threads busy than the run was given.
 */
public final class Workers {
  private final Semaphore spare;
  private final ThreadLocal<Boolean> inLoop = ThreadLocal.withInitial(() -> false);

  public Workers(int threads) {
    spare = new Semaphore(threads - 1);
  }

  /** Returns whether the calling thread is doing a task of some loop. */
  public boolean isNested() {
    return inLoop.get();
  }

  /**
   * Does tasks 0 to count - 1. If one throws, no more are begun and the first failure is thrown.
   */
  public void forEach(int count, IntConsumer task) {
    Loop loop = new Loop(count, task);
    loop.work();
    if (!loop.helpers.isEmpty()) {
      // While it waits, the caller lends its permit to any loop inside the remaining tasks.
      spare.release();
      for (Thread helper = loop.helpers.poll(); helper != null; helper = loop.helpers.poll()) {
        Uninterruptibles.joinUninterruptibly(helper);
      }
      spare.acquireUninterruptibly();
    }
    Throwable failure = loop.failure.get();
    if (failure != null) {
      Throwables.throwIfUnchecked(failure);
      throw new IllegalStateException(failure);
    }
  }

  private final class Loop {
    private final int count;
    private final IntConsumer task;
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicReference<Throwable> failure = new AtomicReference<>();
    private final Queue<Thread> helpers = new ConcurrentLinkedQueue<>();

    Loop(int count, IntConsumer task) {
      this.count = count;
      this.task = task;
    }

    void work() {
      boolean nested = inLoop.get();
      inLoop.set(true);
      try {
        int index;
        while (failure.get() == null && (index = next.getAndIncrement()) < count) {
          if (next.get() < count && spare.tryAcquire()) {
            recruit();
          }
          task.accept(index);
        }
      } catch (Throwable e) {
        failure.compareAndSet(null, e);
      } finally {
        inLoop.set(nested);
      }
    }

    private void recruit() {
      Thread helper =
          new Thread(
              () -> {
                work();
                spare.release();
              },
              "otolith-worker");
      helper.setDaemon(true);
      helper.start();
      helpers.add(helper);
    }
  }
}
