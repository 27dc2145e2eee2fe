package org.otolith.platform.server.store;

import com.google.common.primitives.Bytes;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.otolith.platform.host.Log;

/**
 * A run's events, one JSON object a line. An event's id is its line number, so ids go on rising
 * after a restart. Each is written before any reader sees it, unless the disk is full.
 */
public final class EventFile {
  private final Path file;
  private final List<String> lines = new ArrayList<>();
  private int linesWritten;
  private long bytesWritten;
  private boolean ended;

  /** Reads the events so far, leaving out a last line that was cut short. */
  public EventFile(Path file) throws IOException {
    this.file = file;
    if (Files.exists(file)) {
      byte[] bytes = Files.readAllBytes(file);
      int whole = Bytes.lastIndexOf(bytes, (byte) '\n') + 1;
      new String(bytes, 0, whole, StandardCharsets.UTF_8).lines().forEach(lines::add);
      linesWritten = lines.size();
      bytesWritten = whole;
    }
  }

  /** Returns the type of an event, which its line gives first. */
  public static String typeOf(String line) {
    int start = "{\"type\":\"".length();
    return line.substring(start, line.indexOf('"', start));
  }

  public synchronized void append(List<String> events) {
    lines.addAll(events);
    flush();
    notifyAll();
  }

  /** Says that there will be no more. */
  public synchronized void end() {
    flush();
    ended = true;
    notifyAll();
  }

  /** Returns whether the event with an id is the last that there will ever be, or is beyond it. */
  public synchronized boolean endsBy(long id) {
    return ended && id >= lines.size();
  }

  public synchronized int count() {
    return lines.size();
  }

  /** Returns the events after an id, waiting a while for one if there is none yet. */
  public synchronized List<String> after(long id, Duration patience) throws InterruptedException {
    long deadline = System.nanoTime() + patience.toNanos();
    while (lines.size() <= id && !ended && deadline - System.nanoTime() > 0) {
      TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
    }
    return List.copyOf(lines.subList((int) Math.min(id, lines.size()), lines.size()));
  }

  private void flush() {
    if (linesWritten == lines.size()) {
      return;
    }
    String text = String.join("\n", lines.subList(linesWritten, lines.size())) + "\n";
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
      out.setLength(bytesWritten);
      out.seek(bytesWritten);
      out.write(bytes);
      bytesWritten += bytes.length;
      linesWritten = lines.size();
    } catch (IOException e) {
      Log.debug("events are kept in memory until " + file + " can be written", e);
    }
  }
}
