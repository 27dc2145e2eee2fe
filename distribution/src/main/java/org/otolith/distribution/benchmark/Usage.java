package org.otolith.distribution.benchmark;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * What some work cost. Whatever was not measured is NaN.
 *
 * @param wall seconds on the clock
 * @param cpu seconds of user and system time, over all threads
 * @param megabytes the peak resident memory of a process
 */
public record Usage(double wall, double cpu, double megabytes) {
  public static Usage ofCpu(double seconds) {
    return new Usage(Double.NaN, seconds, Double.NaN);
  }

  /** Returns the median times, and the most memory. */
  public static Usage typical(List<Usage> runs) {
    double most = runs.stream().mapToDouble(Usage::megabytes).max().orElseThrow();
    return new Usage(median(runs, Usage::wall), median(runs, Usage::cpu), most);
  }

  private static double median(List<Usage> runs, ToDoubleFunction<Usage> part) {
    double[] sorted = runs.stream().mapToDouble(part).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
