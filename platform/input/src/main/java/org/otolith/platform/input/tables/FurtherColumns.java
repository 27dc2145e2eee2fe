package org.otolith.platform.input.tables;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otolith.api.input.Problem;
import org.otolith.api.plugin.Settings;
import org.otolith.platform.input.text.Spelling;

/** The note on a table's further columns, which is of no interest for those that a model uses. */
public final class FurtherColumns {
  /** The quoted names follow it, with commas between them. */
  static final String NOTE =
      "columns that are not part of the table's layout are ignored unless the model file names"
          + " them: ";

  private FurtherColumns() {}

  /** Returns a note on the data, less any further columns that a model file names. */
  public static Optional<Problem> unnamed(Problem note, Settings model) {
    return unnamed(note, () -> names("", model.toTree()));
  }

  /** Returns a note on the data, less any further columns that are among some words. */
  public static Optional<Problem> unnamed(Problem note, Supplier<Stream<String>> words) {
    if (!note.cause().startsWith(NOTE)) {
      return Optional.of(note);
    }
    List<String> named = words.get().map(Spelling::quote).toList();
    String rest =
        Stream.of(note.cause().substring(NOTE.length()).split(", (?=')", -1))
            .filter(column -> named.stream().noneMatch(column::startsWith))
            .collect(Collectors.joining(", "));
    return rest.isEmpty() ? Optional.empty() : Optional.of(note.location().problem(NOTE + rest));
  }

  /**
   * A column is named by a key under {@code where}, by any value but a service's type, or by the
   * model's having stocks, seasons, areas or parts of a catch.
   */
  private static Stream<String> names(String key, Object tree) {
    if (tree instanceof Map<?, ?> map) {
      if (key.equals("seasons") || key.equals("areas")) {
        return Stream.of(key.substring(0, key.length() - 1));
      }
      if (key.equals("stocks")) {
        return Stream.concat(Stream.of("stock"), names("", tree));
      }
      return key.equals("where")
          ? map.keySet().stream().map(column -> Spelling.plain(column.toString()))
          : map.entrySet().stream()
              .flatMap(entry -> names(entry.getKey().toString(), entry.getValue()));
    }
    if (key.equals("part")) {
      return tree.equals("retained") ? Stream.empty() : Stream.of(key);
    }
    return tree instanceof String text && !key.equals("type") ? Stream.of(text) : Stream.empty();
  }
}
