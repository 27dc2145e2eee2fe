package org.otolith.platform.testkit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otolith.api.data.Cell;
import org.otolith.api.likelihood.Sample;
import org.otolith.api.math.Real;

/** Compositions for tests. */
public final class Samples {
  private Samples() {}

  /** Returns a sample of both sexes together, over ages from 1. */
  public static Sample of(Real size, double... observed) {
    return new Sample(2000, ages(observed.length), observed, size, 1);
  }

  /** Returns a sample of both sexes together, over ages from 1. */
  public static Sample of(double size, double... observed) {
    return of(Real.of(size), observed);
  }

  /** Returns the cells of ages from 1. */
  public static List<Cell> ages(int count) {
    return cells(null, IntStream.rangeClosed(1, count).asDoubleStream().toArray());
  }

  /** Returns the cells of one sex. */
  public static List<Cell> cells(@Nullable String sex, double... bins) {
    return Arrays.stream(bins).mapToObj(Cell.ALL.withSex(sex)::withBin).toList();
  }

  /** Returns the cells of females and then males. */
  public static List<Cell> bySex(double[] femaleBins, double[] maleBins) {
    return Stream.concat(cells("female", femaleBins).stream(), cells("male", maleBins).stream())
        .toList();
  }

  /** Returns the proportions whose logarithms are these, up to a constant. */
  public static Real[] softmax(Real... logs) {
    Real[] weights = Arrays.stream(logs).map(Real::exp).toArray(Real[]::new);
    Real total = Real.sum(weights);
    return Arrays.stream(weights).map(weight -> weight.dividedBy(total)).toArray(Real[]::new);
  }
}
