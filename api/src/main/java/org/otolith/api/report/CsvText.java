package org.otolith.api.report;

/** Users' text as a cell of a CSV file (RFC 4180), which no spreadsheet will run. */
public final class CsvText {
  /** What starts a formula, and the apostrophe, so that dropping one always undoes the guard. */
  private static final String GUARDED = "=+-@'";

  /** The separators of spreadsheets in any locale, and what else needs quotes. */
  private static final String QUOTED = ",;\t\"\r\n";

  private CsvText() {}

  /** Returns text with an apostrophe before it if it could be a formula, and quoted if need be. */
  public static String cell(String text) {
    String safe = needsGuard(text) ? "'" + text : text;
    // A line that starts with # may be read as a comment.
    boolean quote = safe.startsWith("#");
    for (int i = 0; i < QUOTED.length(); i++) {
      quote |= safe.indexOf(QUOTED.charAt(i)) >= 0;
    }
    return quote ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
  }

  /** Drops the apostrophe that {@link #cell} would have put before the rest, and no other. */
  public static String unguarded(String text) {
    return text.startsWith("'") && needsGuard(text.substring(1)) ? text.substring(1) : text;
  }

  private static boolean needsGuard(String text) {
    String start = text.stripLeading();
    return text.startsWith("\t")
        || text.startsWith("\r")
        || (!start.isEmpty() && GUARDED.indexOf(start.charAt(0)) >= 0);
  }
}
