package org.otolith.platform.cli;

import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.otolith.api.event.Event;

/** Shows a run's progress: one line redrawn on a terminal, and an occasional new line elsewhere. */
final class ProgressDisplay implements Consumer<Event>, AutoCloseable {
  private static final int BAR = 24;
  private static final int LINE = 79;

  private final Terminal terminal;
  private final long interval;
  private final TimeLeft timeLeft = new TimeLeft();
  private long due;
  private boolean counting;
  private boolean drawn;

  ProgressDisplay(Terminal terminal) {
    this.terminal = terminal;
    interval = TimeUnit.MILLISECONDS.toNanos(terminal.interactive() ? 100 : 5000);
    due = System.nanoTime();
  }

  @Override
  public synchronized void accept(Event event) {
    if (event instanceof Event.Progress progress) {
      // While tasks are being counted, the steps of the fits inside them are not shown.
      counting = progress.done() < progress.total();
      String left = timeLeft.after(progress, System.nanoTime());
      if (isDue()) {
        String count = progress.done() + " of " + progress.total();
        show(bar(progress) + progress.task() + ": " + count + left);
      }
    } else if (event instanceof Event.Iteration step && !counting && isDue()) {
      show(
          String.format(
              Locale.ROOT,
              "%s: step %d, objective %.4f, largest gradient %.1e",
              step.fit(),
              step.iteration(),
              step.objective(),
              step.maxGradient()));
    }
  }

  @Override
  public synchronized void close() {
    if (drawn) {
      terminal.err().print("\r" + " ".repeat(LINE) + "\r");
      terminal.err().flush();
    }
  }

  private boolean isDue() {
    long now = System.nanoTime();
    if (now - due < 0) {
      return false;
    }
    due = now + interval;
    return true;
  }

  private String bar(Event.Progress progress) {
    if (!terminal.interactive()) {
      return "";
    }
    double share = (double) progress.done() / Math.max(1, progress.total());
    int filled = (int) (BAR * Math.max(0, Math.min(1, share)));
    return "[" + "#".repeat(filled) + "-".repeat(BAR - filled) + "] ";
  }

  private void show(String text) {
    String line = Terminal.plain(text);
    if (terminal.interactive()) {
      terminal.err().print("\r" + (line + " ".repeat(LINE)).substring(0, LINE));
      terminal.err().flush();
      drawn = true;
    } else {
      terminal.err().println(line);
    }
  }
}
