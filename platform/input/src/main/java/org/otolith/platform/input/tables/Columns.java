package org.otolith.platform.input.tables;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.otolith.api.data.TableLayout;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.platform.input.sheets.Column;
import org.otolith.platform.input.sheets.Grid;
import org.otolith.platform.input.sheets.Grid.Line;
import org.otolith.platform.input.sheets.Headings;
import org.otolith.platform.input.text.Numbers;
import org.otolith.platform.input.text.Spelling;

/**
 * A grid sorted into named columns.
 *
 * @param places where each row is
 * @param wide whether ages, lengths or years ran across the file
 */
record Columns(List<Column> all, List<Location> places, boolean wide) {
  private static final Set<String> TOTALS =
      Set.of("total", "totals", "grand_total", "sum", "mean", "average");

  /** Names a grid's columns, and leaves out the lines that hold no data. */
  static Columns of(Grid grid, TableLayout layout, Findings findings) {
    List<Line> lines = dataLines(grid, layout, findings);
    int width = grid.header().cells().size();
    Grid.checkSize(grid.place(), lines.size(), (long) lines.size() * width);
    Headings headings = new Headings(layout);
    boolean stock = DataReader.isStock(layout);
    Map<String, Column> columns = new LinkedHashMap<>();
    for (int i = 0; i < width; i++) {
      String heading = grid.header().text(i).replace('\n', ' ');
      if (heading.isEmpty()) {
        continue;
      }
      Optional<String> known = headings.column(heading);
      String name = known.orElse(stock ? heading.toLowerCase(Locale.ROOT) : heading);
      List<Object> cells = new ArrayList<>(lines.size());
      for (Line line : lines) {
        cells.add(line.cell(i));
      }
      boolean percent = known.isPresent() && Headings.saysPercent(heading);
      if (columns.put(name, new Column(name, known.isPresent(), percent, cells)) != null) {
        throw new InputException(
            grid.place(grid.header()), "two columns are named " + Spelling.quote(name));
      }
      if (known.isPresent() && (percent || heading.contains("(") || heading.contains("["))) {
        String conversion = percent ? ", in per cent" : ", without conversion";
        String remark = Spelling.quote(heading) + " is read as " + name + conversion;
        findings.note(
            grid.place(grid.header()),
            remark,
            name.endsWith("weight") && weightsDiffer(grid, layout));
      }
    }
    List<Location> places = new ArrayList<>();
    for (Line line : lines) {
      places.add(grid.place(line));
    }
    return new Columns(List.copyOf(columns.values()), places, false);
  }

  /** Returns the units of a layout's columns, from brackets in their headings or a row below. */
  static Map<String, String> units(Grid grid, TableLayout layout) {
    Headings headings = new Headings(layout);
    List<Line> lines = grid.lines();
    boolean below = lines.size() > 1 && isUnits(lines.get(0), lines.get(1));
    Map<String, String> units = new HashMap<>();
    for (int i = 0; i < grid.header().cells().size(); i++) {
      String heading = grid.header().text(i).replace('\n', ' ');
      String[] parts = heading.split("[(\\[]", 2);
      String stated = parts.length > 1 ? parts[1] : below ? lines.get(0).text(i) : "";
      String unit = stated.replaceAll("[()\\[\\]]", "").strip();
      if (!Column.isMissing(unit) && !Headings.saysPercent(unit)) {
        headings.column(heading).ifPresent(column -> units.put(column, unit));
      }
    }
    return units;
  }

  /** One table's unit only scales the results, unless its weights are in more than one. */
  private static boolean weightsDiffer(Grid grid, TableLayout layout) {
    return units(grid, layout).entrySet().stream()
            .filter(each -> each.getKey().endsWith("weight"))
            .map(each -> each.getValue().toLowerCase(Locale.ROOT))
            .distinct()
            .count()
        > 1;
  }

  List<String> names() {
    return all.stream().map(Column::name).toList();
  }

  private static List<Line> dataLines(Grid grid, TableLayout layout, Findings findings) {
    Line header = grid.header();
    int end = grid.lines().size();
    while (end > 0 && header.filled() > 1 && isFootnote(grid.lines().get(end - 1), header)) {
      end--;
    }
    if (end < grid.lines().size()) {
      findings.aside(grid.place(grid.lines().get(end)), "totals and text from here on are ignored");
    }
    List<Line> lines = new ArrayList<>();
    Map<String, Location> remarks = new LinkedHashMap<>();
    int start = end > 1 && isUnits(grid.lines().get(0), grid.lines().get(1)) ? 1 : 0;
    if (start > 0) {
      findings.note(
          grid.place(grid.lines().get(0)),
          "this row of units is ignored, and nothing is converted",
          weightsDiffer(grid, layout));
    }
    int named = header.filled();
    int shortest = grid.delimiter() == Grid.WORKSHEET ? 0 : cellsNeeded(header, layout);
    for (Line line : grid.lines().subList(start, end)) {
      if (line.cells().equals(header.cells()) || isAllMissing(line)) {
        continue;
      }
      if (line.cells().size() < shortest) {
        String counts = line.cells().size() + " cells, but the header has " + named;
        findings.problem(grid.place(line), "the row has only " + counts);
        continue;
      }
      int stray = strayCell(header, line);
      boolean text = grid.delimiter() != Grid.WORKSHEET;
      if (stray >= 0 && text && Character.isDigit(line.text(stray).charAt(0))) {
        String hint = "; a number or a name that holds a comma needs quotes";
        findings.problem(
            grid.place(line),
            "the row has more cells than the header has names: "
                + Spelling.quote(line.text(stray))
                + " has no column"
                + (grid.delimiter() == ',' ? hint : ""));
        continue;
      }
      if (stray >= 0) {
        remarks.putIfAbsent("cells under no heading are ignored", grid.place(line));
      } else if (text && line.cells().size() < named) {
        remarks.putIfAbsent(
            "rows shorter than the header are taken to end in empty cells", grid.place(line));
      }
      lines.add(line);
    }
    remarks.forEach((remark, place) -> findings.note(place, remark));
    return lines;
  }

  private static boolean isAllMissing(Line line) {
    for (Object cell : line.cells()) {
      if (!Column.isMissing(cell)) {
        return false;
      }
    }
    return true;
  }

  /** Returns a filled column that has no heading, but for the first, which holds row names. */
  private static int strayCell(Line header, Line line) {
    for (int i = 1; i < line.cells().size(); i++) {
      if (header.cell(i).equals("") && !line.cell(i).equals("")) {
        return i;
      }
    }
    return -1;
  }

  /** Returns how far a stock's row must reach: to its keys and its first value. */
  private static int cellsNeeded(Line header, TableLayout layout) {
    Headings headings = new Headings(layout);
    int needed = 0;
    boolean valued = false;
    for (int i = 0; i < header.cells().size() && DataReader.isStock(layout); i++) {
      String name = headings.column(header.text(i)).orElse("");
      boolean value = layout.values().contains(name);
      needed = layout.keys().contains(name) || (value && !valued) ? i + 1 : needed;
      valued |= value;
    }
    return needed;
  }

  /** Returns whether a line has no number, and a word above one of the next line's numbers. */
  private static boolean isUnits(Line line, Line next) {
    boolean word = false;
    for (int i = 0; i < line.cells().size(); i++) {
      if (isNumber(line.text(i))) {
        return false;
      }
      word |= !Column.isMissing(line.cell(i)) && isNumber(next.text(i));
    }
    return word;
  }

  private static boolean isNumber(String text) {
    return !Double.isNaN(Numbers.read(text, '.')) || !Double.isNaN(Numbers.read(text, ','));
  }

  private static boolean isFootnote(Line line, Line header) {
    int column = line.firstFilled();
    String first = line.text(column);
    if (line.filled() == 1) {
      return !Column.isMissing(first) && !Character.isDigit(first.charAt(0)) && !isNumber(first);
    }
    boolean fleet =
        Spelling.plain(header.text(column)).equals("fleet") && isNumber(line.text(column + 1));
    return !fleet && TOTALS.contains(Spelling.plain(first.replace(":", "")));
  }
}
