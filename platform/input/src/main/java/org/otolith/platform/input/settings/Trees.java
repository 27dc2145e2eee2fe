package org.otolith.platform.input.settings;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.otolith.api.data.Row;
import org.otolith.api.input.YamlText;
import org.otolith.platform.input.settings.Node.Mapping;
import org.otolith.platform.input.settings.Node.Scalar;
import org.otolith.platform.input.settings.Node.Sequence;
import org.otolith.platform.input.text.Numbers;

/** Plain trees of maps, lists, strings, numbers and booleans, and their text in flow style. */
final class Trees {
  private Trees() {}

  /** Returns an unchecked value, with the types that its spelling suggests. */
  static Object of(Node node) {
    if (node instanceof Sequence list) {
      return list.items().stream().map(Trees::of).toList();
    }
    if (node instanceof Mapping mapping) {
      Map<String, Object> tree = new LinkedHashMap<>();
      mapping.entries().forEach((key, value) -> tree.put(key, of(value)));
      return tree;
    }
    Scalar scalar = (Scalar) node;
    String text = scalar.text();
    if (scalar.quoted()) {
      return text;
    }
    if (text.equals("true") || text.equals("false")) {
      return Boolean.valueOf(text);
    }
    double number = Numbers.plain(text);
    if (!Double.isFinite(number)) {
      return text;
    }
    if (Integer.toString((int) number).equals(text)) {
      return (int) number;
    }
    return number;
  }

  /** Returns a tree or a node as YAML in flow style. */
  static String yaml(Object tree) {
    if (tree instanceof Scalar scalar) {
      return scalar.quoted() ? YamlText.quoted(scalar.text()) : word(scalar.text());
    }
    if (tree instanceof Sequence list) {
      return yaml(list.items());
    }
    if (tree instanceof Mapping mapping) {
      return yaml(mapping.entries());
    }
    if (tree instanceof Map<?, ?> map) {
      StringJoiner text = new StringJoiner(", ", "{", "}");
      map.forEach((key, value) -> text.add(yaml(key) + ": " + yaml(value)));
      return text.toString();
    }
    if (tree instanceof List<?> list) {
      return list.stream().map(Trees::yaml).collect(Collectors.joining(", ", "[", "]"));
    }
    if (tree instanceof String text) {
      return text.matches("(?i)|null|~") ? YamlText.quoted(text) : word(text);
    }
    return tree instanceof Double number ? Row.format(number) : tree.toString();
  }

  private static String word(String text) {
    return text.matches("|~|-?[\\w.+/][\\w.+/-]*") ? text : YamlText.quoted(text);
  }
}
