package org.otolith.bundles.prepare;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.plugin.Settings;

/**
 * The length and age classes. Keys use classes of one width throughout; only the tables that are
 * written leave out smaller fish and pool larger ones.
 *
 * @param lengths the lower edges of the first and last classes, or empty for all that occur
 * @param ages likewise
 */
record Classes(double width, List<Double> lengths, List<Double> ages, Location place) {
  private static final int MOST_BINS = 500;

  /** Keeps a length on an edge, such as 0.3 with a width of 0.1, from rounding down a class. */
  private static final double SLACK = 1e-9;

  static Classes of(Settings settings) {
    Classes classes =
        new Classes(
            settings.number("bin_width"),
            ends(settings, "lengths"),
            ends(settings, "ages"),
            settings.location("bin_width"));
    if (!classes.lengths.isEmpty()) {
      double last = classes.lengths.get(1);
      if (Math.abs(classes.edge(classes.bin(last)) - last) > SLACK * last) {
        throw new InputException(
            settings.location("lengths"), "lengths must be a whole number of bin widths apart");
      }
    }
    return classes;
  }

  /** Returns the number of the class that holds a length. */
  int bin(double length) {
    return (int) Math.floor((length - origin()) / width + SLACK);
  }

  double edge(int bin) {
    return BigDecimal.valueOf(origin() + bin * width).round(new MathContext(12)).doubleValue();
  }

  double midpoint(int bin) {
    return edge(bin) + width / 2;
  }

  /** Returns the classes of the length compositions. */
  List<Integer> lengthBins(List<Fish> fish) {
    IntSummaryStatistics seen =
        fish.stream().filter(Fish::isMeasured).mapToInt(f -> bin(f.length())).summaryStatistics();
    int first = lengths.isEmpty() ? seen.getMin() : 0;
    int last = lengths.isEmpty() ? seen.getMax() : bin(lengths.get(1));
    if ((long) last - first >= MOST_BINS || last == Integer.MAX_VALUE) {
      throw new InputException(
          place,
          "this width gives over the limit of "
              + MOST_BINS
              + " length classes; is a length wrong?");
    }
    return IntStream.rangeClosed(first, last).boxed().toList();
  }

  /** Returns the ages of the age compositions. */
  List<Integer> ageBins(List<Fish> fish) {
    IntSummaryStatistics seen =
        (ages.isEmpty() ? fish.stream().filter(Fish::isAged).map(Fish::age) : ages.stream())
            .mapToInt(Double::intValue)
            .summaryStatistics();
    return IntStream.rangeClosed(seen.getMin(), seen.getMax()).boxed().toList();
  }

  /** Returns an age, or the plus group's if it is older. */
  int pooled(double age) {
    return (int) (ages.isEmpty() ? age : Math.min(age, ages.get(1)));
  }

  boolean isTooYoung(int age) {
    return !ages.isEmpty() && age < ages.get(0);
  }

  private double origin() {
    return lengths.isEmpty() ? 0 : lengths.get(0);
  }

  private static List<Double> ends(Settings settings, String key) {
    List<Double> ends = settings.numbers(key);
    if (settings.has(key) && (ends.size() != 2 || ends.get(0) > ends.get(1))) {
      throw new InputException(settings.location(key), key + " must be a pair: [first, last]");
    }
    return ends;
  }
}
