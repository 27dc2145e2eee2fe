package org.otolith.platform.input.settings;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.input.Problem;
import org.otolith.platform.input.settings.Node.Mapping;
import org.otolith.platform.input.settings.Node.Scalar;
import org.otolith.platform.input.settings.Node.Sequence;
import org.otolith.platform.input.settings.Node.Source;
import org.otolith.platform.input.text.Limits;
import org.otolith.platform.input.text.Spelling;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;

/** Builds nodes from a YAML parser's events. No tag constructs anything. */
final class YamlReader {
  /** A named value, with what it would weigh if each of its aliases were written out. */
  private record Anchor(Node node, int values, int height) {}

  private final Source source;
  private final boolean numbered;
  private final Map<String, Anchor> anchors = new HashMap<>();
  private final List<Problem> problems = new ArrayList<>();
  private int values;

  private YamlReader(Source source, boolean numbered) {
    this.source = source;
    this.numbered = numbered;
  }

  /** Reads a file's text, whose values are known by their lines. */
  static Node file(String text, Source source) {
    return new YamlReader(source, true).read(text);
  }

  /** Reads a flag's value or a default, all of which has one place. */
  static Node value(String text, Source source) {
    return new YamlReader(source, false).read(text);
  }

  private Node read(String text) {
    Parser parser = new ParserImpl(new StreamReader(withSpaces(text)), new LoaderOptions());
    Node root = new Scalar("", false, source);
    try {
      parser.getEvent();
      while (parser.getEvent().is(Event.ID.DocumentStart)) {
        Node next = node(parser, 0);
        parser.getEvent();
        if (root.isBlank()) {
          root = next;
        } else if (!next.isBlank()) {
          throw new InputException(next.location(), "a second document follows '---'; keep one");
        }
      }
    } catch (MarkedYAMLException e) {
      problems.add(syntax(e));
    } catch (YAMLException | NumberFormatException e) {
      problems.add(source.location().problem("this is not valid YAML: " + e.getMessage()));
    }
    InputException.throwIfAny(problems);
    return root;
  }

  private Node node(Parser parser, int depth) {
    Event event = parser.getEvent();
    Source here = at(event.getStartMark().getLine() + 1);
    checkDepth(depth, here);
    int before = values;
    String name = ((NodeEvent) event).getAnchor();
    if (event instanceof AliasEvent) {
      Anchor anchor = anchors.get(name);
      if (anchor == null) {
        throw new InputException(
            here.location(), Spelling.quote("*" + name) + " repeats no value marked with & above");
      }
      count(anchor.values(), here);
      checkDepth(depth + anchor.height(), here);
      return anchor.node();
    }
    Node node;
    if (event instanceof ScalarEvent scalar) {
      node = new Scalar(scalar.getValue(), !scalar.isPlain(), here);
    } else if (event.is(Event.ID.SequenceStart)) {
      node = sequence(parser, depth, here);
    } else {
      node = mapping(parser, depth, here);
    }
    // Long text weighs more, or its aliases could fill the memory when it is written out.
    count(node instanceof Scalar scalar ? 1 + scalar.text().length() / 100 : 1, here);
    if (name != null) {
      anchors.put(name, new Anchor(node, values - before, height(node)));
    }
    return node;
  }

  private Node sequence(Parser parser, int depth, Source here) {
    List<Node> items = new ArrayList<>();
    while (!parser.checkEvent(Event.ID.SequenceEnd)) {
      items.add(node(parser, depth + 1));
    }
    parser.getEvent();
    return new Sequence(items, here);
  }

  private Node mapping(Parser parser, int depth, Source here) {
    Map<String, Node> entries = new LinkedHashMap<>();
    while (!parser.checkEvent(Event.ID.MappingEnd)) {
      Node key = node(parser, depth + 1);
      Node value = node(parser, depth + 1).at(key.source());
      if (!(key instanceof Scalar name)) {
        problems.add(key.location().problem("a key must be a name, not a list or a mapping"));
        continue;
      }
      Node first = entries.putIfAbsent(name.text().strip(), value);
      if (first != null) {
        String where = numbered ? "; the first is on line " + first.location().line() : "";
        problems.add(
            key.location().problem(Spelling.quote(name.text()) + " is given twice" + where));
      }
    }
    parser.getEvent();
    Node merged = entries.remove("<<");
    if (merged != null) {
      for (Node other : merged instanceof Sequence list ? list.items() : List.of(merged)) {
        if (other instanceof Mapping mapping) {
          mapping.entries().forEach(entries::putIfAbsent);
        } else {
          problems.add(merged.location().problem("'<<' must be followed by a mapping"));
        }
      }
    }
    return new Mapping(entries, null, here);
  }

  private static int height(Node node) {
    Collection<Node> children =
        node instanceof Mapping mapping
            ? mapping.entries().values()
            : node instanceof Sequence list ? list.items() : List.of();
    return children.stream().mapToInt(child -> 1 + height(child)).max().orElse(0);
  }

  private static void checkDepth(int depth, Source here) {
    if (depth > Limits.DOCUMENT_DEPTH) {
      throw new InputException(
          here.location(),
          "values are nested over the limit of " + Limits.DOCUMENT_DEPTH + " deep");
    }
  }

  private void count(int more, Source here) {
    values += more;
    if (values > Limits.DOCUMENT_VALUES) {
      throw new InputException(
          here.location(),
          "with its aliases written out, the file is over the limit of "
              + Limits.DOCUMENT_VALUES
              + " values");
    }
  }

  /** Replaces tabs and no-break spaces, unless the depth of a line would be a guess. */
  private String withSpaces(String text) {
    String spaced = text.replace('\u00a0', ' ');
    if (spaced.stripLeading().startsWith("{")) {
      // JSON may escape a slash, which the parser does not know.
      String json = spaced.replace('\t', ' ');
      return json.contains("\\/") ? json.replaceAll("(\\\\\\\\)|\\\\(/)", "$1$2") : json;
    }
    if (spaced.indexOf('\t') < 0) {
      return spaced;
    }
    String[] lines = spaced.split("\n", -1);
    int tabbed = 0;
    boolean spaces = false;
    for (int i = 0; i < lines.length; i++) {
      String content = lines[i].stripLeading();
      String indent = lines[i].substring(0, lines[i].length() - content.length());
      if (!content.isEmpty() && !content.startsWith("#")) {
        tabbed = tabbed == 0 && indent.contains("\t") ? i + 1 : tabbed;
        spaces |= indent.startsWith(" ");
      }
      lines[i] = indent.replace("\t", "  ") + content.replace('\t', ' ');
    }
    if (tabbed > 0 && spaces) {
      throw new InputException(
          at(tabbed).location(),
          "this line is indented with a tab and others with spaces, so its depth is unclear;"
              + " use spaces");
    }
    return String.join("\n", lines);
  }

  private Problem syntax(MarkedYAMLException e) {
    Mark mark = e.getProblemMark();
    Mark start = e.getContextMark();
    String problem = String.valueOf(e.getProblem()).replaceAll("\\p{Cc}", "?");
    String hint = "";
    if (problem.contains("mapping values are not allowed")) {
      hint = "; check the indentation, and put text that holds ': ' in quotes";
    } else if (problem.contains("<block end>")) {
      hint = "; check the indentation";
    } else if (problem.contains("escape")) {
      hint = "; write a path with / or in single quotes";
    } else if (numbered && start != null && mark != null && start.getLine() != mark.getLine()) {
      hint = ", in what begins on line " + (start.getLine() + 1);
    }
    return at(mark == null ? 0 : mark.getLine() + 1)
        .location()
        .problem("this is not valid YAML: " + problem + hint);
  }

  private Source at(int line) {
    return numbered
        ? new Source(new Location(source.location().file(), line), source.folder())
        : source;
  }
}
