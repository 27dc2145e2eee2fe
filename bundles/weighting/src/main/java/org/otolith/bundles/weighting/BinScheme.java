package org.otolith.bundles.weighting;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.api.input.InputException;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.CompositionFit;

/** A scheme that judges each bin's departure from its expectation, in any of five forms. */
abstract class BinScheme extends IterativeScheme {
  /**
   * One bin of one year.
   *
   * @param error observed less expected, times the square root of any intensity
   */
  record Bin(double error, double expected) {
    double variance() {
      return expected * (1 - expected);
    }
  }

  /** Returns the one sample size that would explain the bins of some years. */
  abstract double size(List<Bin> bins, int years);

  /** Returns w in N = w T, given each year's own size. */
  double multiplier(CompositionFit fit, double[] intensity, double[] yearly) {
    return pooled(fit, intensity);
  }

  @Override
  boolean comparesYears(Settings settings) {
    return settings.text("form").equals("saturating");
  }

  @Override
  public double[] initial(Settings settings, List<Sampling> samples) {
    if (settings.has("alpha") && !comparesYears(settings)) {
      throw new InputException(
          settings.location("alpha"), settings.path("alpha") + " needs form: saturating");
    }
    String form = settings.text("form");
    if (!form.equals("proportional") && !form.equals("saturating")) {
      settings.noEffect(Intensity.OPTION.name(), "the form " + form + " does not follow it");
    }
    return super.initial(settings, samples);
  }

  @Override
  Revision revise(Settings settings, CompositionFit fit, double[] intensity) {
    double[] yearly =
        fit.samples().stream()
            .mapToDouble(year -> Math.min(size(bins(year, 1), 1), year.sampling().fish()))
            .toArray();
    Revision revision =
        switch (settings.text("form")) {
          case "yearly" -> new Revision(yearly, Map.of(), "");
          case "geometric-mean" -> constant(StatUtils.geometricMean(yearly), yearly.length);
          case "constant" -> constant(pooled(fit, filled(1, yearly.length)), yearly.length);
          case "proportional" -> proportional(multiplier(fit, intensity, yearly), intensity);
          default ->
              settings.has("alpha")
                  ? Saturation.fit(intensity, new LogDistance(yearly), settings.number("alpha"))
                  : Saturation.fit(intensity, new LogDistance(yearly));
        };
    return new Revision(revision.sizes(), revision.details(), revision.note(), yearly);
  }

  /** Returns every form, named after the method's letter as in Truesdell et al. */
  Map<String, String> forms(String letter, boolean trips) {
    Map<String, String> forms = new HashMap<>();
    forms.put(letter + ".i", form(", form: yearly"));
    forms.put(letter + ".ii.a", form(", form: geometric-mean"));
    forms.put(letter + ".ii.b", form(", form: constant"));
    forms.putAll(byIntensity(letter + ".iii", ", form: proportional", trips, ""));
    forms.putAll(byIntensity(letter + ".iv", ", form: saturating", trips, ""));
    return forms;
  }

  static Description describeForms(String id, String method) {
    return describe(
        id,
        "The effective sample size is set, and the model refitted in turn, so that " + method + ".",
        Option.choice(
                "form",
                "How sizes differ among years: yearly (form i of Truesdell et al.), geometric-mean"
                    + " of those (ii.a), constant (ii.b), proportional to intensity (iii), or"
                    + " saturating with it (iv).",
                "yearly",
                "geometric-mean",
                "constant",
                "proportional",
                "saturating")
            .orElse("proportional"),
        Option.number(
                "alpha", "Fixes the saturating form's size per fish or trip in small samples.")
            .positive());
  }

  private double pooled(CompositionFit fit, double[] intensity) {
    List<Bin> all = new ArrayList<>();
    for (int y = 0; y < intensity.length; y++) {
      all.addAll(bins(fit.samples().get(y), intensity[y]));
    }
    return size(all, intensity.length);
  }

  private static List<Bin> bins(CompositionFit.Year year, double intensity) {
    double[] observed = year.observed();
    double[] expected = year.expected();
    return IntStream.range(0, expected.length)
        .filter(b -> expected[b] > 0)
        .mapToObj(b -> new Bin((observed[b] - expected[b]) * Math.sqrt(intensity), expected[b]))
        .toList();
  }

  private static Revision constant(double size, int years) {
    return new Revision(filled(size, years), Map.of("size", size), "");
  }

  private static double[] filled(double value, int count) {
    return DoubleStream.generate(() -> value).limit(count).toArray();
  }

  /** The sum over years of (ln M - ln N)^2, where M is the year's own size. */
  private record LogDistance(double[] yearly) implements Saturation.Criterion {
    @Override
    public double loss(int year, double size) {
      return Math.pow(Math.log(size / yearly[year]), 2);
    }

    @Override
    public double slope(int year, double size) {
      return 2 * Math.log(size / yearly[year]);
    }

    @Override
    public double bestMultiple(double[] sizes) {
      return StatUtils.geometricMean(yearly) / StatUtils.geometricMean(sizes);
    }
  }
}
