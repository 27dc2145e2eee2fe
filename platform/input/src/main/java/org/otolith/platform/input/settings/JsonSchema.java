package org.otolith.platform.input.settings;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.otolith.api.input.Location;
import org.otolith.api.model.ParameterOptions;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Plugin;
import org.otolith.api.plugin.Plugins;

/** Describes options as a JSON Schema (draft 2020-12), for editors that complete and check. */
public final class JsonSchema {
  private final Plugins plugins;
  private final Map<String, Object> definitions = new TreeMap<>();

  private JsonSchema(Plugins plugins) {
    this.plugins = plugins;
  }

  /** Returns the schema of a file of these options, with the installed services' own. */
  public static Map<String, Object> of(List<Option> options, Plugins plugins) {
    JsonSchema builder = new JsonSchema(plugins);
    Map<String, Object> schema = map("$schema", "https://json-schema.org/draft/2020-12/schema");
    schema.putAll(builder.object(options));
    schema.put("$defs", builder.definitions);
    return schema;
  }

  private Map<String, Object> object(List<Option> options) {
    Map<String, Object> properties = new LinkedHashMap<>();
    for (Option option : options) {
      Map<String, Object> property = map("description", option.help());
      property.putAll(value(option));
      defaultOf(option).ifPresent(node -> property.put("default", Trees.of(node)));
      properties.put(option.name(), property);
    }
    Map<String, Object> schema =
        map("type", "object", "properties", properties, "additionalProperties", false);
    List<String> required = options.stream().filter(Option::isRequired).map(Option::name).toList();
    if (!required.isEmpty()) {
      schema.put("required", required);
    }
    return schema;
  }

  private Map<String, Object> value(Option option) {
    return switch (option.type()) {
      case NUMBER -> number("number", option);
      case INTEGER -> number("integer", option);
      case FLAG -> map("type", "boolean");
      case TEXT -> map("type", List.of("string", "number", "boolean"));
      case PATH -> map("type", "string");
      case CHOICE -> map("enum", option.choices());
      case ANY -> map();
      case GROUP -> orBlank(object(option.children()));
      case MAP -> orBlank(map("additionalProperties", value(option.children().get(0))));
      case LIST -> {
        Map<String, Object> item = value(option.children().get(0));
        yield map("anyOf", List.of(map("type", "array", "items", item), item));
      }
      case PARAMETER -> reference("Parameter", this::parameter);
      case SERVICE -> service(option);
    };
  }

  private Map<String, Object> parameter() {
    Object words = map("enum", List.of("estimate", "data"));
    return map("anyOf", List.of(map("type", "number"), words, object(ParameterOptions.ALL)));
  }

  /** A service is its id or a mapping, whose type may be left out if it is the default. */
  private Map<String, Object> service(Option option) {
    Class<? extends Plugin> kind = option.serviceType().orElseThrow();
    Object fallback = defaultOf(option).map(Trees::of).orElse(option.defaultType().orElse(""));
    Object defaultId = fallback instanceof Map<?, ?> mapping ? mapping.get("type") : fallback;
    List<Object> forms = new ArrayList<>();
    for (Plugin plugin : plugins.all(kind)) {
      Description about = plugin.description();
      List<Option> options = new ArrayList<>(about.options());
      options.add(0, Option.choice("type", about.summary(), about.id()));
      Map<String, Object> form =
          reference(kind.getSimpleName() + "." + about.id(), () -> object(options));
      if (!about.id().equals(defaultId)) {
        form.put("required", List.of("type"));
      }
      forms.add(form);
      if (options.stream().noneMatch(Option::isRequired)) {
        forms.add(map("const", about.id(), "description", about.summary()));
      }
    }
    if (option.defaultType().isPresent()) {
      forms.add(map("type", "null"));
    }
    return forms.isEmpty() ? map("not", map()) : map("anyOf", forms);
  }

  private Map<String, Object> reference(String name, Supplier<Map<String, Object>> definition) {
    // The name is taken first, because a definition may lead back to itself.
    if (definitions.putIfAbsent(name, true) == null) {
      definitions.put(name, definition.get());
    }
    return map("$ref", "#/$defs/" + name);
  }

  private static Map<String, Object> number(String type, Option option) {
    Map<String, Object> schema = map("type", type);
    if (option.minimum() == Double.MIN_VALUE) {
      schema.put("exclusiveMinimum", 0);
    } else if (Double.isFinite(option.minimum())) {
      schema.put("minimum", option.minimum());
    }
    if (Double.isFinite(option.maximum())) {
      schema.put("maximum", option.maximum());
    }
    return schema;
  }

  private static Map<String, Object> orBlank(Map<String, Object> schema) {
    schema.put("type", List.of("object", "null"));
    return schema;
  }

  private static Optional<Node> defaultOf(Option option) {
    Node.Source nowhere = new Node.Source(Location.NONE, Path.of(""));
    return option.defaultYaml().map(yaml -> YamlReader.value(yaml, nowhere));
  }

  private static Map<String, Object> map(Object... keysAndValues) {
    Map<String, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      map.put((String) keysAndValues[i], keysAndValues[i + 1]);
    }
    return map;
  }
}
