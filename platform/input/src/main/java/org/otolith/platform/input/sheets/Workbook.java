package org.otolith.platform.input.sheets;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.platform.input.sheets.Grid.Line;
import org.otolith.platform.input.sheets.SheetCells.Percentage;
import org.otolith.platform.input.sheets.WorkbookParts.Merge;
import org.otolith.platform.input.text.Limits;

/** An .xlsx file. The library is reached only through it, so text tables never load that. */
public final class Workbook implements AutoCloseable {
  private final Path file;
  private final WorkbookParts parts;
  private final ReadableWorkbook book;

  public Workbook(Path file) {
    this.file = file;
    try {
      parts = new WorkbookParts(file);
      book = new ReadableWorkbook(file.toFile(), new ReadingOptions(parts.hasStyles(), false));
    } catch (IOException | RuntimeException e) {
      throw refusal(e);
    }
  }

  public List<String> sheets() {
    return book.getSheets().map(sheet -> String.valueOf(sheet.getName())).toList();
  }

  /** Returns a sheet from its header down, unless it is empty. */
  public Optional<Grid> read(int index, Headings headings) {
    Sheet sheet = book.getSheet(index).orElseThrow();
    Location place = new Location(file + "[" + sheet.getName() + "]", 0);
    List<Line> lines = lines(sheet, place);
    if (lines.isEmpty()) {
      return Optional.empty();
    }
    int header = 0;
    for (int i = 1; i < Math.min(lines.size(), Limits.LINES_ABOVE_HEADER); i++) {
      if (headings.score(lines.get(i).cells()) > headings.score(lines.get(header).cells())) {
        header = i;
      }
    }
    Grid grid = Grid.of(place.file(), Grid.WORKSHEET, lines.subList(header, lines.size()));
    lines.forEach(line -> settlePercentages(line, grid.header()));
    fillMerged(grid, sheet, headings);
    return Optional.of(grid);
  }

  @Override
  public void close() {
    try {
      book.close();
    } catch (IOException e) {
      throw refusal(e);
    }
  }

  private List<Line> lines(Sheet sheet, Location place) {
    SheetCells values = new SheetCells(parts.isUncalculated());
    List<Line> lines = new ArrayList<>();
    long size = 0;
    try (Stream<Row> rows = sheet.openStream()) {
      for (Iterator<Row> each = rows.iterator(); each.hasNext(); ) {
        Row row = each.next();
        size += row.getCellCount();
        Grid.checkSize(place, lines.size(), size);
        List<Object> cells = new ArrayList<>();
        row.forEach(cell -> cells.add(values.value(cell)));
        Line line = new Line(row.getRowNum(), cells);
        if (line.filled() > 0) {
          lines.add(line);
        }
      }
    } catch (IOException | RuntimeException e) {
      throw refusal(e);
    }
    return lines;
  }

  /** A cell that shows 25% is 25 under a heading that says per cent, and otherwise 0.25. */
  private static void settlePercentages(Line line, Line header) {
    for (int i = 0; i < line.cells().size(); i++) {
      if (line.cell(i) instanceof Percentage cell) {
        int places = Headings.saysPercent(header.text(i)) ? 2 : 0;
        line.cells().set(i, cell.share().scaleByPowerOfTen(places).doubleValue());
      }
    }
  }

  /** A merged cell stands for each of its rows, but an amount cannot be shared out among them. */
  private void fillMerged(Grid grid, Sheet sheet, Headings headings) {
    NavigableMap<Integer, Line> lines = new TreeMap<>();
    grid.lines().forEach(line -> lines.put(line.number(), line));
    long size = 0;
    for (Merge merge : parts.merges(sheet.getId())) {
      Line first = lines.get(merge.firstRow());
      String heading = grid.header().text(merge.column());
      if (first == null || heading.isEmpty() || Column.isMissing(first.cell(merge.column()))) {
        continue;
      }
      Object value =
          headings.isValue(heading) ? "merged with the cell above" : first.cell(merge.column());
      for (Line line : lines.subMap(merge.firstRow(), false, merge.lastRow(), true).values()) {
        size += Math.max(1, merge.column() - line.cells().size());
        Grid.checkSize(grid.place(), 0, size);
        while (line.cells().size() <= merge.column()) {
          line.cells().add("");
        }
        line.cells().set(merge.column(), value);
      }
    }
  }

  /** The library tells of a damaged file by many kinds of unchecked exception. */
  private InputException refusal(Exception cause) {
    return cause instanceof InputException known
        ? known
        : new InputException(
            new Location(file.toString(), 0),
            "this workbook is damaged, has a password, or is not in .xlsx format;"
                + " save it again as .xlsx");
  }
}
