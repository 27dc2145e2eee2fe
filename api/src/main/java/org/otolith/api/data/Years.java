package org.otolith.api.data;

import java.util.stream.IntStream;

/** A run of calendar years, both ends included. */
public record Years(int first, int last) {
  public Years {
    if (last < first) {
      throw new IllegalArgumentException("the years " + first + " to " + last + " are reversed");
    }
  }

  /** Returns how many years there are. */
  public int count() {
    return last - first + 1;
  }

  /** Returns whether a year is one of them. */
  public boolean contains(int year) {
    return year >= first && year <= last;
  }

  /** Returns each year, in order. */
  public IntStream stream() {
    return IntStream.rangeClosed(first, last);
  }
}
