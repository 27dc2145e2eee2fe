package org.otolith.platform.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.otolith.api.event.Event;
import org.otolith.api.run.Analysis;
import org.otolith.platform.cli.remote.Client;
import org.otolith.platform.cli.remote.RunUpload;
import org.otolith.platform.run.Delivery;
import org.otolith.platform.run.RunRequest;
import org.otolith.platform.run.commands.Commands;
import org.otolith.platform.run.folder.Output;

/** A run with {@code --server}: it looks and ends like any other, but its work is done there. */
final class RemoteRun {
  static final String FLAG = "--server";

  private final Terminal terminal;
  private final Client client;

  RemoteRun(String address, Terminal terminal) {
    this.terminal = terminal;
    client = new Client(address, terminal::warn);
  }

  /**
   * Returns the exit status.
   *
   * @param threadsGiven whether the user chose the request's threads; if not, the server does
   */
  int execute(Analysis command, RunRequest request, boolean threadsGiven, boolean quiet) {
    Output output = Commands.output(command);
    try (Delivery delivery = output == Output.NONE ? null : new Delivery(request, output)) {
      String id = client.submit(new RunUpload(command, request, threadsGiven));
      if (!quiet) {
        terminal.err().println("Run " + id + " on " + client.address());
      }
      JsonNode run = follow(id, quiet, delivery);
      run.path("warnings").forEach(warning -> terminal.warn(warning.asText()));
      if (!run.path("state").asText().equals("finished")) {
        run.at("/error/message").asText("the run was cancelled").lines().forEach(terminal::error);
        return run.path("exit_status").asInt(ExitStatus.FAULT);
      }
      run.path("summary").forEach(line -> terminal.say(line.asText()));
      if (delivery != null) {
        client.download(id, delivery.contents());
        delivery.publish();
        Summary.printPlace(request.folder(), terminal);
      }
      return run.path("exit_status").asInt();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return ExitStatus.CANCELLED;
    }
  }

  /** Shows progress until the run ends. Ctrl-C cancels it. */
  private JsonNode follow(String id, boolean quiet, @Nullable Delivery delivery)
      throws IOException, InterruptedException {
    Thread interruption =
        new Thread(
            () -> {
              client.cancel(id);
              if (delivery != null) {
                delivery.close();
              }
            });
    Runtime.getRuntime().addShutdownHook(interruption);
    try (ProgressDisplay progress = new ProgressDisplay(terminal)) {
      return client.follow(
          id, event -> (quiet ? Optional.<Event>empty() : toEvent(event)).ifPresent(progress));
    } finally {
      try {
        Runtime.getRuntime().removeShutdownHook(interruption);
      } catch (IllegalStateException e) {
        // The hook is already running.
      }
    }
  }

  private static Optional<Event> toEvent(JsonNode event) {
    return switch (event.path("type").asText()) {
      case "iteration" ->
          Optional.of(
              new Event.Iteration(
                  event.path("fit").asText(),
                  event.path("iteration").asInt(),
                  event.path("objective").asDouble(Double.NaN),
                  event.path("max_gradient").asDouble(Double.NaN)));
      case "progress" ->
          Optional.of(
              new Event.Progress(
                  event.path("task").asText(),
                  event.path("done").asLong(),
                  event.path("total").asLong()));
      default -> Optional.empty();
    };
  }
}
