package org.otolith.bundles.prepare;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * The ages of a sample whose fish were all measured, and some of each length class aged (Quinn and
 * Deriso 1999, section 8.2).
 *
 * @param gaps how many fish are in classes where none was aged
 */
record AgeLengthKey(Sample sample, List<Stratum> strata, double gaps) {
  /**
   * The fish of one sex and length class.
   *
   * @param length the class's midpoint
   * @param aged how many of them were aged
   * @param ages the share of each age among those
   */
  record Stratum(
      String sex,
      double length,
      double weight,
      double count,
      double aged,
      Map<Integer, Double> ages) {
    double share(String ofSex, int age) {
      return sex.equals(ofSex) ? ages.getOrDefault(age, 0.0) : 0;
    }
  }

  /** Makes the key of one sample. Without any lengths, its aged fish are a random sample. */
  static AgeLengthKey of(Sample sample, List<Fish> fish, Classes classes, boolean borrow) {
    boolean lengths = fish.stream().anyMatch(Fish::isMeasured);
    List<Fish> usable = fish.stream().filter(lengths ? Fish::isMeasured : Fish::isAged).toList();
    List<Stratum> strata = new ArrayList<>();
    double gaps = 0;
    for (List<Fish> ofSex : Records.group(usable, Fish::sex).values()) {
      Function<Fish, Integer> binOf = one -> lengths ? classes.bin(one.length()) : 0;
      Map<Integer, List<Fish>> aged =
          Records.group(ofSex.stream().filter(Fish::isAged).toList(), binOf);
      for (Map.Entry<Integer, List<Fish>> bin : Records.group(ofSex, binOf).entrySet()) {
        List<Fish> members = bin.getValue();
        boolean gap = !aged.containsKey(bin.getKey());
        gaps += gap ? Fish.count(members) : 0;
        List<Fish> readings = gap && !borrow ? List.of() : nearest(aged, bin.getKey());
        double read = Fish.count(readings);
        Map<Integer, Double> ages = new TreeMap<>();
        readings.forEach(
            one -> ages.merge(classes.pooled(one.age()), one.count() / read, Double::sum));
        if (read > 0) {
          double length = lengths ? classes.midpoint(bin.getKey()) : Double.NaN;
          String sex = members.get(0).sex();
          strata.add(
              new Stratum(sex, length, Fish.meanWeight(members), Fish.count(members), read, ages));
        }
      }
    }
    return new AgeLengthKey(sample, strata, gaps);
  }

  /** Returns p = sum of l q: the share of each class in the sample times the age's in the class. */
  double proportion(String sex, int age) {
    return strata.stream().mapToDouble(s -> s.count() * s.share(sex, age)).sum() / total();
  }

  /** Returns the sum over classes of l^2 q (1 - q) / (n - 1) + l (q - p)^2 / N. */
  double variance(String sex, int age) {
    double p = proportion(sex, age);
    double total = total();
    double variance = 0;
    for (Stratum stratum : strata) {
      double l = stratum.count() / total;
      double q = stratum.share(sex, age);
      variance += stratum.aged() > 1 ? l * l * q * Math.max(0, 1 - q) / (stratum.aged() - 1) : 0;
      variance += l * (q - p) * (q - p) / total;
    }
    return variance;
  }

  /** Returns this key for the fish that are old enough for the model. */
  AgeLengthKey withoutYoung(Classes classes) {
    List<Stratum> older = new ArrayList<>();
    for (Stratum s : strata) {
      Map<Integer, Double> ages = new TreeMap<>(s.ages());
      ages.keySet().removeIf(classes::isTooYoung);
      double kept = ages.values().stream().mapToDouble(share -> share).sum();
      ages.replaceAll((age, share) -> share / kept);
      if (kept > 0) {
        // Rounding must not turn one aged fish into a little more than one.
        double aged = Math.rint(s.aged() * kept * 1e6) / 1e6;
        older.add(new Stratum(s.sex(), s.length(), s.weight(), s.count() * kept, aged, ages));
      }
    }
    return new AgeLengthKey(sample, older, gaps);
  }

  private double total() {
    return strata.stream().mapToDouble(Stratum::count).sum();
  }

  /** Returns the aged fish of a class, or else of the nearest class, or the two equally near. */
  private static List<Fish> nearest(Map<Integer, List<Fish>> aged, int bin) {
    int distance = aged.keySet().stream().mapToInt(other -> Math.abs(other - bin)).min().orElse(0);
    return aged.entrySet().stream()
        .filter(other -> Math.abs(other.getKey() - bin) == distance)
        .flatMap(other -> other.getValue().stream())
        .toList();
  }
}
