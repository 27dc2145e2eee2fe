package org.otolith.bundles.weighting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Problem;
import org.otolith.api.likelihood.WeightingScheme.Sampling;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;

/** The measure of how much was sampled in a year, which effective sample sizes follow. */
final class Intensity {
  static final Option OPTION =
      Option.choice(
              "intensity",
              "How much a year was sampled: fish (the column n), trips, given (the size that the"
                  + " series has without weighting), or equal in all years.",
              "fish",
              "trips",
              "given",
              "equal")
          .orElse("fish");

  private Intensity() {}

  /** Returns each sample's intensity, or throws an {@link InputException} if any lacks one. */
  static double[] of(Settings settings, List<Sampling> samples) {
    String kind = settings.text(OPTION.name());
    double[] intensity = samples.stream().mapToDouble(sample -> of(kind, sample)).toArray();
    List<Problem> problems = new ArrayList<>();
    if (intensity.length > 0 && Arrays.stream(intensity).allMatch(Double::isNaN)) {
      String cause = " is " + kind + ", but " + samples.get(0).location().file() + " gives none";
      throw new InputException(settings.location("intensity"), settings.path("intensity") + cause);
    }
    for (int i = 0; i < intensity.length; i++) {
      if (!(intensity[i] > 0)) {
        Sampling sample = samples.get(i);
        String cause = kind + " must be above 0 in " + sample.year() + ", for " + settings.path();
        problems.add(sample.location().problem(cause));
      }
    }
    InputException.throwIfAny(problems);
    return intensity;
  }

  private static double of(String kind, Sampling sample) {
    return switch (kind) {
      case "fish" -> sample.fish();
      case "trips" -> sample.trips();
      case "given" -> sample.given();
      default -> 1;
    };
  }
}
