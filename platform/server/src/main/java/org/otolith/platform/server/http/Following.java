package org.otolith.platform.server.http;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import org.otolith.platform.server.Json;
import org.otolith.platform.server.Refusal;
import org.otolith.platform.server.queue.RunQueue;
import org.otolith.platform.server.queue.Ticket;
import org.otolith.platform.server.store.EventFile;
import org.otolith.platform.server.store.StoreFolder;
import org.otolith.platform.server.upload.Fields;

/** Clients that wait on a run. Each holds a thread, so there may be only so many. */
final class Following {
  static final int MOST_CLIENTS = 256;

  /** Silence for this long is broken by a comment, which also finds clients that have gone. */
  private static final Duration HEARTBEAT = Duration.ofSeconds(10);

  private final Semaphore places = new Semaphore(MOST_CLIENTS);
  private final RunQueue queue;
  private final StoreFolder folder;

  Following(RunQueue queue, StoreFolder folder) {
    this.queue = queue;
    this.folder = folder;
  }

  /** Waits for a run to end, unless too many are waiting. */
  void await(long id, Duration patience) throws InterruptedException {
    Optional<Ticket> ticket = queue.ticket(id);
    if (ticket.isPresent() && places.tryAcquire()) {
      try {
        ticket.get().awaitEnd(patience);
      } finally {
        places.release();
      }
    }
  }

  /** Sends server-sent events from where the client left off, and last of all the run itself. */
  void events(Exchange exchange) throws IOException, InterruptedException {
    long id = exchange.runId();
    Fields query = exchange.query();
    if (!exchange.header("Last-Event-ID").isEmpty()) {
      query.takeAll("after");
      query.add("after", exchange.header("Last-Event-ID"));
    }
    long after = query.takeWhole("after", 0, Integer.MAX_VALUE, 0);
    EventFile events = eventsOf(id);
    if (events.endsBy(after - 1) && after == events.count() + 1L) {
      // This status tells a browser not to connect again.
      exchange.empty(204);
      return;
    }
    if (!places.tryAcquire()) {
      throw new Refusal(
          429, "too_many_clients", MOST_CLIENTS + " clients are following runs already");
    }
    try {
      exchange.set("X-Accel-Buffering", "no");
      Writer out =
          new OutputStreamWriter(exchange.stream("text/event-stream"), StandardCharsets.UTF_8);
      send(events, Math.min(after, events.count()), out);
      JsonNode end =
          Json.object().put("type", "end").setAll(RunJson.of(queue.find(id), Optional.empty()));
      write(events.count() + 1L, Json.text(end), out);
      out.close();
    } finally {
      places.release();
    }
  }

  private EventFile eventsOf(long id) throws IOException {
    boolean ended = queue.find(id).state().hasEnded();
    Optional<Ticket> ticket = queue.ticket(id);
    if (ticket.isPresent()) {
      return ticket.get().events();
    }
    if (!ended && !queue.find(id).state().hasEnded()) {
      throw Refusal.notFound("run " + id + " is still being accepted");
    }
    EventFile stored = new EventFile(folder.events(id));
    stored.end();
    return stored;
  }

  private static void send(EventFile events, long after, Writer out)
      throws IOException, InterruptedException {
    out.write("retry: 2000\n\n");
    long last = after;
    while (!events.endsBy(last)) {
      out.flush();
      List<String> lines = events.after(last, HEARTBEAT);
      if (lines.isEmpty()) {
        out.write(":\n\n");
      }
      for (String line : lines) {
        write(++last, line, out);
      }
    }
  }

  private static void write(long id, String event, Writer out) throws IOException {
    out.write("id: " + id + "\nevent: " + EventFile.typeOf(event) + "\ndata: " + event + "\n\n");
  }
}
