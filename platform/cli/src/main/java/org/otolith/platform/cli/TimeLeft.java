package org.otolith.platform.cli;

import java.util.concurrent.TimeUnit;
import org.otolith.api.event.Event;

/** Estimates how long a task has to go, from its pace since this process took it up. */
final class TimeLeft {
  private static final long SETTLING = TimeUnit.SECONDS.toNanos(2);

  private String task = "";
  private long doneAtStart;
  private long start;

  /** Notes progress at a time in nanoseconds, and returns a phrase for it if the pace is known. */
  String after(Event.Progress progress, long now) {
    if (!progress.task().equals(task) || progress.done() <= doneAtStart) {
      task = progress.task();
      doneAtStart = progress.done();
      start = now;
    }
    long left = progress.total() - progress.done();
    if (now - start < SETTLING || left <= 0) {
      return "";
    }
    double each = (now - start) / 1e9 / (double) (progress.done() - doneAtStart);
    long seconds = (long) Math.ceil(each * (double) left);
    long minutes = (seconds + 30) / 60;
    String time =
        seconds < 90
            ? seconds + " s"
            : minutes < 90 ? minutes + " min" : minutes / 60 + " h " + minutes % 60 + " min";
    return ", about " + time + " left";
  }
}
