package org.otolith.platform.input.settings;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.otolith.api.input.Location;

/**
 * A value in a document. Scalars stay text until an option says what they are, so that a fleet may
 * be called {@code no} or {@code 2020}.
 */
sealed interface Node {
  /** Where a value was written, and the folder that its paths are relative to. */
  record Source(Location location, Path folder) {}

  Source source();

  /** Returns this value as written elsewhere. */
  Node at(Source other);

  default Location location() {
    return source().location();
  }

  /** Returns whether this is a written {@code null}, which stands for leaving the key out. */
  default boolean isNull() {
    return this instanceof Scalar scalar
        && !scalar.quoted()
        && (scalar.text().equals("~") || scalar.text().equalsIgnoreCase("null"));
  }

  /** Returns whether nothing follows the key. */
  default boolean isBlank() {
    return this instanceof Scalar scalar && !scalar.quoted() && scalar.text().isEmpty();
  }

  /** A number, word or text. */
  record Scalar(String text, boolean quoted, Source source) implements Node {
    @Override
    public Node at(Source other) {
      return new Scalar(text, quoted, other);
    }
  }

  /** A list of values. */
  record Sequence(List<Node> items, Source source) implements Node {
    @Override
    public Node at(Source other) {
      return new Sequence(items, other);
    }
  }

  /**
   * Keys and their values.
   *
   * @param shorthand the scalar that stood here before a key was set inside it, such as an id
   */
  record Mapping(Map<String, Node> entries, @Nullable Scalar shorthand, Source source)
      implements Node {
    /** Returns a mapping as it is, and a scalar as the shorthand of one without keys. */
    static Mapping widen(Node node) {
      if (node instanceof Mapping mapping) {
        return mapping;
      }
      Scalar shorthand = node instanceof Scalar s && !s.isBlank() && !s.isNull() ? s : null;
      return new Mapping(Map.of(), shorthand, node.source());
    }

    @Override
    public Node at(Source other) {
      return new Mapping(entries, shorthand, other);
    }
  }
}
