package org.otolith.api.result;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.function.Function;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.data.TableLayout;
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
   * Joins the assumptions that differ only in their cells and place, and then those that differ
   * only in what their subjects are "of", as in "The catch of gill and trap". A joined one is
   * material if any of its parts is, and has the place of the first that is.
   */
  public static List<Assumption> merged(Collection<Assumption> assumptions) {
    List<Assumption> whole = joined(assumptions, each -> each.subject);
    return joined(whole, each -> List.of(each.head(), each.cellsInWords(), each.material));
  }

  private static List<Assumption> joined(
      Collection<Assumption> assumptions, Function<Assumption, Object> likeness) {
    Map<List<Object>, List<Assumption>> alike = new LinkedHashMap<>();
    for (Assumption each : assumptions) {
      List<Object> words =
          List.of(
              each.kind, each.table, each.statement, each.key, each.remedy, likeness.apply(each));
      alike.computeIfAbsent(words, same -> new ArrayList<>()).add(each);
    }
    List<Assumption> joined = new ArrayList<>();
    for (List<Assumption> parts : alike.values()) {
      Set<Cell> cells = new LinkedHashSet<>();
      Set<String> names = new LinkedHashSet<>();
      Assumption first = parts.get(0);
      for (Assumption part : parts) {
        cells.addAll(part.cells);
        names.add(part.subject.substring(part.head().length()));
        first = part.material && !first.material ? part : first;
      }
      joined.add(
          new Assumption(
              first.kind,
              first.table,
              first.head() + listed(List.copyOf(names)),
              first.statement,
              List.copyOf(cells),
              first.key,
              first.remedy,
              first.location,
              first.material));
    }
    return List.copyOf(joined);
  }

  /** Returns the subject up to its first "of", or else all of it. */
  private String head() {
    int of = subject.indexOf(" of ");
    return of < 0 || statement.isEmpty() ? subject : subject.substring(0, of + " of ".length());
  }

  /** Returns whether it puts a value in the place of a catch that is not given. */
  public boolean standsForCatch() {
    return table.equals(TableLayout.CATCH.name())
        && (kind == Kind.FILLED || kind == Kind.CARRIED_OVER || kind == Kind.ZERO);
  }

  /** Returns this assumption as plain maps and lists, as it stands in {@code result.json}. */
  public Map<String, Object> toTree() {
    List<Object> places = new ArrayList<>();
    for (Cell cell : cells) {
      Map<String, Object> place = new LinkedHashMap<>();
      Optional.ofNullable(cell.fleet()).ifPresent(fleet -> place.put("fleet", fleet));
      Optional.ofNullable(cell.sex()).ifPresent(sex -> place.put("sex", sex));
      Optional.ofNullable(cell.year()).ifPresent(year -> place.put("year", year));
      Optional.ofNullable(cell.bin()).ifPresent(bin -> place.put("bin", bin));
      places.add(place);
    }
    Map<String, Object> tree = new LinkedHashMap<>();
    tree.put("kind", kind.name().toLowerCase(Locale.ROOT));
    tree.put("table", table);
    tree.put("message", message());
    tree.put("key", key);
    tree.put("material", material);
    tree.put("cells", places);
    return tree;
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
    if (runs.size() > MOST_RUNS) {
      return "%s to %s (%d of them)"
          .formatted(
              Row.format(values.get(0)), Row.format(values.get(values.size() - 1)), values.size());
    }
    return listed(runs);
  }

  private static String listed(List<String> items) {
    int last = items.size() - 1;
    return (last > 0 ? String.join(", ", items.subList(0, last)) + " and " : "") + items.get(last);
  }
}
