package org.otolith.bundles.compare;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.otolith.api.data.Row;

/** Maps, lists and scalars, in which whatever is absent reads as empty or NaN. */
record Tree(Object value) {
  static final Tree EMPTY = new Tree(Map.of());

  static Tree read(Path json) throws IOException {
    try (InputStream in = Files.newInputStream(json);
        JsonParser parser = new JsonFactory().createParser(in)) {
      return parser.nextToken() == null ? EMPTY : new Tree(read(parser));
    }
  }

  Map<String, Object> map() {
    Map<String, Object> entries = new LinkedHashMap<>();
    if (value instanceof Map<?, ?> map) {
      map.forEach((key, item) -> entries.put(key.toString(), item));
    }
    return entries;
  }

  boolean has(String key) {
    return value instanceof Map<?, ?> map && map.containsKey(key);
  }

  Tree get(String key) {
    Object item = value instanceof Map<?, ?> map ? map.get(key) : null;
    return item == null ? EMPTY : new Tree(item);
  }

  /** Follows a dotted path, whose keys may hold dots themselves. */
  Tree at(String path) {
    for (int dot = path.indexOf('.'); dot >= 0; dot = path.indexOf('.', dot + 1)) {
      if (has(path.substring(0, dot))) {
        Tree found = get(path.substring(0, dot)).at(path.substring(dot + 1));
        if (!found.equals(EMPTY)) {
          return found;
        }
      }
    }
    return get(path);
  }

  double number(String key) {
    return get(key).value instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  String text(String key) {
    return get(key).value instanceof String text ? text : "";
  }

  boolean flag(String key) {
    return get(key).value instanceof Boolean flag && flag;
  }

  List<String> texts(String key) {
    return list(key).stream().map(item -> String.valueOf(item.value)).toList();
  }

  List<Tree> list(String key) {
    return get(key).value instanceof List<?> items
        ? items.stream().map(Tree::new).toList()
        : List.of();
  }

  /** Returns the numbers of a mapping, in its order. */
  Map<String, Double> numbers() {
    Map<String, Double> numbers = new LinkedHashMap<>();
    map().keySet().forEach(key -> numbers.put(key, number(key)));
    return numbers;
  }

  /** Returns JSON with sorted keys and one spelling of each number, so equal trees match. */
  String json() {
    if (value instanceof Map<?, ?>) {
      return map().keySet().stream()
          .sorted()
          .map(key -> new Tree(key).json() + ": " + get(key).json())
          .collect(Collectors.joining(", ", "{", "}"));
    } else if (value instanceof List<?> items) {
      return items.stream().map(item -> new Tree(item).json()).toList().toString();
    } else if (value instanceof Number number) {
      return Double.isFinite(number.doubleValue()) ? Row.format(number.doubleValue()) : "null";
    } else if (value instanceof String text) {
      return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
    }
    return value.toString();
  }

  private static Object read(JsonParser parser) throws IOException {
    JsonToken token = parser.currentToken();
    if (token == JsonToken.START_OBJECT) {
      Map<String, Object> map = new LinkedHashMap<>();
      for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
        parser.nextToken();
        map.put(key, read(parser));
      }
      return map;
    } else if (token == JsonToken.START_ARRAY) {
      List<Object> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(read(parser));
      }
      return items;
    } else if (token.isBoolean()) {
      return parser.getBooleanValue();
    } else if (token == JsonToken.VALUE_STRING) {
      return parser.getText();
    }
    return token.isNumeric() ? parser.getDoubleValue() : Double.NaN;
  }
}
