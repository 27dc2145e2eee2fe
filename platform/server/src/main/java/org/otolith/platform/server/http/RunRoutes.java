package org.otolith.platform.server.http;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.Strings;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.otolith.platform.server.Json;
import org.otolith.platform.server.Refusal;
import org.otolith.platform.server.ServerSettings;
import org.otolith.platform.server.plugins.Offer;
import org.otolith.platform.server.plugins.PluginShelf;
import org.otolith.platform.server.queue.RunQueue;
import org.otolith.platform.server.queue.Ticket;
import org.otolith.platform.server.store.RunRecord;
import org.otolith.platform.server.store.RunStore;
import org.otolith.platform.server.store.State;
import org.otolith.platform.server.store.Submission;
import org.otolith.platform.server.upload.Fields;
import org.otolith.platform.server.upload.Screening;
import org.otolith.platform.server.upload.Submissions;
import org.otolith.platform.server.upload.Upload;

/** Submitting, listing and steering runs. */
final class RunRoutes {
  private static final int LONGEST_WAIT = 3600;
  private static final Duration CANCELLING = Duration.ofSeconds(10);
  private static final long SMALL_BODY = ServerSettings.MEGABYTE;

  private final ServerSettings settings;
  private final RunStore store;
  private final RunQueue queue;
  private final PluginShelf plugins;
  private final Following following;

  RunRoutes(
      ServerSettings settings,
      RunStore store,
      RunQueue queue,
      PluginShelf plugins,
      Following following) {
    this.settings = settings;
    this.store = store;
    this.queue = queue;
    this.plugins = plugins;
    this.following = following;
  }

  void submit(Exchange exchange) throws IOException, InterruptedException {
    accept(exchange, Optional.empty());
  }

  void rerun(Exchange exchange) throws IOException, InterruptedException {
    accept(exchange, Optional.of(queue.find(exchange.runId())));
  }

  void list(Exchange exchange) throws IOException {
    Fields query = exchange.query();
    int limit = (int) query.takeWhole("limit", 1, 1000, 50);
    long before = query.takeWhole("before", 1, Long.MAX_VALUE, Long.MAX_VALUE);
    Optional<String> state = query.take("state");
    Optional<String> command = query.take("command");
    query.finish(List.of("limit", "before", "state", "command"));
    List<String> states = Stream.of(State.values()).map(State::word).toList();
    if (state.isPresent() && !states.contains(state.get())) {
      throw Refusal.badInput("state must be one of " + String.join(", ", states));
    }
    RunStore.Page page = store.page(state.orElse(null), command.orElse(null), before, limit);
    ObjectNode answer = Json.object().put("total", page.total());
    ArrayNode runs = answer.putArray("runs");
    for (RunRecord run : page.runs()) {
      runs.add(RunJson.of(run, queue.ticket(run.id())).remove(List.of("summary", "warnings")));
    }
    answer.putNull("next");
    if (page.more()) {
      answer.put(
          "next",
          Api.RUNS
              + "?limit="
              + limit
              + "&before="
              + page.runs().get(limit - 1).id()
              + state.map(word -> "&state=" + word).orElse("")
              + command
                  .map(id -> "&command=" + URLEncoder.encode(id, StandardCharsets.UTF_8))
                  .orElse(""));
    }
    exchange.json(200, answer);
  }

  void status(Exchange exchange) throws IOException, InterruptedException {
    following.await(exchange.runId(), patience(exchange.query()));
    show(exchange, 200, exchange.runId());
  }

  void cancel(Exchange exchange) throws IOException, InterruptedException {
    long id = exchange.runId();
    Optional<Ticket> ticket = queue.ticket(id);
    if (ticket.isPresent()) {
      queue.cancel(ticket.get());
      following.await(id, CANCELLING);
    }
    State state = queue.find(id).state();
    if (state.hasEnded() && state != State.CANCELLED) {
      throw Refusal.conflict("run " + id + " has already " + state.word());
    }
    show(exchange, state.hasEnded() ? 200 : 202, id);
  }

  void swap(Exchange exchange) throws IOException {
    long id = queue.find(exchange.runId()).id();
    try (Upload upload = exchange.upload(store.folder().scratch(), SMALL_BODY)) {
      String likelihood =
          upload
              .fields()
              .take("likelihood")
              .filter(given -> !given.isBlank())
              .orElseThrow(() -> Refusal.badInput("give the field likelihood"));
      upload.fields().finish(List.of("likelihood"));
      plugins.offer().checkService("composition-likelihood", likelihood);
      queue.swap(id, likelihood);
    }
    show(exchange, 202, id);
  }

  void delete(Exchange exchange) throws IOException {
    RunRecord run = queue.find(exchange.runId());
    if (!run.state().hasEnded()) {
      throw Refusal.conflict("run " + run.id() + " is " + run.state().word() + "; cancel it first");
    }
    store.delete(run.id());
    exchange.empty(204);
  }

  private void accept(Exchange exchange, Optional<RunRecord> original)
      throws IOException, InterruptedException {
    String key = Strings.emptyToNull(exchange.header("Idempotency-Key"));
    if (key != null && key.length() > 200) {
      throw Refusal.badInput("an Idempotency-Key may have 200 characters");
    }
    queue.checkRoom(key);
    RunQueue.Accepted accepted;
    Duration patience;
    try (Upload upload = exchange.upload(store.folder().scratch(), settings.maxUpload())) {
      patience = patience(upload.fields());
      if (original.isPresent()) {
        upload.inherit(store.folder().input(original.get().id()));
      }
      Offer offer = plugins.offer();
      Submission base =
          original.map(RunRecord::request).orElse(Submissions.defaults(settings.timeLimit()));
      Submission request = new Submissions(upload, offer).over(base, settings.timeLimit());
      new Screening(upload, store).check(request, offer.command(request.command()));
      String fingerprint = key == null ? "" : upload.fingerprint(request);
      accepted = queue.submit(request, upload.folder(), fingerprint, key);
    }
    long id = accepted.run().id();
    following.await(id, patience);
    exchange.set("Location", RunJson.address(id));
    show(exchange, accepted.repeated() ? 200 : 202, id);
  }

  private void show(Exchange exchange, int status, long id) throws IOException {
    exchange.json(status, RunJson.of(queue.find(id), queue.ticket(id)));
  }

  private static Duration patience(Fields fields) {
    return Duration.ofSeconds(fields.takeWhole("wait", 0, LONGEST_WAIT, 0));
  }
}
