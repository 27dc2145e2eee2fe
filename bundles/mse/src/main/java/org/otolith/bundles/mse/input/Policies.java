package org.otolith.bundles.mse.input;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.otolith.api.harvest.ControlRule;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.input.Problem;
import org.otolith.api.input.YamlText;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.run.Run;

/** Expands a file's policies and grids of policies, and checks each against its rule. */
public final class Policies {
  private static final int MOST = 2000;
  private static final String ID = "id";
  private static final String RULE = "rule";
  private static final String CASES = "cases";
  private static final List<Option> ONE_RULE =
      List.of(Option.service(RULE, "The control rule.", ControlRule.class).required());

  private Policies() {}

  /**
   * Returns the policies in the file's order. In a grid, the key that is written first changes
   * slowest.
   *
   * @throws InputException with the problems of them all
   */
  public static List<Policy> read(Run run, Settings file) {
    Settings entries = file.child("policies");
    List<Policy> policies = new ArrayList<>();
    List<Problem> problems = new ArrayList<>();
    Set<String> ids = new HashSet<>();
    for (Map.Entry<String, Object> entry : entries.toTree().entrySet()) {
      Location location = entries.location(entry.getKey());
      Map<?, ?> keys =
          entry.getValue() instanceof Map<?, ?> map ? map : Map.of(RULE, entry.getValue());
      String stem = keys.containsKey(ID) ? String.valueOf(keys.get(ID)) : entry.getKey();
      List<Map<Object, Object>> grid = expand(keys, location, problems);
      for (int i = 0; i < grid.size(); i++) {
        String id = grid.size() == 1 ? stem : stem + "." + (i + 1);
        if (!ids.add(id)) {
          problems.add(
              location.problem(
                  "two policies have the id "
                      + id
                      + "; put ids in quotes, since 1.10 as a number is 1.1"));
        }
        try {
          policies.add(bind(run, id, grid.get(i), location));
        } catch (InputException e) {
          e.problems()
              .forEach(
                  problem ->
                      problems.add(
                          location.problem(
                              "policy " + stem + ": " + problem.cause().replace(RULE + ".", ""))));
        }
      }
      if (ids.size() > MOST) {
        throw new InputException(location, "there are more than " + MOST + " policies");
      }
    }
    if (policies.isEmpty() && problems.isEmpty()) {
      problems.add(file.location("policies").problem("there are no policies"));
    }
    InputException.throwIfAny(problems);
    return policies;
  }

  private static List<Map<Object, Object>> expand(
      Map<?, ?> keys, Location location, List<Problem> problems) {
    if (!keys.containsKey(RULE)) {
      problems.add(location.problem("a policy needs a rule, as in {rule: constant-rate, u: 0.1}"));
      return List.of();
    }
    List<Map<Object, Object>> grid = List.of(Map.of());
    for (Map.Entry<?, ?> key : keys.entrySet()) {
      List<?> values = key.getValue() instanceof List<?> list ? list : List.of(key.getValue());
      boolean cases = key.getKey().equals(CASES);
      if (values.isEmpty() || (long) grid.size() * values.size() > MOST) {
        problems.add(
            location.problem(
                values.isEmpty()
                    ? key.getKey() + " is an empty list"
                    : "this grid has more than " + MOST + " policies"));
        return List.of();
      }
      if (cases && !values.stream().allMatch(Map.class::isInstance)) {
        problems.add(
            location.problem("cases is a list of mappings, such as [{catch: 100, catch_low: 50}]"));
        return List.of();
      }
      List<Map<Object, Object>> crossed = new ArrayList<>();
      for (Map<Object, Object> point : grid) {
        for (Object value : values) {
          Map<Object, Object> next = new LinkedHashMap<>(point);
          next.putAll(cases ? (Map<?, ?>) value : Map.of(key.getKey(), value));
          crossed.add(next);
        }
      }
      grid = key.getKey().equals(ID) ? grid : crossed;
    }
    return grid;
  }

  private static Policy bind(Run run, String id, Map<Object, Object> keys, Location location) {
    Map<Object, Object> service = new LinkedHashMap<>(keys);
    Object named = service.remove(RULE);
    service.putAll(
        named instanceof Map<?, ?> whole
            ? whole
            : Map.of("type", idOf(run, String.valueOf(named))));
    Settings holder = run.parseSettings(RULE + ": " + yaml(service), ONE_RULE);
    ControlRule rule = holder.service(RULE, ControlRule.class);
    Settings settings = holder.child(RULE);
    String words =
        settings.keys().stream()
            .filter(key -> !key.equals("type"))
            .map(key -> key + " " + settings.yaml(key))
            .collect(Collectors.joining(", "));
    return new Policy(
        id, rule.description(), rule.abbreviation(), words, rule.create(settings), location);
  }

  /** A rule may be named by its abbreviation. */
  private static String idOf(Run run, String name) {
    if (run.plugins().find(ControlRule.class, name).isPresent()) {
      return name;
    }
    return run.plugins().all(ControlRule.class).stream()
        .filter(rule -> rule.abbreviation().equalsIgnoreCase(name))
        .map(rule -> rule.description().id())
        .findFirst()
        .orElse(name);
  }

  private static String yaml(Object tree) {
    if (tree instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(entry -> yaml(entry.getKey()) + ": " + yaml(entry.getValue()))
          .collect(Collectors.joining(", ", "{", "}"));
    }
    if (tree instanceof List<?> list) {
      return list.stream().map(Policies::yaml).collect(Collectors.joining(", ", "[", "]"));
    }
    return tree instanceof String text ? YamlText.quoted(text) : tree.toString();
  }
}
