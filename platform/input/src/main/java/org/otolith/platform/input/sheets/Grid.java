package org.otolith.platform.input.sheets;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.otolith.api.data.Row;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.report.CsvText;
import org.otolith.platform.input.text.Limits;

/**
 * The cells of a text file or a worksheet, from the header down, before they have any meaning.
 *
 * @param file its name in messages
 * @param delimiter what parted the cells, or {@link #WORKSHEET}
 */
public record Grid(String file, char delimiter, Line header, List<Line> lines) {
  public static final char WORKSHEET = 0;

  /** One row. A cell is trimmed text, or a Double where a worksheet stored a number. */
  public record Line(int number, List<Object> cells) {
    public Object cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    public String text(int column) {
      return cell(column) instanceof Double value ? Row.format(value) : cell(column).toString();
    }

    /** Returns the first column that is not empty, or 0. */
    public int firstFilled() {
      for (int i = 0; i < cells.size(); i++) {
        if (!cells.get(i).equals("")) {
          return i;
        }
      }
      return 0;
    }

    public int filled() {
      return cells.size() - Collections.frequency(cells, "");
    }
  }

  /** Makes a grid of lines that start with a header, which may take two of them. */
  static Grid of(String file, char delimiter, List<Line> lines) {
    Line header = lines.get(0);
    if (lines.size() < 2 || !isSubheading(header, lines.get(1))) {
      return new Grid(file, delimiter, header, lines.subList(1, lines.size()));
    }
    Line lower = lines.get(1);
    List<Object> joined = new ArrayList<>();
    for (int i = 0; i < Math.max(header.cells().size(), lower.cells().size()); i++) {
      joined.add(lower.cell(i).equals("") ? header.cell(i) : lower.cell(i));
    }
    return new Grid(
        file, delimiter, new Line(header.number(), joined), lines.subList(2, lines.size()));
  }

  public Location place() {
    return new Location(file, 0);
  }

  public Location place(Line line) {
    return new Location(file, line.number());
  }

  /** Trims a cell, and drops the apostrophe that keeps a spreadsheet from running it. */
  static String clean(String cell) {
    if (isPlain(cell)) {
      return cell;
    }
    char[] letters = cell.toCharArray();
    for (int i = 0; i < letters.length; i++) {
      // East Asian keyboards type full-width forms of the ASCII characters.
      if (letters[i] >= '\uff01' && letters[i] <= '\uff5e') {
        letters[i] = (char) (letters[i] - '\uff01' + '!');
      }
    }
    String text = new String(letters).replace('\u00a0', ' ').strip();
    return CsvText.unguarded(text);
  }

  /** Returns whether a cell has no spaces, quotes or characters beyond ASCII, as most have not. */
  private static boolean isPlain(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      if (cell.charAt(i) <= '\'' || cell.charAt(i) > '~') {
        return false;
      }
    }
    return true;
  }

  /** Returns whether a line only numbers the columns that one heading, such as Age, spans. */
  private static boolean isSubheading(Line header, Line line) {
    int first = line.firstFilled();
    for (int i = first; i < first + line.filled(); i++) {
      if (!Headings.isNumbered(line.text(i)) || header.cell(i).equals("") == (i == first)) {
        return false;
      }
    }
    return line.filled() > 1 && header.filled() > 1;
  }

  /** Refuses a table that has grown past the limits. */
  public static void checkSize(Location place, int rows, long cells) {
    if (rows > Limits.ROWS || cells > Limits.CELLS) {
      String limit = rows > Limits.ROWS ? Limits.ROWS + " rows" : Limits.CELLS + " cells";
      throw new InputException(place, "the table is over the limit of " + limit);
    }
  }
}
