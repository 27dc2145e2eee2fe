package org.otolith.distribution.keys;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Plugin;

/**
 * The values that each key is set to: those of its type, unless a line of hints has better ones. A
 * hint reads {@code id = value | value}, where the id is a key's, a service's, or a name and type
 * such as {@code ages:LIST}. {@code default:id} lists values that are a default left to the data.
 */
final class TrialValues {
  /** Shares, an age and a length, each of them beyond the range of the others. */
  private static final List<Double> NUMBERS = List.of(0.05, 0.3, 2.0, 35.0);

  private final Map<String, List<String>> hints = new HashMap<>();

  TrialValues(String lines) {
    for (String line : lines.lines().filter(each -> !each.startsWith("#")).toList()) {
      String[] sides = line.split(" = ", 2);
      for (String id : sides[0].split(" ", -1)) {
        hints.put(id, List.of(sides[1].split(" \\| ", -1)));
      }
    }
  }

  /** Returns the values of a key that holds no other keys; of a parameter, those that fix it. */
  List<String> of(String id, Option option) {
    Optional<List<String>> hinted = hint(id).or(() -> hint(option.name() + ":" + option.type()));
    if (hinted.isPresent()) {
      return hinted.get();
    }
    return switch (option.type()) {
      case FLAG -> List.of("true", "false");
      case CHOICE -> option.choices();
      case PARAMETER -> List.of("0.4");
      case NUMBER, INTEGER -> numbers(option);
      case LIST -> of(id, option.children().get(0));
      default ->
          throw new AssertionError(
              id + " is of type " + option.type() + ", so it needs a line of values to try");
    };
  }

  /** Returns the names to try in a map: those that it has, and any hinted. */
  List<String> names(Option map, List<String> present) {
    List<String> names = new ArrayList<>(present);
    names.addAll(hint(map.name() + ":MAP").orElse(List.of()));
    if (names.isEmpty()) {
      throw new AssertionError("the map " + map.name() + " needs a line of names to try");
    }
    return names.stream().distinct().toList();
  }

  /** Returns a group with nothing but what it requires. */
  String least(String id, Option group) {
    return hint(id)
        .map(forms -> forms.get(0))
        .orElseGet(() -> mapping(id, Stream.empty(), group.children()));
  }

  /** Returns a service with what it requires, in each form that its other keys need. */
  List<String> forms(String id, Plugin service) {
    String type = "type: " + service.description().id();
    return hint(id)
        .map(forms -> forms.stream().map(keys -> "{" + type + ", " + keys + "}").toList())
        .orElseGet(() -> List.of(mapping(id, Stream.of(type), service.description().options())));
  }

  /** Returns whether a key is known to be warned of or refused in every context. */
  boolean neverMatters(String id) {
    return hint("never").orElse(List.of()).contains(id);
  }

  boolean takesEveryForm(String parameter) {
    return hint("in-every-form").orElse(List.of()).contains(parameter);
  }

  /** Returns whether a parameter's owner looks at its keys too. */
  boolean isInspected(Option parameter) {
    return hint("inspected").orElse(List.of()).contains(parameter.name());
  }

  /** Returns the forms in which a parameter's keys are tried. */
  List<String> parameterForms() {
    return hint("parameter").orElseThrow();
  }

  /** Returns whether values that changed nothing, and were not warned of, may be the default. */
  boolean mayRestateDefault(String id, Option option, List<String> silent) {
    List<String> rest = new ArrayList<>(silent);
    rest.removeAll(hint("default:" + id).orElse(List.of()));
    if (rest.size() != 1) {
      return rest.isEmpty();
    }
    String value = rest.get(0);
    return switch (option.type()) {
      // To turn off what is not there needs no word.
      case FLAG -> value.equals("false") || option.defaultYaml().map(value::equals).orElse(true);
      case CHOICE -> option.defaultYaml().map(value::equals).orElse(true);
      case PARAMETER -> value.equals("estimate");
      case GROUP -> value.equals("{}");
      case SERVICE -> value.matches(".*type: " + option.defaultYaml().orElse("") + "[,}].*");
      default -> option.defaultYaml().filter(value::equals).isPresent();
    };
  }

  private String mapping(String id, Stream<String> first, List<Option> options) {
    StringJoiner yaml = new StringJoiner(", ", "{", "}");
    first.forEach(yaml::add);
    for (Option option : options) {
      if (option.isRequired()) {
        yaml.add(option.name() + ": " + of(id + "." + option.name(), option).get(0));
      }
    }
    return yaml.toString();
  }

  private Optional<List<String>> hint(String id) {
    return Optional.ofNullable(hints.get(id));
  }

  private static List<String> numbers(Option option) {
    boolean whole = option.type() == Option.Type.INTEGER;
    return NUMBERS.stream()
        .filter(x -> x >= option.minimum() && x <= option.maximum())
        .filter(x -> !whole || x == Math.rint(x))
        .map(x -> x == Math.rint(x) ? Long.toString(Math.round(x)) : x.toString())
        .toList();
  }
}
