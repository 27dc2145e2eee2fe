package org.otolith.platform.cli;

import com.google.common.base.Splitter;
import java.util.List;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Plugins;
import org.otolith.platform.run.commands.Catalogue;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** {@code otolith plugins}. */
final class PluginsCommand implements Command {
  private static final int WIDTH = 100;

  @Override
  public String name() {
    return "plugins";
  }

  @Override
  public String summary() {
    return "Lists the installed services with their options, and any jar that cannot be used.";
  }

  @Override
  public void declare(CommandSpec spec) {
    spec.addPositional(
        Grammar.files("NAME", "Lists only this type, id or bundle.")
            .index("0")
            .arity("0..1")
            .required(false)
            .type(String.class)
            .build());
    Grammar.offer(spec, Grammar.flag("--json", "Prints JSON."));
  }

  @Override
  public int execute(ParseResult arguments, Invocation invocation) {
    String name = arguments.matchedPositionalValue(0, "");
    Catalogue whole = Catalogue.of(invocation.plugins());
    Catalogue catalogue = name.isEmpty() ? whole : whole.only(name);
    if (!name.isEmpty() && catalogue.services().isEmpty()) {
      throw new InputException(
          Location.NONE, "no installed service has the type, id or bundle '" + name + "'");
    }
    if (arguments.hasMatchedOption("--json")) {
      Json.print(catalogue.toTree(), invocation.terminal());
    } else {
      print(catalogue, invocation.terminal());
    }
    return ExitStatus.DONE;
  }

  private static void print(Catalogue catalogue, Terminal terminal) {
    String type = "";
    for (Catalogue.Service service : catalogue.services()) {
      if (!service.type().equals(type)) {
        terminal.say((type.isEmpty() ? "" : "\n") + service.type());
        type = service.type();
      }
      Description description = service.description();
      Plugins.Origin origin = service.origin();
      terminal.say("  " + description.id() + " (" + origin.bundle() + " " + origin.version() + ")");
      wrap(description.summary() + " " + description.citation(), 4, 4, terminal);
      print(description.options(), 6, terminal);
      if (!service.fleetOptions().isEmpty()) {
        terminal.say("    For each fleet:");
        print(service.fleetOptions(), 6, terminal);
      }
    }
  }

  private static void print(List<Option> options, int indent, Terminal terminal) {
    for (Option option : options) {
      String text =
          option.name() + " (" + OptionText.type(option) + "): " + OptionText.help(option);
      wrap(text, indent, indent + 4, terminal);
      print(OptionText.item(option).children(), indent + 2, terminal);
    }
  }

  private static void wrap(String text, int first, int rest, Terminal terminal) {
    StringBuilder line = new StringBuilder(" ".repeat(first - 1));
    for (String word : Splitter.on(' ').omitEmptyStrings().split(text)) {
      if (line.length() + word.length() >= WIDTH && line.length() > rest) {
        terminal.say(line.toString());
        line = new StringBuilder(" ".repeat(rest - 1));
      }
      line.append(' ').append(word);
    }
    terminal.say(line.toString());
  }
}
