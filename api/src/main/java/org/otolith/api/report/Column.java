package org.otolith.api.report;

/**
 * A column of a {@link ReportTable}.
 *
 * @param digits significant digits for {@link Format#SIGNIFICANT}, and otherwise decimals
 */
public record Column(String heading, Format format, int digits) {
  /** How a column shows its numbers. Text is shown as it is in any column. */
  public enum Format {
    /** Aligned left, and without separators, as suits years and ages. */
    TEXT,
    SIGNIFICANT,
    FIXED,
    /** A fraction, shown as a percentage. */
    PERCENT
  }

  public Column {
    if (digits < 0 || digits > 12) {
      throw new IllegalArgumentException("a column shows 0 to 12 digits, not " + digits);
    }
  }

  /** Returns a column of names, years or ages. */
  public static Column text(String heading) {
    return new Column(heading, Format.TEXT, 0);
  }

  /** Returns a column of numbers of any size, to four significant digits. */
  public static Column number(String heading) {
    return new Column(heading, Format.SIGNIFICANT, 4);
  }

  /** Returns a column of numbers with the same decimals; none for counts. */
  public static Column fixed(String heading, int decimals) {
    return new Column(heading, Format.FIXED, decimals);
  }

  /** Returns a column that shows 0.25 as 25%. */
  public static Column percent(String heading, int decimals) {
    return new Column(heading, Format.PERCENT, decimals);
  }
}
