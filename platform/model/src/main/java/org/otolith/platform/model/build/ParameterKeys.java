package org.otolith.platform.model.build;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.otolith.api.data.Row;
import org.otolith.api.model.Domain;
import org.otolith.api.plugin.Settings;

/**
 * Finds the keys of parameters that bear on no value. That they were read shows nothing here, since
 * each is read to be checked, and may matter to one sex, group or year and not to another.
 */
final class ParameterKeys {
  private record Key(Settings layer, String name) {
    // Written out because a record's own versions are slow to link, and every run needs these.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key that
          && Objects.equals(layer, that.layer)
          && Objects.equals(name, that.name);
    }

    @Override
    public int hashCode() {
      return Objects.hash(layer, name);
    }
  }

  /** A parameter may be made more than once, as for each sex. */
  private final Map<Settings, List<Field>> fields = new LinkedHashMap<>();

  private final Set<Key> used = new HashSet<>();
  private final Set<Settings> reached = new HashSet<>();
  private final Map<Key, String> reasons = new LinkedHashMap<>();

  void add(Field field) {
    for (Settings settings : field.request().layers().settings()) {
      fields.computeIfAbsent(settings, each -> new ArrayList<>()).add(field);
    }
  }

  /** Notes the settings of one fixed or estimated value. */
  void ofValue(Layers layers, boolean fixed) {
    reached.addAll(layers.settings());
    layers.own("value").ifPresent(layer -> used.add(new Key(layer, "value")));
    for (String key : Definition.OF_THE_SEARCH) {
      if (!fixed) {
        use(layers, key);
      } else if (key.equals("prior")) {
        pass(
            layers,
            key,
            "the parameter is fixed, so its prior only adds a constant to the objective");
      } else {
        pass(layers, key, "the parameter is fixed");
      }
    }
  }

  /** Notes the settings of one value that is a multiple of a shared parameter. */
  void ofShared(Layers layers) {
    reached.addAll(layers.settings());
    for (String key : List.of("shared", "times")) {
      layers.own(key).ifPresent(layer -> used.add(new Key(layer, key)));
    }
  }

  /** Notes the settings of one state of a process, which takes nothing but its start from them. */
  void ofState(Layers layers) {
    // Merely to name a sex or group under 'for' gives it states of its own.
    layers.settings().stream()
        .filter(each -> each.keys().stream().noneMatch(each::isGiven))
        .forEach(reached::add);
    use(layers, "start");
    if (layers.inherited("start").isPresent()) {
      Settings owner = layers.inherited("start").get();
      reached.addAll(layers.settings().subList(0, layers.settings().indexOf(owner) + 1));
    }
  }

  /** Marks each idle key. The build must have been at a point where no two coordinates agree. */
  void explain() {
    fields.forEach(
        (settings, made) -> {
          explainValues(settings, settings.has("varies"));
          explainSplits(settings, made);
        });
  }

  private void use(Layers layers, String key) {
    layers.inherited(key).ifPresent(layer -> used.add(new Key(layer, key)));
  }

  private void pass(Layers layers, String key, String why) {
    layers.inherited(key).ifPresent(layer -> reasons.putIfAbsent(new Key(layer, key), why));
  }

  private void explainValues(Settings layer, boolean varies) {
    List<String> keys = new ArrayList<>(List.of("value", "shared", "times"));
    keys.addAll(Definition.OF_THE_SEARCH);
    String otherwise =
        varies
            ? "given how the parameter varies, none of its values takes it"
            : "'for' gives every value other settings";
    for (String name : keys) {
      Key key = new Key(layer, name);
      if (!used.contains(key)) {
        layer.noEffect(name, reasons.getOrDefault(key, otherwise));
      }
    }
    if (layer.has("for")) {
      Settings names = layer.child("for");
      for (String name : names.keys()) {
        if (reached.contains(names.child(name))) {
          explainValues(names.child(name), varies);
        } else {
          names.noEffect(
              name, "'" + name + "' is no sex, group, block or year that has a value of its own");
        }
      }
    }
  }

  private static void explainSplits(Settings settings, List<Field> made) {
    Field.Request request = made.get(0).request();
    boolean plain = !settings.has("for") && (settings.has("value") || settings.has("shared"));
    // Where a parameter differs unasked, a key that leaves one value has had an effect.
    Set<Domain.Axis> same = new HashSet<>();
    for (Domain.Axis axis : Domain.Axis.values()) {
      if ((plain || !request.apart().contains(axis))
          && made.stream().noneMatch(field -> field.differsBy(axis))) {
        same.add(axis);
      }
    }
    String alike =
        settings.has("shared")
            ? "all its values are one shared parameter"
            : "its values are all fixed alike";

    if (settings.has("by_sex") && !settings.flag("by_sex")) {
      if (!made.get(0).variesOver().sexes().isEmpty()) {
        settings.noEffect("by_sex", "'for' names a sex, so each has its own value");
      }
    } else if (same.contains(Domain.Axis.SEX) && made.size() == 1 && !settings.has("for")) {
      settings.noEffect("by_sex", plain ? alike : "it has values for only one sex");
    }

    String key = settings.has("groups") ? "groups" : "by_bin";
    if (settings.has("groups")) {
      settings.noEffect("by_bin", "groups takes its place");
      explainEmptyGroups(settings.child("groups"), made.get(0));
    }
    boolean split = !made.get(0).variesOver().bins().isEmpty();
    if (split && same.contains(Domain.Axis.BIN) && !settings.has("for")) {
      settings.noEffect(key, plain ? alike : "all its ages or lengths fall in one group");
    }

    if (settings.has("varies")
        && same.contains(Domain.Axis.YEAR)
        && made.stream().noneMatch(Field::leavesLevel)
        && !(plain && made.stream().anyMatch(Field::hasYearsApart))) {
      List<Integer> years = request.domain().years();
      settings.noEffect(
          "varies",
          "with %s the parameter is the same in all its years, %s to %s"
              .formatted(settings.yaml("varies"), years.get(0), years.get(years.size() - 1)));
    }
  }

  private static void explainEmptyGroups(Settings groups, Field field) {
    List<Double> bins = field.request().domain().bins();
    for (String item : groups.keys()) {
      double first = groups.number(item);
      if (!field.variesOver().bins().contains(first)) {
        groups.noEffect(
            item,
            "the group from %s holds none of the parameter's ages or lengths, %s to %s"
                .formatted(
                    Row.format(first),
                    Row.format(bins.get(0)),
                    Row.format(bins.get(bins.size() - 1))));
      }
    }
  }
}
