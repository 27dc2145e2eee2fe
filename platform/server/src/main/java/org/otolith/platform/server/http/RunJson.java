package org.otolith.platform.server.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.util.List;
import java.util.Optional;
import org.otolith.platform.server.Json;
import org.otolith.platform.server.queue.Ticket;
import org.otolith.platform.server.store.RunRecord;
import org.otolith.platform.server.store.State;

/** A run as the API shows it. */
final class RunJson {
  private RunJson() {}

  /** Takes the run as stored, and its ticket if it has one. */
  static ObjectNode of(RunRecord stored, Optional<Ticket> ticket) {
    RunRecord run = ticket.map(Ticket::run).orElse(stored);
    ObjectNode json = Json.object().put("id", Long.toString(run.id()));
    json.put("name", run.request().name()).put("command", run.request().command());
    json.put("state", run.state().word());
    if (ticket.filter(Ticket::awaitsDiskSpace).isPresent()) {
      json.put("waiting_for", "disk space");
    }
    json.put("submitted", run.submitted()).put("started", run.started()).put("ended", run.ended());
    json.put("attempts", run.attempts());
    json.set("request", Json.MAPPER.valueToTree(run.request()));
    if (run.swap() != null) {
      json.put("swap", run.swap());
    }
    ticket
        .flatMap(Ticket::progress)
        .ifPresent(progress -> json.putRawValue("progress", new RawValue(progress)));
    if (run.ending() != null) {
      json.setAll(Json.MAPPER.<ObjectNode>valueToTree(run.ending()));
    }
    String self = address(run.id());
    ObjectNode links = json.putObject("links").put("self", self).put("events", self + "/events");
    if (run.state() == State.FINISHED) {
      List.of("result", "report", "files", "archive")
          .forEach(name -> links.put(name, self + "/" + name));
    }
    return json;
  }

  static String address(long id) {
    return Api.RUNS + "/" + id;
  }
}
