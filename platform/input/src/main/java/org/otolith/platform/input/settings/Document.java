package org.otolith.platform.input.settings;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.input.Problem;
import org.otolith.api.input.TextFile;
import org.otolith.platform.input.settings.Node.Mapping;
import org.otolith.platform.input.settings.Node.Sequence;
import org.otolith.platform.input.settings.Node.Source;
import org.otolith.platform.input.text.Limits;
import org.otolith.platform.input.text.Spelling;

/** A YAML or JSON file whose values know their file, line and folder. Immutable. */
public final class Document {
  private static final Path WORKING_FOLDER = Path.of("");

  private final Mapping root;

  private Document(Mapping root) {
    this.root = root;
  }

  /** Reads a file, or throws an {@link InputException}. Its paths are relative to its folder. */
  public static Document read(Path file) {
    return read(file, note -> {});
  }

  /** Reads a file likewise, and passes on a note if its encoding had to be guessed. */
  public static Document read(Path file, Consumer<Problem> notes) {
    TextFile text = TextFile.read(file, Limits.DOCUMENT_MEGABYTES);
    if (text.encodingGuessed()) {
      notes.accept(new Location(file.toString(), 0).problem(TextFile.GUESS));
    }
    Path folder = file.getParent();
    return parse(text.text(), file.toString(), folder == null ? WORKING_FOLDER : folder);
  }

  /** Reads text, under a name for messages. Its paths are relative to the working folder. */
  public static Document parse(String text, String name) {
    if (text.length() > Limits.DOCUMENT_MEGABYTES * 1_000_000) {
      throw new InputException(
          new Location(name, 0),
          "the text is over the limit of " + Limits.DOCUMENT_MEGABYTES + " MB");
    }
    return parse(TextFile.tidy(text), name, WORKING_FOLDER);
  }

  private static Document parse(String text, String name, Path folder) {
    Source source = new Source(new Location(name, 0), folder);
    Node root = YamlReader.file(text, source);
    if (!(root instanceof Mapping) && !root.isBlank()) {
      throw new InputException(root.location(), "expected lines of the form 'key: value'");
    }
    return new Document(Mapping.widen(root.at(source)));
  }

  /** Returns this document with each KEY=VALUE of {@code --set} applied in turn. */
  public Document withSets(List<String> sets) {
    Document changed = this;
    for (String set : sets) {
      int equals = set.indexOf('=');
      if (equals < 1) {
        throw new InputException(new Location("--set", 0), "'" + set + "' is not KEY=VALUE");
      }
      changed = changed.with(set.substring(0, equals).strip(), set.substring(equals + 1), "--set");
    }
    return changed;
  }

  /**
   * Returns this document with one value set, by a path such as {@code fleets.trap.catch.sd}. A key
   * that the document has may itself hold dots.
   *
   * @see #with(List, String, String)
   */
  public Document with(String dottedKey, String yaml, String origin) {
    List<String> words = List.of(dottedKey.strip().split("\\.", -1));
    List<String> keys = new ArrayList<>();
    Node node = root;
    int start = 0;
    while (start < words.size() && words.size() <= Limits.DOCUMENT_DEPTH) {
      Map<String, Node> entries = node instanceof Mapping mapping ? mapping.entries() : Map.of();
      int end = words.size();
      while (end > start + 1 && !entries.containsKey(String.join(".", words.subList(start, end)))) {
        end--;
      }
      String key = String.join(".", words.subList(start, end));
      keys.add(key);
      node = entries.get(key);
      start = end;
    }
    return with(keys, yaml, origin);
  }

  /**
   * Returns this document with one value set, or removed if it is {@code null}. Missing mappings
   * are made, a shorthand such as a service's id is kept, and a list's items are 1, 2, ...
   *
   * @param origin the place that problems with the value will name, such as {@code --set}
   */
  public Document with(List<String> keys, String yaml, String origin) {
    Source source = new Source(new Location(origin, 0), WORKING_FOLDER);
    if (keys.isEmpty() || keys.contains("") || keys.size() > Limits.DOCUMENT_DEPTH) {
      throw new InputException(
          source.location(), "a key is names joined by dots, such as fleets.trap.catch.sd");
    }
    return new Document((Mapping) set(root, keys, YamlReader.value(yaml, source)));
  }

  /** Returns the id of the service that a top-level key names, before anything is checked. */
  public Optional<String> serviceId(String key) {
    if (!root.entries().containsKey(key)) {
      return Optional.empty();
    }
    Mapping service = Mapping.widen(root.entries().get(key));
    Node id = service.entries().getOrDefault("type", service.shorthand());
    return id instanceof Node.Scalar scalar ? Optional.of(scalar.text()) : Optional.empty();
  }

  /** Returns the text of a top-level key that has a single value, before anything is checked. */
  public Optional<String> text(String key) {
    return root.entries().get(key) instanceof Node.Scalar scalar && !scalar.isNull()
        ? Optional.of(scalar.text())
        : Optional.empty();
  }

  Mapping root() {
    return root;
  }

  private static Node set(Node node, List<String> keys, Node value) {
    if (keys.isEmpty()) {
      return value;
    }
    String key = keys.get(0);
    List<String> rest = keys.subList(1, keys.size());
    if (node instanceof Sequence list) {
      List<Node> items = new ArrayList<>(list.items());
      int index = key.matches("[0-9]{1,6}") ? Integer.parseInt(key) - 1 : -1;
      if (index < 0 || index >= items.size()) {
        throw new InputException(
            value.location(),
            Spelling.quote(key) + " is no item of a list numbered 1 to " + items.size());
      }
      items.set(index, set(items.get(index), rest, value));
      items.removeIf(Node::isNull);
      return new Sequence(items, list.source());
    }
    Mapping mapping = Mapping.widen(node);
    Map<String, Node> entries = new LinkedHashMap<>(mapping.entries());
    if (value.isNull() && !entries.containsKey(key)) {
      return node;
    }
    if (value.isNull() && rest.isEmpty()) {
      entries.remove(key);
    } else {
      Node old = entries.getOrDefault(key, new Mapping(Map.of(), null, value.source()));
      entries.put(key, set(old, rest, value));
    }
    return new Mapping(entries, mapping.shorthand(), mapping.source());
  }
}
