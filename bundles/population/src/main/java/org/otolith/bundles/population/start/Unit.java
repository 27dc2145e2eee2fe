package org.otolith.bundles.population.start;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * A unit of weight or of numbers.
 *
 * @param size in kilograms or in fish; NaN if only its kind is known
 */
record Unit(boolean isWeight, double size) {
  private static final double POUND = 0.45359237;

  private static final Map<String, Double> WEIGHTS =
      Map.of(
          "g|gr|grams?|grammes?", 1e-3,
          "kgs?|kilos?|kilograms?|kilogrammes?", 1.0,
          "t|mt|tonnes?|tons?", 1e3,
          "kt|kilotonnes?", 1e6,
          "lbs?|pounds?", POUND,
          "weight|biomass", Double.NaN);

  private static final Map<String, Double> MULTIPLES =
      Map.of(
          "thousands?|x?1000s?|000s?|1e3|10\\^3", 1e3,
          "millions?|x?1000000s?|1e6|10\\^6", 1e6,
          "billions?|1e9|10\\^9", 1e9);

  private static final List<String> NAMES =
      List.of(
          "fish",
          "thousands",
          "millions",
          "billions",
          "g",
          "kg",
          "t",
          "thousand t",
          "million t",
          "lb",
          "thousand lb",
          "million lb");

  /** Reads a unit such as {@code kg}, {@code '000 t}, {@code thousands} or {@code fish per tow}. */
  static Optional<Unit> of(String text) {
    String plain =
        text.toLowerCase(Locale.ROOT)
            .replaceAll("(/|\\bper\\b).*", "")
            .replaceAll("(?<=\\d)[ ,.](?=000)", "")
            .replaceAll("(?<=000)(?=[a-rt-z])", " ");
    Optional<Double> weight = Optional.empty();
    Optional<Double> multiple = Optional.empty();
    Optional<Double> count = Optional.empty();
    for (String word : plain.split("[\\s,.'\u2019*_]+", -1)) {
      if (find(WEIGHTS, word).isPresent()) {
        weight = weight.filter(Double::isFinite).or(() -> find(WEIGHTS, word));
      } else if (find(MULTIPLES, word).isPresent() && multiple.isEmpty()) {
        multiple = find(MULTIPLES, word);
      } else if (word.matches("fish|individuals?|animals|crabs?|pieces")) {
        count = Optional.of(1.0);
      } else if (word.matches("numbers?|nos?|n|counts?|abundance")) {
        count = count.or(() -> Optional.of(Double.NaN));
      } else if (!word.matches("|of|in|x|metric|live|round|wet|whole")) {
        return Optional.empty();
      }
    }
    double times = multiple.orElse(1.0);
    return weight.isPresent()
        ? Optional.of(new Unit(true, weight.get() * times))
        : (multiple.isPresent() ? multiple : count).map(size -> new Unit(false, size));
  }

  private static Optional<Double> find(Map<String, Double> sizes, String word) {
    return sizes.entrySet().stream()
        .filter(each -> word.matches(each.getKey()))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  /** Returns the value of a series' key {@code unit}. */
  String kind() {
    return isWeight ? "weight" : "numbers";
  }

  /** Returns its label, which is empty if its size is unknown. */
  String label() {
    return Double.isNaN(size)
        ? ""
        : NAMES.stream()
            .filter(name -> of(name).filter(this::isAlike).isPresent())
            .findFirst()
            .orElseGet(() -> Text.rounded(size, 6) + (isWeight ? " kg" : " fish"));
  }

  private boolean isAlike(Unit other) {
    return isWeight == other.isWeight && Math.abs(size / other.size - 1) < 1e-9;
  }
}
