package org.otolith.bundles.lowestoft;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import org.otolith.api.importing.ModelText;

/**
 * One kind of SAM's parameters, whose keys say which fleets and ages share a value. It writes them
 * as groups of ages, and names the values that several groups share.
 */
final class KeyedParameter {
  private final String name;
  private final Map<String, NavigableMap<Integer, Integer>> groups = new HashMap<>();

  KeyedParameter(String name) {
    this.name = name;
  }

  /** Notes one user's key at each of its ages; -1 is none. All users come before any is written. */
  void add(String user, List<Integer> ages, IntUnaryOperator key) {
    NavigableMap<Integer, Integer> starts = new TreeMap<>();
    for (int age : ages) {
      if (starts.isEmpty() || starts.lastEntry().getValue() != key.applyAsInt(age)) {
        starts.put(age, key.applyAsInt(age));
      }
    }
    groups.put(user, starts);
  }

  /** Returns the first age of each of a user's groups. */
  List<Integer> starts(String user) {
    return List.copyOf(of(user).keySet());
  }

  boolean hasAny(String user) {
    return of(user).values().stream().anyMatch(key -> key >= 0);
  }

  boolean hasAll(String user) {
    return of(user).values().stream().allMatch(key -> key >= 0);
  }

  /** Returns a user's key at an age; -1 for none. */
  int key(String user, int age) {
    Map.Entry<Integer, Integer> group = of(user).floorEntry(age);
    return group == null ? -1 : group.getValue();
  }

  /**
   * Returns the {@code for} that ties a user's values, where each of its ages has one of its own.
   */
  Optional<String> ties(String user, List<Integer> ages) {
    List<String> tied =
        ages.stream()
            .filter(
                age ->
                    isShared(key(user, age))
                        || ages.stream().filter(other -> key(user, other) == key(user, age)).count()
                            > 1)
            .map(age -> age + ": {shared: " + name + "_" + key(user, age) + "}")
            .toList();
    return tied.isEmpty() ? Optional.empty() : Optional.of("{" + String.join(", ", tied) + "}");
  }

  /**
   * Returns a user's parameter as a model file gives it.
   *
   * @param none the value of an age without a key
   * @param byAge whether it would differ by age unless told otherwise
   */
  String yaml(String user, String none, boolean byAge) {
    Map<Integer, String> own = new TreeMap<>();
    of(user)
        .forEach(
            (age, key) -> {
              if (key < 0 || isShared(key)) {
                own.put(age, key < 0 ? none : "{shared: " + name + "_" + key + "}");
              }
            });
    if (of(user).size() == 1 && !(byAge && own.isEmpty())) {
      return own.values().stream().findFirst().orElse("estimate");
    }
    String exceptions =
        own.entrySet().stream()
            .map(each -> each.getKey() + ": " + each.getValue())
            .collect(Collectors.joining(", ", "{", "}"));
    return ModelText.mapping("groups", starts(user), "for", own.isEmpty() ? null : exceptions);
  }

  private boolean isShared(int key) {
    return key >= 0
        && groups.values().stream()
                .flatMap(starts -> starts.values().stream())
                .filter(each -> each == key)
                .count()
            > 1;
  }

  private NavigableMap<Integer, Integer> of(String user) {
    return Objects.requireNonNull(groups.get(user));
  }
}
