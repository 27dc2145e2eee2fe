package org.otolith.platform.input.tables;

import org.otolith.platform.input.sheets.Column;
import org.otolith.platform.input.text.Numbers;

/** What a file shows of how its numbers are written, which settles what 1,234 and 1.234 mean. */
enum DecimalMark {
  UNKNOWN,
  POINT,
  COMMA,
  MIXED;

  /** Returns the mark of those cells that can be read in only one way. */
  static DecimalMark shownBy(Column column) {
    DecimalMark mark = UNKNOWN;
    for (Object cell : column.cells()) {
      if (cell instanceof String text && (text.indexOf(',') >= 0 || hasNewPoint(text, mark))) {
        boolean point = !Double.isNaN(Numbers.read(text, '.'));
        boolean comma = !Double.isNaN(Numbers.read(text, ','));
        mark = point == comma ? mark : mark.and(point ? POINT : COMMA);
      }
    }
    return mark;
  }

  /** Returns the mark that goes with a delimiter, for a number that nothing else explains. */
  static DecimalMark customary(char delimiter, String number) {
    boolean comma = number.indexOf(',') >= 0;
    if (delimiter == ';') {
      return comma ? COMMA : UNKNOWN;
    }
    return delimiter == ',' || !comma ? POINT : UNKNOWN;
  }

  DecimalMark and(DecimalMark other) {
    if (this == UNKNOWN || this == other) {
      return other;
    }
    return other == UNKNOWN ? this : MIXED;
  }

  private static boolean hasNewPoint(String text, DecimalMark mark) {
    return mark != POINT && text.indexOf('.') >= 0;
  }
}
