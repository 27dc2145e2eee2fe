package org.otolith.platform.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.RunResult;
import org.otolith.api.run.Analysis;
import org.otolith.api.run.Run;

/** A command that only the server has, as far as is needed to read its flags. */
record RemoteCommand(JsonNode described) implements Analysis {
  @Override
  public Description description() {
    Option[] options =
        described.path("options").valueStream().map(RemoteCommand::option).toArray(Option[]::new);
    return Description.of(
        described.path("id").asText(), described.path("summary").asText(), options);
  }

  @Override
  public Arguments arguments() {
    JsonNode files = described.path("arguments");
    return new Arguments(
        files.path("label").asText(),
        files.path("help").asText(),
        files.path("several").asBoolean());
  }

  @Override
  public RunResult run(Run run, Settings options) {
    throw new IllegalStateException("this command runs only on the server");
  }

  private static Option option(JsonNode described) {
    String name = described.path("name").asText();
    String help = described.path("help").asText();
    return switch (described.path("type").asText()) {
      case "flag" -> Option.flag(name, help);
      case "path" -> Option.path(name, help);
      case "text", "choice" -> Option.text(name, help);
      case "list" -> Option.listOf(option(described.at("/options/0")));
      default -> Option.any(name, help);
    };
  }
}
