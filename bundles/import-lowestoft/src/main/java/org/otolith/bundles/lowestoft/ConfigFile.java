package org.otolith.bundles.lowestoft;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.otolith.api.importing.ModelText;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.input.TextFile;

/** SAM's model.cfg: sections that each begin with {@code $name}, and hold rows of words. */
final class ConfigFile {
  static final ConfigFile NONE = new ConfigFile("", Map.of());

  private static final int MEGABYTES = 5;

  private record Section(Location place, List<List<String>> rows) {}

  private final String name;
  private final Map<String, Section> sections;

  private ConfigFile(String name, Map<String, Section> sections) {
    this.name = name;
    this.sections = sections;
  }

  /** Returns the file beside a stock's data, or in a folder conf beside them or their folder. */
  static Optional<Path> find(Path folder) {
    return Stream.of("model.cfg", "conf/model.cfg", "../conf/model.cfg", "../model.cfg")
        .filter(
            place ->
                !place.startsWith("..") || folder.toAbsolutePath().normalize().endsWith("data"))
        .map(place -> folder.resolve(place).normalize())
        .filter(Files::isRegularFile)
        .findFirst();
  }

  static ConfigFile read(Path file) {
    Map<String, Section> sections = new HashMap<>();
    List<List<String>> rows = new ArrayList<>();
    List<String> lines = TextFile.read(file, MEGABYTES).text().lines().map(String::strip).toList();
    for (int i = 0; i < lines.size(); i++) {
      List<String> words =
          Pattern.compile("[^\\s\"',;]+")
              .matcher(lines.get(i).replaceFirst("#.*", ""))
              .results()
              .map(MatchResult::group)
              .toList();
      if (!words.isEmpty() && words.get(0).startsWith("$")) {
        rows = new ArrayList<>();
        sections.put(
            words.get(0).substring(1), new Section(new Location(file.toString(), i + 1), rows));
      } else if (!words.isEmpty()) {
        rows.add(words);
      }
    }
    if (sections.isEmpty()) {
      throw new InputException(
          new Location(file.toString(), 0),
          "this is no configuration of SAM's: no line starts with $");
    }
    return new ConfigFile(String.valueOf(file.getFileName()), sections);
  }

  /** Returns the file's name; nothing if there is no file. */
  String name() {
    return name;
  }

  boolean has(String section) {
    return !words(section).isEmpty();
  }

  Location place(String section) {
    return Objects.requireNonNull(sections.get(section)).place;
  }

  List<String> words(String section) {
    return sections.containsKey(section)
        ? sections.get(section).rows.stream().flatMap(List::stream).toList()
        : List.of();
  }

  /** Returns a vector, in which NA is -1. */
  List<Double> numbers(String section) {
    return words(section).stream().map(word -> number(section, word)).toList();
  }

  /** Returns an entry of a vector, or a default beyond its end. */
  int entry(String section, int place, int otherwise) {
    List<Double> numbers = numbers(section);
    return place < numbers.size() ? numbers.get(place).intValue() : otherwise;
  }

  List<List<Integer>> rows(String section) {
    return has(section)
        ? Objects.requireNonNull(sections.get(section)).rows.stream()
            .map(row -> row.stream().map(word -> (int) number(section, word)).toList())
            .toList()
        : List.of();
  }

  /** Returns an entry of a matrix that has a row for each fleet, counting both from 0. */
  int key(String section, int fleet, int column) {
    List<List<Integer>> rows = rows(section);
    if (fleet >= rows.size() || column >= rows.get(fleet).size()) {
      throw new InputException(
          place(section),
          "$"
              + section
              + " needs a row for each catch fleet and survey, and a column for each age");
    }
    return rows.get(fleet).get(column);
  }

  private double number(String section, String word) {
    if (word.equals("NA")) {
      return -1;
    } else if (!word.matches("[-+]?(\\d{1,9}(\\.\\d*)?|\\.\\d+)([eE][-+]?\\d{1,2})?")) {
      throw new InputException(
          place(section),
          "'" + ModelText.printable(word) + "' in $" + section + " is not a number");
    }
    return Double.parseDouble(word);
  }
}
