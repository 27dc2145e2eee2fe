package org.otolith.platform.run.folder;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Plugin;
import org.otolith.api.plugin.Settings;

/** Finds the files that settings name, which are input to a run as much as its arguments are. */
public final class NamedFiles {
  private NamedFiles() {}

  public static List<Path> in(Settings settings, List<Option> options) {
    List<Path> files = new ArrayList<>();
    Settings copy = settings.untracked();
    for (Option option : options) {
      collect(copy, option.name(), option, files);
    }
    return files;
  }

  private static void collect(Settings settings, String key, Option option, List<Path> files) {
    if (!settings.has(key)) {
      return;
    }
    switch (option.type()) {
      case PATH -> files.add(settings.file(key));
      case GROUP -> files.addAll(in(settings.child(key), option.children()));
      case SERVICE -> {
        Plugin service = settings.service(key, option.serviceType().orElseThrow());
        files.addAll(in(settings.child(key), service.description().options()));
      }
      case LIST, MAP -> {
        Settings items = settings.child(key);
        items.keys().forEach(item -> collect(items, item, option.children().get(0), files));
      }
      default -> {}
    }
  }
}
