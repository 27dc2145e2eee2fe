package org.otolith.bundles.weighting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Problem;
import org.otolith.api.likelihood.WeightingScheme;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.CompositionFit;

/** What the iterative schemes share. Each revision starts from the data, not the last sizes. */
abstract class IterativeScheme implements WeightingScheme {
  static final String CITATION =
      "Truesdell, Bence, Syslo and Ebener (2017), Estimating multinomial effective sample size in"
          + " catch-at-age and catch-at-size models";

  /** Returns the sizes that a fit with at least one sample implies. */
  abstract Revision revise(Settings settings, CompositionFit fit, double[] intensity);

  /** Returns whether the method estimates from the differences between years. */
  boolean comparesYears(Settings settings) {
    return true;
  }

  @Override
  public boolean isIterative() {
    return true;
  }

  @Override
  public double[] initial(Settings settings, List<Sampling> samples) {
    check(settings, samples);
    return Fixed.sizes(settings, "start", samples);
  }

  @Override
  public Revision revise(Settings settings, CompositionFit fit) {
    double[] intensity =
        check(settings, fit.samples().stream().map(CompositionFit.Year::sampling).toList());
    List<Problem> problems = new ArrayList<>();
    for (CompositionFit.Year year : fit.samples()) {
      if (Arrays.stream(year.expected()).filter(share -> share > 0).count() < 2) {
        String cause = "the sample of %s has one bin, so it says nothing of the size for %s";
        problems.add(
            year.sampling().location().problem(cause.formatted(year.year(), settings.path())));
      }
    }
    InputException.throwIfAny(problems);
    return intensity.length == 0
        ? new Revision(intensity, Map.of(), "")
        : revise(settings, fit, intensity);
  }

  static Description describe(String id, String summary, Option... own) {
    List<Option> options = new ArrayList<>(List.of(own));
    options.add(Intensity.OPTION);
    options.add(
        Option.number("start", "Every sample's size in the first fit; without it, its own.")
            .positive());
    return new Description(id, summary, CITATION, options);
  }

  /**
   * Returns a form that follows the fish sampled, and one that follows any trips, named as in
   * Truesdell et al.: {@code D.F} and {@code D.T}.
   *
   * @param options of the form, each after a comma
   * @param withTrips further options for trips
   */
  Map<String, String> byIntensity(String name, String options, boolean trips, String withTrips) {
    Map<String, String> forms = new HashMap<>(Map.of(name + ".F", form(options)));
    if (trips) {
      forms.put(name + ".T", form(options + ", intensity: trips" + withTrips));
    }
    return forms;
  }

  /** Returns this scheme's settings with some options, each after a comma. */
  String form(String options) {
    return "{type: " + description().id() + options + "}";
  }

  /** Returns N = w T. */
  static Revision proportional(double w, double[] intensity) {
    return new Revision(Arrays.stream(intensity).map(t -> w * t).toArray(), Map.of("w", w), "");
  }

  private double[] check(Settings settings, List<Sampling> samples) {
    if (samples.size() == 1 && comparesYears(settings)) {
      throw new InputException(
          settings.location(),
          "%s: %s needs samples from two years or more, but only %s has one; use fixed or capped"
              .formatted(settings.path(), description().id(), samples.get(0).year()));
    }
    return Intensity.of(settings, samples);
  }
}
