package org.otolith.platform.input.text;

/** The largest input that is read, as docs/data.md states it. */
public final class Limits {
  public static final int DOCUMENT_MEGABYTES = 1;
  public static final int DOCUMENT_VALUES = 100_000;
  public static final int DOCUMENT_DEPTH = 50;
  public static final int TABLE_MEGABYTES = 100;
  public static final int STOCK_TABLE_MEGABYTES = 20;
  public static final int UNPACKED_MEGABYTES = 100;
  public static final int ROWS = 500_000;
  public static final int CELLS = 5_000_000;
  public static final int LINES_ABOVE_HEADER = 100;
  public static final int LAST_YEAR = 9999;
  public static final int YEARS = 1000;
  public static final int OLDEST_AGE = 200;
  public static final int BINS = 500;
  public static final int FLEETS = 200;
  public static final int PROBLEMS_PER_FILE = 50;

  private Limits() {}
}
