package org.otolith.platform.run.commands;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.plugin.Plugins;
import org.otolith.api.run.Analysis;
import org.otolith.platform.run.folder.Output;

/** The commands that a request may name: the platform's own, and every installed analysis. */
public final class Commands {
  private static final List<Analysis> OWN =
      List.of(new FitCommand(), new CheckCommand(), new SimulateCommand(), new ImportCommand());

  private Commands() {}

  /** Returns the platform's commands, then the analyses whose ids those have not taken. */
  public static List<Analysis> all(Plugins plugins) {
    List<Analysis> all = new ArrayList<>(OWN);
    for (Analysis analysis : plugins.all(Analysis.class)) {
      if (own(analysis.description().id()).isEmpty()) {
        all.add(analysis);
      }
    }
    return all;
  }

  /** Returns one of the platform's commands, which needs no bundle to be started. */
  public static Optional<Analysis> own(String name) {
    return OWN.stream().filter(command -> command.description().id().equals(name)).findFirst();
  }

  public static Optional<Analysis> find(Plugins plugins, String name) {
    return own(name).or(() -> plugins.find(Analysis.class, name));
  }

  /** Returns what a command leaves in its folder. */
  public static Output output(Analysis command) {
    if (command instanceof CheckCommand) {
      return Output.NONE;
    }
    return command instanceof SimulateCommand || command instanceof ImportCommand
        ? Output.DATA
        : Output.RESULTS;
  }

  /** Returns whether a command can read a model, and so takes data, likelihood and weighting. */
  public static boolean readsModels(Analysis command) {
    return !(command instanceof ImportCommand);
  }

  public static Analysis require(Plugins plugins, String name) {
    Optional<Analysis> found = find(plugins, name);
    if (found.isEmpty()) {
      String known =
          all(plugins).stream().map(a -> a.description().id()).collect(Collectors.joining(", "));
      throw new InputException(
          Location.NONE, "no installed bundle has a command '" + name + "'; there are " + known);
    }
    return found.get();
  }
}
