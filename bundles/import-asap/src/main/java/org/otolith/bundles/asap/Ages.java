package org.otolith.bundles.asap;

import java.util.List;
import java.util.stream.IntStream;

/** A range of ASAP's age classes, which count from 1. */
record Ages(int first, int last) {
  List<Integer> values() {
    return IntStream.rangeClosed(first, last).boxed().toList();
  }

  boolean contains(int age) {
    return age >= first && age <= last;
  }

  @Override
  public String toString() {
    return "[" + first + ", " + last + "]";
  }
}
