package org.otolith.api.plugin;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.osgi.annotation.versioning.ProviderType;
import org.otolith.api.data.Row;
import org.otolith.api.input.Location;

/**
 * A checked mapping from a user's file, with defaults filled in. Immutable. Asking for a key that
 * is absent, or as the wrong type, is a fault of the plugin: see {@link #has}.
 *
 * <p>The user is warned of each key that they gave and whose value nothing asked for; {@link #has}
 * does not count as asking. So read a key only where it matters, or else say {@link #noEffect}.
 */
@ProviderType
public interface Settings {
  /** Returns the dotted path of this mapping, such as {@code fleets.trap.selectivity}. */
  String path();

  /** Returns the dotted path of one key. */
  default String path(String key) {
    return path().isEmpty() ? key : path() + "." + key;
  }

  /** Returns where this mapping was given. */
  Location location();

  /** Returns where a key was given, or else this mapping's location. */
  Location location(String key);

  /** Returns the keys that have a value. A map keeps the user's order; a list's are 1, 2, ... */
  List<String> keys();

  /** Returns whether a key has a value, given or by default. */
  boolean has(String key);

  /** Returns whether the user gave a key. */
  boolean isGiven(String key);

  /** Returns a number or an integer. */
  double number(String key);

  /** Returns an integer. */
  int integer(String key);

  /** Returns a flag. */
  boolean flag(String key);

  /** Returns a text or a choice. */
  String text(String key);

  /** Returns a path, resolved against the file that names it. */
  Path file(String key);

  /**
   * Reads some columns of numbers from a text table, such as a {@link #file}, which is split into
   * cells as a stock's own tables are. The case of a heading counts only where two columns differ
   * by it, and {@code NA} is an empty cell.
   *
   * @throws org.otolith.api.input.InputException if the file lacks a column or any row, or a cell
   *     is not a number
   */
  List<Row> numberTable(Path file, List<String> columns);

  /** Returns any value as YAML in flow style. */
  String yaml(String key);

  /** Returns a group, service, parameter, map or list. A service's id is its text {@code type}. */
  Settings child(String key);

  /** Returns the service that a key names. Its options are in {@link #child}. */
  <T extends Plugin> T service(String key, Class<T> type);

  /** Returns a list of numbers or integers; empty if the key is absent. */
  default List<Double> numbers(String key) {
    return has(key) ? child(key).keys().stream().map(child(key)::number).toList() : List.of();
  }

  /** Returns a list of texts or choices; empty if the key is absent. */
  default List<String> texts(String key) {
    return has(key) ? child(key).keys().stream().map(child(key)::text).toList() : List.of();
  }

  /** Returns this mapping as ordered maps, lists, strings, numbers and booleans. */
  Map<String, Object> toTree();

  /**
   * Says that a key has no effect here, even if it is read. If the user gave it, they are warned.
   *
   * @param why completes "KEY has no effect: ", such as "the sexes are combined"
   */
  void noEffect(String key, String why);

  /** Returns a copy whose keys do not count as used when read, as for quoting them in a report. */
  Settings untracked();
}
