package org.otolith.bundles.lowestoft;

import java.util.List;
import java.util.stream.IntStream;

/** A run of years or ages, both ends included. */
record Span(int first, int last) {
  int count() {
    return last - first + 1;
  }

  boolean contains(int value) {
    return value >= first && value <= last;
  }

  boolean covers(Span other) {
    return contains(other.first) && contains(other.last);
  }

  Span join(Span other) {
    return new Span(Math.min(first, other.first), Math.max(last, other.last));
  }

  List<Integer> values() {
    return IntStream.rangeClosed(first, last).boxed().toList();
  }

  String yaml() {
    return "[" + first + ", " + last + "]";
  }

  @Override
  public String toString() {
    return first + " to " + last;
  }
}
