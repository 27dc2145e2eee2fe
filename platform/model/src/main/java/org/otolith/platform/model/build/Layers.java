package org.otolith.platform.model.build;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.otolith.api.input.Location;
import org.otolith.api.plugin.Settings;

/**
 * The settings that apply to one value of a parameter: its own, under those that {@code for} gives
 * to its sex, group or block. Bounds, starts and priors are inherited; whether it is fixed or
 * shared is said by the most specific layer alone.
 */
record Layers(List<Settings> settings, Location fallback, boolean freed) {
  static Layers of(Settings owner, String key) {
    return new Layers(
        owner.has(key) ? List.of(owner.child(key)) : List.of(), owner.location(key), false);
  }

  /** Returns these layers under whatever their {@code for} gives to a name. */
  Layers narrow(String name) {
    List<Settings> narrowed = new ArrayList<>(settings);
    for (Settings layer : settings) {
      if (layer.has("for") && layer.child("for").has(name)) {
        narrowed.add(layer.child("for").child(name));
      }
    }
    return new Layers(narrowed, fallback, freed);
  }

  /**
   * Returns these layers for a value apart from the parameter's level, which only 'for' can fix.
   */
  Layers apartFromLevel() {
    return new Layers(settings, fallback, true);
  }

  /** Returns the mappings under {@code for} in each layer. */
  List<Settings> exceptions() {
    return settings.stream()
        .filter(each -> each.has("for"))
        .map(each -> each.child("for"))
        .toList();
  }

  /** Returns the most specific layer that has a key. */
  Optional<Settings> inherited(String key) {
    for (int i = settings.size() - 1; i >= 0; i--) {
      if (settings.get(i).has(key)) {
        return Optional.of(settings.get(i));
      }
    }
    return Optional.empty();
  }

  /** Returns the most specific layer, if it has a key. */
  Optional<Settings> own(String key) {
    boolean has = settings.size() > (freed ? 1 : 0) && settings.get(settings.size() - 1).has(key);
    return has ? Optional.of(settings.get(settings.size() - 1)) : Optional.empty();
  }

  double number(String key, double otherwise) {
    Optional<Settings> layer = inherited(key);
    return layer.isPresent() ? layer.get().number(key) : otherwise;
  }

  boolean flag(String key) {
    Optional<Settings> layer = inherited(key);
    return layer.isPresent() && layer.get().flag(key);
  }

  Location location(String key) {
    Optional<Settings> layer = inherited(key);
    return layer.isPresent() ? layer.get().location(key) : fallback;
  }
}
