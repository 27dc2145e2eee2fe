package org.otolith.platform.input.settings;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Problem;
import org.otolith.api.model.ParameterOptions;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Plugin;
import org.otolith.api.plugin.Plugins;
import org.otolith.api.plugin.Settings;
import org.otolith.platform.input.settings.BoundSettings.Entry;
import org.otolith.platform.input.settings.Node.Mapping;
import org.otolith.platform.input.settings.Node.Scalar;
import org.otolith.platform.input.settings.Node.Sequence;
import org.otolith.platform.input.text.Limits;
import org.otolith.platform.input.text.Spelling;

/** One walk of a document beside its options, which gathers every problem. */
final class Binding {
  private static final Option TYPE = Option.text("type", "The service's id.");

  private final Plugins plugins;
  private final List<Problem> problems = new ArrayList<>();

  Binding(Plugins plugins) {
    this.plugins = plugins;
  }

  Settings bind(Mapping root, List<Option> options) {
    Settings settings = group(root, options, List.of(), true);
    problems.sort(Comparator.comparingInt(problem -> problem.location().line()));
    InputException.throwIfAny(problems);
    return settings;
  }

  static List<String> append(List<String> keys, String key) {
    List<String> longer = new ArrayList<>(keys);
    longer.add(key);
    return Collections.unmodifiableList(longer);
  }

  /** Adds a checked value under the last of its keys, or else notes why it cannot. */
  private void put(
      Map<String, Entry> entries, Node node, Option option, List<String> keys, boolean given) {
    try {
      Object value = value(node, option, keys, given);
      entries.put(
          keys.get(keys.size() - 1), new Entry(value, node.location(), given, option.help()));
    } catch (InputException e) {
      problems.addAll(e.problems());
    }
  }

  private Object value(Node node, Option option, List<String> keys, boolean given) {
    if (keys.size() > 2 * Limits.DOCUMENT_DEPTH) {
      throw refuse(node, keys.subList(0, 3), "is nested too deeply");
    }
    Option.Type type = option.type();
    boolean mayBeBlank = type == Option.Type.GROUP || type == Option.Type.MAP || !given;
    if (node.isBlank() && !mayBeBlank && option.defaultType().isEmpty()) {
      throw refuse(node, keys, "has no value");
    }
    return switch (type) {
      case ANY -> node;
      case GROUP -> group(mapping(node, keys), option.children(), keys, given);
      case MAP -> items(mapping(node, keys).entries(), node, option, keys, given);
      case LIST -> items(numbered(node), node, option, keys, given);
      case PARAMETER -> group(parameter(node, keys), ParameterOptions.ALL, keys, given);
      case SERVICE -> service(node, option, keys, given);
      default -> Scalars.convert(node, option, String.join(".", keys));
    };
  }

  private BoundSettings group(
      Mapping mapping, List<Option> options, List<String> keys, boolean given) {
    Set<String> misspelt = reportUnknown(mapping, options, keys);
    Map<String, Entry> entries = new LinkedHashMap<>();
    for (Option option : options) {
      Node node = mapping.entries().get(option.name());
      List<String> inner = append(keys, option.name());
      if (node != null && !node.isNull()) {
        put(entries, node, option, inner, given);
      } else if (option.defaultYaml().isPresent()) {
        put(entries, defaultOf(option, mapping), option, inner, false);
      } else if (option.isRequired() && !misspelt.contains(option.name())) {
        String cause = String.join(".", inner) + " is needed. " + option.help();
        problems.add(mapping.location().problem(cause));
      }
    }
    return new BoundSettings(keys, mapping.location(), entries, false);
  }

  /** Notes each key that is no option, and returns the options that they were likely meant for. */
  private Set<String> reportUnknown(Mapping mapping, List<Option> options, List<String> keys) {
    List<String> names = new ArrayList<>();
    for (Option option : options) {
      names.add(option.name());
    }
    Set<String> meant = new HashSet<>();
    for (Map.Entry<String, Node> entry : mapping.entries().entrySet()) {
      String key = entry.getKey();
      if (names.contains(key)) {
        continue;
      }
      String cause = "unknown key " + Spelling.quote(key);
      cause += keys.isEmpty() ? "" : " in " + String.join(".", keys);
      Optional<String> close = Spelling.close(key, names);
      if (entry.getValue().isBlank() && key.matches("[0-9]+")) {
        cause += "; if it is part of a number, write a decimal point and no commas";
      } else if (entry.getValue().isBlank() && key.contains(":")) {
        cause += "; a space must follow the colon";
      } else if (close.isPresent()) {
        meant.add(close.get());
        cause += "; did you mean '" + close.get() + "'?";
      } else if (!names.isEmpty()) {
        cause += "; the nearest is '" + Spelling.nearest(key, names).orElseThrow() + "'";
        cause += " (valid keys: " + String.join(", ", names) + ")";
      }
      problems.add(entry.getValue().location().problem(cause));
    }
    return meant;
  }

  private BoundSettings items(
      Map<String, Node> items, Node whole, Option option, List<String> keys, boolean given) {
    boolean list = option.type() == Option.Type.LIST;
    Map<String, Entry> entries = new LinkedHashMap<>();
    for (Map.Entry<String, Node> item : items.entrySet()) {
      if (list || !item.getValue().isNull()) {
        put(entries, item.getValue(), option.children().get(0), append(keys, item.getKey()), given);
      }
    }
    return new BoundSettings(keys, whole.location(), entries, list);
  }

  private Object service(Node node, Option option, List<String> keys, boolean given) {
    if (node instanceof Sequence) {
      throw refuse(node, keys, "takes an id, or a mapping with a type, not a list");
    }
    Class<? extends Plugin> kind = option.serviceType().orElseThrow();
    Map<String, Node> entries = withType(node);
    if (!entries.containsKey("type") && option.defaultYaml().isPresent()) {
      withType(defaultOf(option, node)).forEach(entries::putIfAbsent);
    }
    option
        .defaultType()
        .ifPresent(type -> entries.putIfAbsent("type", new Scalar(type, true, node.source())));
    if (!(entries.get("type") instanceof Scalar id)) {
      throw refuse(node, keys, "needs a type; " + installed(ids(kind)));
    }
    String name = id.text().strip().toLowerCase(Locale.ROOT);
    Plugin plugin = plugins.find(kind, name).orElse(null);
    if (plugin == null) {
      List<String> ids = ids(kind);
      String named = (given ? "is " : "is by default ") + Spelling.quote(id.text());
      String cause = ", which no installed bundle provides" + Spelling.suggestion(name, ids);
      throw refuse(id, keys, named + cause + "; " + installed(ids));
    }
    entries.put("type", new Scalar(name, true, id.source()));
    List<Option> options = new ArrayList<>(List.of(TYPE));
    options.addAll(plugin.description().options());
    Mapping mapping = new Mapping(entries, null, node.source());
    return new BoundSettings.Service(kind, plugin, group(mapping, options, keys, given));
  }

  private List<String> ids(Class<? extends Plugin> kind) {
    return plugins.all(kind).stream().map(plugin -> plugin.description().id()).toList();
  }

  private static String installed(List<String> ids) {
    return ids.isEmpty() ? "none is installed" : "those installed are " + String.join(", ", ids);
  }

  private static Map<String, Node> withType(Node node) {
    Mapping mapping = Mapping.widen(node);
    Map<String, Node> entries = new LinkedHashMap<>(mapping.entries());
    if (mapping.shorthand() != null) {
      entries.putIfAbsent("type", mapping.shorthand());
    }
    return entries;
  }

  private static Mapping parameter(Node node, List<String> keys) {
    String wanted = "must be a number, estimate, data, or a mapping such as {start: 0.2}, not ";
    if (node instanceof Sequence) {
      throw refuse(node, keys, wanted + "a list");
    }
    Mapping mapping = Mapping.widen(node);
    Scalar word = mapping.shorthand();
    if (word == null || word.text().equalsIgnoreCase("estimate")) {
      return mapping;
    }
    Map<String, Node> entries = new LinkedHashMap<>(mapping.entries());
    if (word.text().equalsIgnoreCase("data")) {
      entries.putIfAbsent("from_data", new Scalar("true", false, word.source()));
    } else if (word.text().matches("[-+.,\u22120-9][-+.,0-9eE]*")) {
      entries.putIfAbsent("value", word);
    } else {
      String hint = Spelling.suggestion(word.text(), List.of("estimate", "data"));
      throw refuse(word, keys, wanted + Spelling.quote(word.text()) + hint);
    }
    return new Mapping(entries, null, node.source());
  }

  private static Mapping mapping(Node node, List<String> keys) {
    Mapping mapping = Mapping.widen(node);
    Scalar word = mapping.shorthand();
    if (word != null || node instanceof Sequence) {
      String found = word == null ? "a list" : Spelling.quote(word.text());
      throw refuse(node, keys, "must be a mapping of 'key: value', not " + found);
    }
    return mapping;
  }

  private static Map<String, Node> numbered(Node node) {
    Map<String, Node> items = new LinkedHashMap<>();
    for (Node item : node instanceof Sequence list ? list.items() : List.of(node)) {
      items.put(Integer.toString(items.size() + 1), item);
    }
    return items;
  }

  private static Node defaultOf(Option option, Node parent) {
    return YamlReader.value(option.defaultYaml().orElseThrow(), parent.source());
  }

  private static InputException refuse(Node node, List<String> keys, String cause) {
    return new InputException(node.location(), String.join(".", keys) + " " + cause);
  }
}
