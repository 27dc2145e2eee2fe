package org.otolith.bundles.asap;

import java.util.Arrays;
import java.util.stream.Stream;

/**
 * One of ASAP's fleets.
 *
 * @param title its name in the file
 * @param blocks the selectivity block of each year, counted from 1
 * @param ages those that its catch and compositions count; its F may reach others
 * @param released the proportion by year and age
 * @param catchWeights like {@code discardWeights}, a matrix counted from 1
 * @param steps the pull on each year's change in log F
 */
record Fishery(
    String name,
    String discardName,
    String title,
    int[] blocks,
    Ages ages,
    Series catches,
    Series discards,
    double[][] released,
    double releaseMortality,
    int catchWeights,
    int discardWeights,
    Guess firstF,
    Penalty steps) {
  boolean releases() {
    return Stream.of(released).flatMapToDouble(Arrays::stream).anyMatch(share -> share > 0);
  }

  boolean killsDiscards() {
    return releases() && releaseMortality > 0;
  }
}
