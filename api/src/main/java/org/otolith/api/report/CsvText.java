package org.otolith.api.report;

/** Users' text as a cell of a result file (RFC 4180), which no spreadsheet will run. */
public final class CsvText {
  /** What starts a formula, and the apostrophe, so that dropping one always undoes the guard. */
  private static final String GUARDED = "=+-@'";

  /** The separators of spreadsheets in any locale, and what else needs quotes. */
  private static final String QUOTED = ",;\t\"\r\n";

  private CsvText() {}

  /** Returns text with an apostrophe before it if it could be a formula, and quoted if need be. */
  public static String cell(String text) {
    String start = text.stripLeading();
    String safe = start.isEmpty() || GUARDED.indexOf(start.charAt(0)) < 0 ? text : "'" + text;
    for (int i = 0; i < QUOTED.length(); i++) {
      if (safe.indexOf(QUOTED.charAt(i)) >= 0) {
        return '"' + safe.replace("\"", "\"\"") + '"';
      }
    }
    return safe;
  }
}
