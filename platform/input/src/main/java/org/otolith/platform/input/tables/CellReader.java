package org.otolith.platform.input.tables;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.otolith.api.data.Row;
import org.otolith.api.data.TableLayout;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.platform.input.sheets.Column;
import org.otolith.platform.input.sheets.Grid;
import org.otolith.platform.input.text.ClassLabel;
import org.otolith.platform.input.text.Numbers;
import org.otolith.platform.input.text.Spelling;

/** Gives the cells of one column their meaning. */
final class CellReader {
  private static final int REMEMBERED = 2000;
  private static final Pattern RANGE = Pattern.compile("([0-9.,]+)-([0-9.,]+)");

  /** What a single fish is called whose sex could not be told. */
  private static final Set<String> UNSEXED =
      Set.of("i", "immature", "indeterminate", "undetermined", "j", "juvenile", "?");

  /** Keys repeat down a column, and each is read once. */
  private final Map<Object, Object> meanings = new HashMap<>();

  private final Map<Object, Double> ends = new HashMap<>();

  private final Column column;
  private final boolean numeric;
  private final boolean verbatim;
  private final boolean single;
  private final boolean ranged;
  private final char delimiter;
  private final DecimalMark own;
  private final DecimalMark mark;
  private final Findings findings;
  private boolean explained;

  /** Makes a reader that follows the column's own decimal mark, or else that of its table. */
  CellReader(Column column, TableLayout layout, Grid grid, DecimalMark table, Findings findings) {
    this.column = column;
    this.numeric = isNumeric(column, layout);
    this.verbatim = column.name().equals("fleet") || layout.texts().contains(column.name());
    this.single = !layout.keys().contains("sex");
    this.ranged = column.name().equals("length") || TableLayout.OBSERVATIONS.contains(layout);
    this.delimiter = grid.delimiter();
    this.own = DecimalMark.shownBy(column);
    this.mark = own == DecimalMark.UNKNOWN ? table : own;
    this.findings = findings;
  }

  static boolean isNumeric(Column column, TableLayout layout) {
    return column.known()
        && !layout.texts().contains(column.name())
        && (!layout.keys().contains(column.name())
            || column.isBin()
            || column.name().equals("year"));
  }

  /** Returns a number, a text, or null for an empty cell; or throws an {@link InputException}. */
  @Nullable Object read(Object cell, Location place) {
    Object value = meanings.get(cell);
    if (value == null) {
      value = interpret(cell, place);
      if (value != null && meanings.size() < REMEMBERED) {
        meanings.put(cell, value);
      }
    }
    return value;
  }

  /** Returns 179 for the class {@code 170-179}, infinity for {@code 15+}, and otherwise NaN. */
  double upperEnd(Object cell, Location place) {
    Double end = ends.get(cell);
    if (end == null) {
      end = readEnd(cell, place);
      if (ends.size() < REMEMBERED) {
        ends.put(cell, end);
      }
    }
    return end;
  }

  private double readEnd(Object cell, Location place) {
    String label = ClassLabel.plain(text(cell));
    if (label.endsWith("+")) {
      return Double.POSITIVE_INFINITY;
    }
    Matcher range = RANGE.matcher(label);
    return ranged && range.matches() ? number(range.group(2), place) : Double.NaN;
  }

  private @Nullable Object interpret(Object cell, Location place) {
    if (column.known() && delimiter == Grid.WORKSHEET && text(cell).startsWith("=")) {
      String cure =
          "; recalculate and save the workbook in a spreadsheet, so that formulas have values";
      throw refuse(place, "is a formula that was saved without its value: ", text(cell), cure);
    }
    if (verbatim) {
      return cell.equals("") ? null : text(cell);
    }
    if (Column.isMissing(cell) && (numeric || !text(cell).equalsIgnoreCase("none"))) {
      return null;
    }
    if (column.name().equals("sex")) {
      return sex(text(cell), place);
    }
    double number = cell instanceof Double stored ? stored : number(text(cell), place);
    if (Double.isFinite(number)) {
      return column.percent() && !text(cell).endsWith("%") ? Numbers.hundredth(number) : number;
    }
    if (numeric) {
      boolean date = text(cell).matches("\\d{4}-\\d\\d-\\d\\d");
      String cure =
          date ? "; the spreadsheet took it for a date, so enter it again as a number" : "";
      throw refuse(
          place,
          "must be a number, not ",
          text(cell),
          ranged && column.isBin() && !date ? "; " + ClassLabel.FORMS : cure);
    }
    return text(cell);
  }

  private double number(String written, Location place) {
    String text = numeric && column.isBin() ? lowerEdge(ClassLabel.plain(written)) : written;
    double point = Numbers.read(text, '.');
    if (text.indexOf(',') < 0 && (mark == DecimalMark.POINT || text.indexOf('.') < 0)) {
      return point;
    }
    double comma = Numbers.read(text, ',');
    if (Double.isNaN(point) || Double.isNaN(comma)) {
      if (numeric && own == DecimalMark.MIXED && !Double.isNaN(comma)) {
        throw refuse(place, "has decimal points in other rows, but a comma in ", text, "");
      }
      return Double.isNaN(point) ? comma : point;
    }
    DecimalMark chosen = choose(text, point, comma);
    if (chosen != DecimalMark.POINT && chosen != DecimalMark.COMMA) {
      if (!numeric) {
        return Double.NaN;
      }
      String readings = " could be " + Row.format(point) + " or " + Row.format(comma);
      String cure = "; write it without a thousands separator, or with a fourth decimal";
      throw refuse(place, "is ambiguous: ", text, readings + cure);
    }
    double number = chosen == DecimalMark.POINT ? point : comma;
    boolean thousands = Math.abs(number) >= 1000;
    if (!explained && (thousands || (mark == DecimalMark.UNKNOWN && delimiter != ','))) {
      explained = true;
      String reading = Spelling.quote(text) + " is read as " + Row.format(number);
      findings.note(place, column.name() + " " + reading + ", and others like it likewise");
    }
    return number;
  }

  private DecimalMark choose(String text, double point, double comma) {
    if (column.name().equals("year")) {
      return point > comma ? DecimalMark.POINT : DecimalMark.COMMA;
    }
    return mark == DecimalMark.UNKNOWN ? DecimalMark.customary(delimiter, text) : mark;
  }

  /** Returns 15 for the plus group {@code 15+}, and 170 for the length class {@code 170-179}. */
  private String lowerEdge(String text) {
    if (text.endsWith("+")) {
      return text.substring(0, text.length() - 1).strip();
    }
    Matcher range = RANGE.matcher(text);
    return ranged && range.matches() ? range.group(1) : text;
  }

  private @Nullable String sex(String text, Location place) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "f", "female", "females", "\u2640" -> "female";
      case "m", "male", "males", "\u2642" -> "male";
      case "both", "all", "combined", "unsexed", "unknown", "u" -> null;
      default -> {
        if (single && UNSEXED.contains(text.toLowerCase(Locale.ROOT))) {
          yield null;
        } else if (column.known()) {
          throw refuse(place, "must be female, male, F, M or empty, not ", text, "");
        }
        yield text;
      }
    };
  }

  private static String text(Object cell) {
    return cell instanceof Double number ? Row.format(number) : cell.toString();
  }

  private InputException refuse(Location place, String before, String text, String after) {
    return new InputException(place, column.name() + " " + before + Spelling.quote(text) + after);
  }
}
