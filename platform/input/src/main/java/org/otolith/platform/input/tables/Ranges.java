package org.otolith.platform.input.tables;

import org.otolith.api.data.Row;
import org.otolith.api.data.TableLayout;
import org.otolith.platform.input.text.Limits;

/** The values that a column may hold. */
final class Ranges {
  private Ranges() {}

  /** Returns what is wrong with a number in one of a layout's columns, or nothing. */
  static String fault(TableLayout layout, boolean stock, String column, double number) {
    if (column.equals("year")) {
      return whole(number, Limits.LAST_YEAR);
    }
    if (number < 0 && (stock || (layout.values().contains(column) && !layout.signed()))) {
      return "cannot be negative, but is "
          + Row.format(number)
          + "; leave the cell empty if the value is missing";
    }
    if (!stock) {
      return "";
    }
    return switch (column) {
      case "age", "read_age" -> whole(number, Limits.OLDEST_AGE);
      case "maturity", "f_before_spawning", "m_before_spawning" ->
          number <= 1
              ? ""
              : "is a proportion, at most 1, but is "
                  + Row.format(number)
                  + "; write percentages with a % sign";
      default -> "";
    };
  }

  private static String whole(double number, int highest) {
    return number == Math.rint(number) && number >= 0 && number <= highest
        ? ""
        : "must be a whole number from 0 to " + highest + ", not " + Row.format(number);
  }
}
