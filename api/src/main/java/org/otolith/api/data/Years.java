package org.otolith.api.data;

import java.util.stream.IntStream;

/** A run of calendar years, both ends included. */
public record Years(int first, int last) {
  public Years {
    if (last < first) {
      throw new IllegalArgumentException("the years " + first + " to " + last + " are reversed");
    }
  }

  public int count() {
    return last - first + 1;
  }

  public boolean contains(int year) {
    return year >= first && year <= last;
  }

  public IntStream stream() {
    return IntStream.rangeClosed(first, last);
  }
}
