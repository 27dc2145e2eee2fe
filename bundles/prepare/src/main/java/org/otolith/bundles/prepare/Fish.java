package org.otolith.bundles.prepare;

import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.otolith.api.input.Location;

/**
 * One fish, or several that are alike. What was not measured is NaN.
 *
 * @param sex empty where the sexes are not told apart
 */
record Fish(
    Sample sample,
    String sex,
    double length,
    double weight,
    double age,
    double count,
    Location place) {
  boolean isMeasured() {
    return !Double.isNaN(length);
  }

  boolean isWeighed() {
    return !Double.isNaN(weight);
  }

  boolean isAged() {
    return !Double.isNaN(age);
  }

  Fish withWeight(double other) {
    return new Fish(sample, sex, length, other, age, count, place);
  }

  static double count(Collection<Fish> fish) {
    return fish.stream().mapToDouble(Fish::count).sum();
  }

  /** Returns the mean of the known weights; NaN if there are none. */
  static double meanWeight(Collection<Fish> fish) {
    List<Fish> weighed = fish.stream().filter(Fish::isWeighed).toList();
    return weighed.stream().mapToDouble(one -> one.count * one.weight).sum() / count(weighed);
  }

  /** Returns a sex as a table's cell, which is empty for both together. */
  static @Nullable String cell(String sex) {
    return sex.isEmpty() ? null : sex;
  }
}
