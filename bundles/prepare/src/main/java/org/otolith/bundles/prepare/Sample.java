package org.otolith.bundles.prepare;

import org.otolith.api.data.Row;

/** The fish of one fleet in one year. */
record Sample(int year, String fleet) implements Comparable<Sample> {
  static Sample of(Row row) {
    return new Sample(row.year(), row.text("fleet"));
  }

  @Override
  public int compareTo(Sample other) {
    return year != other.year ? year - other.year : fleet.compareToIgnoreCase(other.fleet);
  }

  @Override
  public String toString() {
    return fleet + " in " + year;
  }
}
