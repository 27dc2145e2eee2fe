package org.otolith.platform.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.model.ProcessModel;
import org.otolith.api.plugin.Option;
import org.otolith.platform.host.Faults;
import org.otolith.platform.host.Lease;
import org.otolith.platform.input.settings.JsonSchema;
import org.otolith.platform.model.ModelFile;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** {@code otolith schema}. */
final class SchemaCommand implements Command {
  @Override
  public String name() {
    return "schema";
  }

  @Override
  public String summary() {
    return "Prints the JSON Schema of the model file, with which an editor can check and complete.";
  }

  @Override
  public void declare(CommandSpec spec) {
    String help = "Takes the fleets' keys from this process model alone. Default: from all.";
    Grammar.offer(spec, Grammar.valued("--population", "ID", String.class, help));
  }

  @Override
  public int execute(ParseResult arguments, Invocation invocation) {
    Lease plugins = invocation.plugins();
    String id = arguments.matchedOptionValue("--population", "");
    Json.print(
        new Faults(plugins::bundleOf)
            .guard(() -> JsonSchema.of(ModelFile.options(fleetOptions(plugins, id)), plugins)),
        invocation.terminal());
    return ExitStatus.DONE;
  }

  /**
   * A key is required only where one model is in question, and the first to name it describes it.
   */
  private static List<Option> fleetOptions(Lease plugins, String id) {
    List<ProcessModel> models =
        plugins.all(ProcessModel.class).stream()
            .filter(model -> id.isEmpty() || model.description().id().equals(id))
            .toList();
    if (models.isEmpty() && !id.isEmpty()) {
      throw new InputException(
          new Location("--population", 0), "no process model '" + id + "' is installed");
    }
    Map<String, Option> byName = new LinkedHashMap<>();
    for (ProcessModel model : models) {
      for (Option option : model.fleetOptions()) {
        boolean relax = option.isRequired() && models.size() > 1;
        byName.putIfAbsent(option.name(), relax ? option.optional() : option);
      }
    }
    return List.copyOf(byName.values());
  }
}
