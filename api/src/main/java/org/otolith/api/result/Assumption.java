package org.otolith.api.result;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.input.Location;

/**
 * Something that a model takes for granted about its data. It reads as its subject, its cells and
 * its statement, and then its remedy: "The catch of trawl in 2001 to 2006 is unknown, so ...".
 *
 * @param table the table of data that it is about
 * @param statement the rest of the sentence, without its full stop
 * @param cells those that it applies to; none if it is about no cell in particular
 * @param key the dotted key of the model file, or the file of data, that changes it
 * @param remedy a sentence on how to change it, which names the key
 * @param material whether it can move the answer, and so is a warning too
 */
public record Assumption(
    Kind kind,
    String table,
    String subject,
    String statement,
    List<Cell> cells,
    String key,
    String remedy,
    Location location,
    boolean material) {
  /** What was done. */
  public enum Kind {
    /** A missing value was estimated, or taken from other data. */
    FILLED,
    /** A missing value was taken from another year. */
    CARRIED_OVER,
    /** A missing value was taken as 0. */
    ZERO,
    /** Several values were made one. */
    POOLED,
    /** Data were not used. */
    DROPPED,
    /** Data were rescaled, or read in one of several possible ways. */
    INTERPRETED
  }

  private static final int MOST_RUNS = 6;

  public Assumption {
    cells = List.copyOf(cells);
  }

  /** Starts an assumption that has no cells or remedy yet, and is not material. */
  public static Assumption of(Kind kind, String table, String subject, String statement) {
    return new Assumption(kind, table, subject, statement, List.of(), "", "", Location.NONE, false);
  }

  /** Returns this assumption about some cells. */
  public Assumption in(Collection<Cell> others) {
    return new Assumption(
        kind, table, subject, statement, List.copyOf(others), key, remedy, location, material);
  }

  /** Returns this assumption about the cells of some rows, at the line of the first. */
  public Assumption about(List<Row> rows) {
    return in(rows.stream().map(Row::cell).toList())
        .at(rows.isEmpty() ? location : rows.get(0).location());
  }

  /** Returns this assumption with the key that changes it, and a sentence that says how. */
  public Assumption changedBy(String otherKey, String how) {
    return new Assumption(
        kind, table, subject, statement, cells, otherKey, how, location, material);
  }

  /** Returns this assumption at a place in the input. */
  public Assumption at(Location place) {
    return new Assumption(kind, table, subject, statement, cells, key, remedy, place, material);
  }

  /** Returns this assumption as one that can, or cannot, move the answer. */
  public Assumption material(boolean whether) {
    return new Assumption(kind, table, subject, statement, cells, key, remedy, location, whether);
  }

  /**
   * Joins the assumptions that differ only in their cells and place. A joined one is material if
   * any of its parts is, and has the place of the first that is.
   */
  public static List<Assumption> merged(Collection<Assumption> assumptions) {
    Map<List<Object>, List<Assumption>> alike = new LinkedHashMap<>();
    for (Assumption each : assumptions) {
      List<Object> words =
          List.of(each.kind, each.table, each.subject, each.statement, each.key, each.remedy);
      alike.computeIfAbsent(words, same -> new ArrayList<>()).add(each);
    }
    List<Assumption> merged = new ArrayList<>();
    for (List<Assumption> parts : alike.values()) {
      Set<Cell> cells = new LinkedHashSet<>();
      Assumption first = parts.get(0);
      for (Assumption part : parts) {
        cells.addAll(part.cells);
        first = part.material && !first.material ? part : first;
      }
      merged.add(first.in(cells));
    }
    return List.copyOf(merged);
  }

  /** Returns the whole assumption in words, with its file and line where it has them. */
  public String message() {
    StringJoiner sentence = new StringJoiner(" ", "", statement.isEmpty() ? "" : ".");
    for (String part : List.of(subject, cellsInWords(), statement)) {
      if (!part.isEmpty()) {
        sentence.add(part);
      }
    }
    return location.problem((sentence + " " + remedy).strip()).toString();
  }

  /** Returns its cells in brief, such as "for females at ages 8 to 14 in 2001 and 2005". */
  public String cellsInWords() {
    Set<String> sexes = new TreeSet<>();
    Set<Double> bins = new TreeSet<>();
    Set<Double> years = new TreeSet<>();
    for (Cell cell : cells) {
      sexes.add(Objects.requireNonNullElse(cell.sex(), ""));
      if (cell.bin() != null) {
        bins.add(cell.bin());
      }
      if (cell.year() != null) {
        years.add(cell.year().doubleValue());
      }
    }
    StringJoiner words = new StringJoiner(" ");
    if (sexes.size() == 1 && !sexes.contains("")) {
      words.add("for " + sexes.iterator().next() + "s");
    }
    if (!bins.isEmpty()) {
      String bin = table.contains("length") || table.contains("size") ? "length" : "age";
      words.add("at " + bin + (bins.size() > 1 ? "s " : " ") + runs(bins));
    }
    if (!years.isEmpty()) {
      words.add("in " + runs(years));
    }
    return words.toString();
  }

  /** Writes ascending numbers, with each run of three or more successive ones as a range. */
  private static String runs(Set<Double> ascending) {
    List<Double> values = List.copyOf(ascending);
    List<String> runs = new ArrayList<>();
    int from = 0;
    while (from < values.size()) {
      int to = from;
      while (to + 1 < values.size() && values.get(to + 1) - values.get(to) == 1) {
        to++;
      }
      to = to == from + 1 ? from : to;
      runs.add(
          Row.format(values.get(from)) + (to > from ? " to " + Row.format(values.get(to)) : ""));
      from = to + 1;
    }
    int last = runs.size() - 1;
    if (last >= MOST_RUNS) {
      return "%s to %s (%d of them)"
          .formatted(
              Row.format(values.get(0)), Row.format(values.get(values.size() - 1)), values.size());
    }
    return (last > 0 ? String.join(", ", runs.subList(0, last)) + " and " : "") + runs.get(last);
  }
}
