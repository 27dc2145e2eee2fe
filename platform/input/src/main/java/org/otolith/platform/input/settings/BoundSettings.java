package org.otolith.platform.input.settings;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.otolith.api.data.Row;
import org.otolith.api.input.Location;
import org.otolith.api.plugin.Plugin;
import org.otolith.api.plugin.Settings;
import org.otolith.platform.input.sheets.NumberColumns;

/** A mapping or a list that has been checked against its options. */
final class BoundSettings implements Settings {
  /** One key's value: a number, boolean, string, file, service, settings or unchecked node. */
  static final class Entry {
    private final Object value;
    private final Location location;
    private final boolean given;
    private final String help;

    // These only ever go from unset to set, and are looked at once the readers have finished.
    private volatile boolean read;
    private volatile @Nullable String whyNoEffect;

    Entry(Object value, Location location, boolean given, String help) {
      this.value = value;
      this.location = location;
      this.given = given;
      this.help = help;
    }

    String help() {
      return help;
    }

    boolean isRead() {
      return read;
    }

    Optional<String> whyNoEffect() {
      return Optional.ofNullable(whyNoEffect);
    }

    /** Returns the value, without counting that as a use. */
    Object peek() {
      return value;
    }

    private Object use() {
      if (!read) {
        read = true;
      }
      return value;
    }

    private Entry fresh() {
      Object copy = value instanceof BoundSettings settings ? settings.untracked() : value;
      if (value instanceof Service service) {
        copy = new Service(service.type(), service.plugin(), service.options().untracked());
      }
      return new Entry(copy, location, given, help);
    }
  }

  /** A path as it was written, and where it leads. */
  record File(String written, Path resolved) {}

  /** A service with its options. */
  record Service(Class<? extends Plugin> type, Plugin plugin, BoundSettings options) {}

  private final String path;
  private final Location location;
  private final Map<String, Entry> entries;
  private final boolean list;

  BoundSettings(List<String> keys, Location location, Map<String, Entry> entries, boolean list) {
    this(String.join(".", keys), location, entries, list);
  }

  private BoundSettings(String path, Location location, Map<String, Entry> entries, boolean list) {
    this.path = path;
    this.location = location;
    this.entries = entries;
    this.list = list;
  }

  @Override
  public String path() {
    return path;
  }

  @Override
  public Location location() {
    return location;
  }

  @Override
  public Location location(String key) {
    Entry entry = entries.get(key);
    return entry == null ? location : entry.location;
  }

  @Override
  public List<String> keys() {
    return List.copyOf(entries.keySet());
  }

  @Override
  public boolean has(String key) {
    return entries.containsKey(key);
  }

  @Override
  public boolean isGiven(String key) {
    Entry entry = entries.get(key);
    return entry != null && entry.given;
  }

  @Override
  public double number(String key) {
    return value(key, Number.class).doubleValue();
  }

  @Override
  public int integer(String key) {
    return value(key, Integer.class);
  }

  @Override
  public boolean flag(String key) {
    return value(key, Boolean.class);
  }

  @Override
  public String text(String key) {
    return value(key, String.class);
  }

  @Override
  public Path file(String key) {
    File file = value(key, File.class);
    return PathGuard.admit(file.written(), file.resolved(), location(key));
  }

  @Override
  public List<Row> numberTable(Path file, List<String> columns) {
    return NumberColumns.read(file, columns);
  }

  @Override
  public String yaml(String key) {
    Object value = value(key, Object.class);
    return Trees.yaml(value instanceof Node ? value : tree(value));
  }

  @Override
  public Settings child(String key) {
    return value(key, Object.class) instanceof Service service
        ? service.options()
        : value(key, BoundSettings.class);
  }

  @Override
  public <T extends Plugin> T service(String key, Class<T> type) {
    return type.cast(value(key, Service.class).plugin());
  }

  @Override
  public Map<String, Object> toTree() {
    Map<String, Object> tree = new LinkedHashMap<>();
    entries.forEach((key, entry) -> tree.put(key, tree(entry.use())));
    return tree;
  }

  @Override
  public void noEffect(String key, String why) {
    Entry entry = entries.get(key);
    if (entry != null && entry.whyNoEffect == null) {
      entry.whyNoEffect = why;
    }
  }

  @Override
  public BoundSettings untracked() {
    Map<String, Entry> copies = new LinkedHashMap<>();
    entries.forEach((key, entry) -> copies.put(key, entry.fresh()));
    return new BoundSettings(path, location, copies, list);
  }

  @Override
  public String toString() {
    return Trees.yaml(tree(untracked()));
  }

  /** Returns only what the user gave, by key, with paths that hold from any folder. */
  Map<String, Object> given() {
    Map<String, Object> tree = new LinkedHashMap<>();
    entries.forEach(
        (key, entry) -> {
          if (entry.given) {
            tree.put(key, given(entry.value));
          }
        });
    return tree;
  }

  private static Object given(Object value) {
    if (value instanceof BoundSettings settings) {
      return settings.list ? List.copyOf(settings.given().values()) : settings.given();
    }
    if (value instanceof Service service) {
      return service.options().given();
    }
    return value instanceof File file ? file.resolved().toAbsolutePath().toString() : value;
  }

  Entry entry(String key) {
    Entry entry = entries.get(key);
    if (entry == null) {
      throw new IllegalArgumentException(path(key) + " has no value");
    }
    return entry;
  }

  private <T> T value(String key, Class<T> type) {
    Object value = entry(key).use();
    if (!type.isInstance(value)) {
      throw new IllegalArgumentException(path(key) + " is no " + type.getSimpleName());
    }
    return type.cast(value);
  }

  private static Object tree(Object value) {
    if (value instanceof BoundSettings settings) {
      return settings.list ? List.copyOf(settings.toTree().values()) : settings.toTree();
    }
    if (value instanceof Service service) {
      return service.options().toTree();
    }
    if (value instanceof File file) {
      return file.written();
    }
    return value instanceof Node node ? Trees.of(node) : value;
  }
}
