package org.otolith.platform.input.settings;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Plugin;
import org.otolith.api.plugin.Plugins;
import org.otolith.api.plugin.Settings;
import org.otolith.platform.input.text.Spelling;

/** Checks a document against options, and fills in their defaults. */
public final class Binder {
  /** A service that a document names, by choice or by default, and the keys that lead to it. */
  public record ServiceUse(
      List<String> keys, Class<? extends Plugin> type, Plugin plugin, Settings options) {}

  private final Plugins plugins;

  public Binder(Plugins plugins) {
    this.plugins = plugins;
  }

  /** Returns a document's settings, or throws an {@link InputException} with all its problems. */
  public Settings bind(Document document, List<Option> options) {
    return new Binding(plugins).bind(document.root(), options);
  }

  /** Does as {@link #bind}, but ignores top-level keys that the options do not name. */
  public Settings bindKnown(Document document, List<Option> options) {
    Node.Mapping root = document.root();
    List<String> names = options.stream().map(Option::name).toList();
    List<String> lacking =
        options.stream()
            .filter(option -> option.isRequired() && !root.entries().containsKey(option.name()))
            .map(Option::name)
            .toList();
    // A misspelling of a key that is needed stays, so that the message can name its line.
    Map<String, Node> known = new LinkedHashMap<>(root.entries());
    known.keySet().removeIf(key -> !names.contains(key) && Spelling.close(key, lacking).isEmpty());
    return new Binding(plugins).bind(new Node.Mapping(known, null, root.source()), options);
  }

  /** Returns every service in settings that a binder made, outer ones first. */
  public static List<ServiceUse> servicesIn(Settings settings) {
    List<ServiceUse> uses = new ArrayList<>();
    collect((BoundSettings) settings, List.of(), uses);
    return uses;
  }

  private static void collect(BoundSettings settings, List<String> keys, List<ServiceUse> uses) {
    for (String key : settings.keys()) {
      Object value = settings.entry(key).peek();
      if (value instanceof BoundSettings.Service service) {
        uses.add(
            new ServiceUse(
                Binding.append(keys, key), service.type(), service.plugin(), service.options()));
        collect(service.options(), Binding.append(keys, key), uses);
      } else if (value instanceof BoundSettings child) {
        collect(child, Binding.append(keys, key), uses);
      }
    }
  }

  /** Returns what the user gave under each key, as YAML that binds to the same settings. */
  public static Map<String, String> given(Settings settings) {
    Map<String, String> yaml = new LinkedHashMap<>();
    ((BoundSettings) settings).given().forEach((key, value) -> yaml.put(key, Trees.yaml(value)));
    return yaml;
  }
}
