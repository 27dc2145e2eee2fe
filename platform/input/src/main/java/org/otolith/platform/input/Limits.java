package org.otolith.platform.input;

/** The largest input that is read, as docs/data.md states it. */
final class Limits {
  static final int DOCUMENT_MEGABYTES = 1;
  static final int DOCUMENT_VALUES = 100_000;
  static final int DOCUMENT_DEPTH = 50;
  static final int TABLE_MEGABYTES = 100;
  static final int STOCK_TABLE_MEGABYTES = 20;
  static final int UNPACKED_MEGABYTES = 100;
  static final int ROWS = 500_000;
  static final int CELLS = 5_000_000;
  static final int LINES_ABOVE_HEADER = 100;
  static final int LAST_YEAR = 9999;
  static final int YEARS = 1000;
  static final int OLDEST_AGE = 200;
  static final int BINS = 500;
  static final int FLEETS = 200;
  static final int PROBLEMS_PER_FILE = 50;

  private Limits() {}
}
