package org.otolith.platform.input.sheets;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.otolith.api.data.Row;
import org.otolith.api.data.TableLayout;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.input.TextFile;
import org.otolith.platform.input.text.Numbers;
import org.otolith.platform.input.text.Spelling;

/** Columns of numbers under known headings, in a text table that a plugin reads for itself. */
public final class NumberColumns {
  private static final int MEGABYTES = 20;

  private NumberColumns() {}

  /** Returns the rows, whose cells are empty where they are NA. The columns may be in any order. */
  public static List<Row> read(Path file, List<String> columns) {
    Grid grid =
        DelimitedText.read(
            TextFile.read(file, MEGABYTES).text(),
            file.toString(),
            new Headings(new TableLayout("", List.of(), columns, List.of(), List.of())));
    List<String> headings =
        grid.header().cells().stream().map(cell -> named(cell.toString(), columns)).toList();
    Location top = grid.place(grid.header());
    if (columns.stream().anyMatch(column -> Collections.frequency(headings, column) != 1)) {
      throw new InputException(
          top, "this needs the columns " + String.join(",", columns) + ", each once");
    } else if (grid.lines().isEmpty()) {
      throw new InputException(top, "this has headings but no rows. Fill it, or remove it");
    }
    List<Row> rows = new ArrayList<>();
    for (Grid.Line line : grid.lines()) {
      if (line.cells().size() != headings.size()) {
        throw new InputException(
            grid.place(line),
            "this row has "
                + line.cells().size()
                + " cells under "
                + headings.size()
                + " headings");
      }
      Map<String, Double> cells = new HashMap<>();
      for (String column : columns) {
        String text = line.text(headings.indexOf(column));
        double number = Numbers.plain(text);
        if (!Double.isFinite(number) && !text.isEmpty() && !text.equalsIgnoreCase("NA")) {
          throw new InputException(
              grid.place(line), column + " must be a number, not " + Spelling.quote(text));
        }
        cells.put(column, number);
      }
      rows.add(new Row(cells, grid.place(line)));
    }
    return rows;
  }

  /** Case counts only where it tells two of the columns apart. */
  private static String named(String heading, List<String> columns) {
    List<String> alike = columns.stream().filter(heading::equalsIgnoreCase).toList();
    return alike.size() == 1 ? alike.get(0) : heading;
  }
}
