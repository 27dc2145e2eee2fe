package org.otolith.bundles.compare;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Problem;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Plugin;
import org.otolith.api.plugin.Settings;
import org.otolith.api.run.Run;

/** The services that a flag lists: ids, mappings with options, or all that are installed. */
final class Choices<T extends Plugin> {
  /** A service's settings, under a name. Both are empty for the model file's own. */
  record Choice(String name, String yaml) {
    boolean isOwn() {
      return yaml.isEmpty();
    }

    /** Returns the line of a model file that makes this choice; empty for the file's own. */
    String as(String key) {
      return isOwn() ? "" : key + ": " + yaml;
    }
  }

  private static final String ALL = "all";
  private static final String TYPE = "type";

  private final List<T> installed;
  private final List<String> known;
  private final List<Choice> listed = new ArrayList<>();
  private boolean all;

  /** Reads a flag's items, and adds what is wrong with them to some problems. */
  Choices(Run run, Settings options, String key, Class<T> type, List<Problem> problems) {
    installed = run.plugins().all(type);
    known = installed.stream().map(each -> each.description().id()).toList();
    for (String item : options.texts(key).stream().map(String::strip).toList()) {
      if (known.contains(item)) {
        listed.add(new Choice(item, item));
      } else if (item.equals(ALL)) {
        all = true;
      } else if (item.startsWith("{")) {
        try {
          Option option = Option.service(key, "One of those to compare.", type);
          Settings given = run.parseSettings(key + ": " + item, List.of(option)).child(key);
          listed.add(new Choice(name(given), item));
        } catch (InputException e) {
          e.problems().forEach(each -> problems.add(options.location(key).problem(each.cause())));
        }
      } else {
        String cause = "'" + item + "' is not installed; choose from " + String.join(", ", known);
        problems.add(options.location(key).problem(cause + ", or " + ALL));
      }
    }
  }

  boolean any() {
    return all || !listed.isEmpty();
  }

  /** Returns each choice once, given what a service stands for when all are asked for. */
  List<Choice> of(Function<T, Map<String, String>> forms) {
    Map<String, Choice> byName = new LinkedHashMap<>();
    if (all) {
      installed.stream()
          .flatMap(each -> forms.apply(each).entrySet().stream())
          // Those with no forms come first, so that a plain one is what the rest are set against.
          .sorted(
              Comparator.comparing(
                      (Map.Entry<String, String> form) -> !known.contains(form.getKey()))
                  .thenComparing(Map.Entry::getKey))
          .forEach(form -> byName.put(form.getKey(), new Choice(form.getKey(), form.getValue())));
    }
    listed.forEach(choice -> byName.putIfAbsent(choice.name(), choice));
    return any() ? List.copyOf(byName.values()) : List.of(new Choice("", ""));
  }

  /** Returns a name such as {@code generalised-mean (alpha 0.5)}. */
  private static String name(Settings service) {
    StringJoiner options = new StringJoiner(", ", " (", ")").setEmptyValue("");
    for (String key : service.keys()) {
      if (!key.equals(TYPE) && service.isGiven(key)) {
        options.add(key + " " + new Tree(service.toTree()).get(key).json().replace("\"", ""));
      }
    }
    return service.text(TYPE) + options;
  }
}
