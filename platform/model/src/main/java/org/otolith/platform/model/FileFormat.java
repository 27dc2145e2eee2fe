package org.otolith.platform.model;

import java.util.ArrayList;
import java.util.List;
import org.otolith.api.input.InputException;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.platform.input.settings.Binder;
import org.otolith.platform.input.settings.Document;

/**
 * The key {@code format}, with which every YAML or JSON file that Otolith reads says its version.
 */
public final class FileFormat {
  public static final Option OPTION =
      Option.integer("format", "The version of this file's format: 1.").required();

  private FileFormat() {}

  /**
   * Refuses another version. Call it first, since a later version may have keys that are unknown.
   */
  public static void check(Binder binder, Document document) {
    Settings head = binder.bindKnown(document, List.of(OPTION));
    int format = head.integer(OPTION.name());
    if (format != 1) {
      throw new InputException(
          head.location(OPTION.name()),
          "this is format " + format + ", but this release of Otolith reads format 1");
    }
  }

  /** Returns a file's own options, and this key unless they have it. */
  public static List<Option> with(List<Option> options) {
    List<Option> all = new ArrayList<>(options);
    if (options.stream().noneMatch(option -> option.name().equals(OPTION.name()))) {
      all.add(0, OPTION);
    }
    return all;
  }
}
