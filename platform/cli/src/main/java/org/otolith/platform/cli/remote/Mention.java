package org.otolith.platform.cli.remote;

import com.google.common.collect.Lists;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.otolith.api.input.YamlText;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.ScalarEvent;

/**
 * A scalar in some YAML that names a file or folder which exists.
 *
 * @param key the nearest key above it
 * @param start with {@code end}, its place in the text
 */
record Mention(String key, String written, Path target, int start, int end) {
  /** Returns the mentions in a text, in order. Malformed text has none; the server will say why. */
  static List<Mention> in(String yaml, String outerKey, Path folder) {
    List<Mention> found = new ArrayList<>();
    try {
      String key = outerKey;
      int codePoints = 0;
      int chars = 0;
      // Events, unlike a tree, do not follow aliases.
      for (org.yaml.snakeyaml.events.Event event : new Yaml().parse(new StringReader(yaml))) {
        if (event instanceof ScalarEvent scalar) {
          int start = yaml.offsetByCodePoints(chars, scalar.getStartMark().getIndex() - codePoints);
          codePoints = scalar.getEndMark().getIndex();
          chars = yaml.offsetByCodePoints(start, codePoints - scalar.getStartMark().getIndex());
          Optional<Path> target = existing(folder, scalar.getValue());
          if (yaml.startsWith(":", chars)) {
            key = scalar.getValue();
          } else if (target.isPresent()) {
            found.add(new Mention(key, scalar.getValue(), target.get(), start, chars));
          }
        }
      }
    } catch (YAMLException e) {
      return List.of();
    }
    return found;
  }

  /** Returns a text with some of its mentions, given in order, written anew. */
  static String rewrite(String yaml, List<Mention> mentions, Function<Path, String> naming) {
    StringBuilder text = new StringBuilder(yaml);
    for (Mention mention : Lists.reverse(mentions)) {
      text.replace(mention.start(), mention.end(), YamlText.quoted(naming.apply(mention.target())));
    }
    return text.toString();
  }

  private static Optional<Path> existing(Path folder, String written) {
    try {
      Path path = folder.resolve(written.replace('\\', '/')).toAbsolutePath().normalize();
      return !written.isBlank() && Files.exists(path) ? Optional.of(path) : Optional.empty();
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }
}
