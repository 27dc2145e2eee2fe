package org.otolith.platform.server.upload;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.run.Analysis;
import org.otolith.platform.input.settings.Document;
import org.otolith.platform.server.Refusal;
import org.otolith.platform.server.store.RunStore;
import org.otolith.platform.server.store.State;
import org.otolith.platform.server.store.Submission;
import org.otolith.platform.server.worker.Confinement;

/**
 * Finds, before a run waits its turn, the faults that need no plugin: missing files, YAML that is
 * malformed or too large, and the commonest paths that lead outside. The worker checks every path.
 */
public final class Screening {
  private static final Path TOP = Path.of("");

  private final Path folder;
  private final RunStore store;

  public Screening(Upload upload, RunStore store) {
    this.folder = upload.folder();
    this.store = store;
  }

  /** Throws an {@link InputException} for a submission that cannot work. */
  public void check(Submission request, JsonNode command) throws IOException {
    Document flags = Document.parse("{}", "set").withSets(request.set());
    Optional<String> data = Optional.ofNullable(request.data()).or(() -> flags.text("data"));
    if (data.isPresent()) {
      require(data.get(), new Location("data", 0));
    }
    for (JsonNode option : command.path("options")) {
      String name = option.path("name").asText();
      String yaml = request.options().get(name);
      if (yaml != null) {
        Optional<String> text = flags.with(List.of(name), yaml, name).text(name);
        if (text.isPresent() && option.path("type").asText().equals("path")) {
          require(text.get(), new Location(name, 0));
        }
      }
    }
    boolean model =
        command.at("/arguments/label").asText().equals(Analysis.Arguments.MODEL.label());
    for (String argument : request.arguments()) {
      Optional<Path> file = require(argument, Location.NONE);
      if (file.isPresent()
          && (model || argument.matches("(?is).*\\.ya?ml"))
          && command.path("reads_models").asBoolean()) {
        Optional<String> own = read(file.get()).text("data");
        if (data.isEmpty() && own.isPresent() && Confinement.runIn(own.get()).isEmpty()) {
          Confinement.inside(file.get().resolveSibling(""), own.get(), new Location(argument, 0));
        }
      }
    }
  }

  /** Returns the submitted file or folder that a path names; nothing if it names a run. */
  private Optional<Path> require(String written, Location place) throws IOException {
    OptionalLong run = Confinement.runIn(written);
    if (run.isPresent()) {
      if (store.find(run.getAsLong()).filter(found -> found.state() == State.FINISHED).isEmpty()) {
        throw new InputException(place, "there is no finished run " + run.getAsLong());
      }
      return Optional.empty();
    }
    Path path = Confinement.inside(TOP, written, place);
    if (!Files.exists(folder.resolve(path))) {
      throw new InputException(place, Refusal.quote(written) + " is not among the submitted files");
    }
    return Optional.of(path);
  }

  private Document read(Path file) {
    try {
      return Document.read(folder.resolve(file));
    } catch (InputException e) {
      throw Refusal.badInput(String.valueOf(e.getMessage()).replace(folder + File.separator, ""));
    }
  }
}
