package org.otolith.bundles.population;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.otolith.api.input.InputException;
import org.otolith.api.math.Real;
import org.otolith.api.model.ModelContext;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Population;
import org.otolith.api.population.Schedule;

/**
 * A selectivity curve, worked out over a model's bins or over the length classes of its growth.
 *
 * @param overLengths whether the values are for those length classes
 */
record Shape(Schedule values, boolean overLengths, boolean byYear, boolean bySex) {
  static Shape flat(Frame frame) {
    Real[] ones = Reals.filled(frame.binCount(), Real.ONE);
    return new Shape((year, sex) -> ones, false, false, false);
  }

  /** Returns the curve that a fleet's settings describe, for the years in which it matters. */
  static Shape of(ModelContext context, FleetData fleet, List<Integer> years) {
    NavigableMap<Integer, Curves.Source> sources = sources(context, fleet.settings());
    sources.forEach(
        (start, source) -> {
          if (years.stream().noneMatch(year -> start.equals(sources.floorKey(year)))) {
            source
                .holder()
                .noEffect(source.key(), "the fleet is not active in any year of this curve");
          }
        });
    if (sources.isEmpty() || years.isEmpty()) {
      return flat(fleet.frame());
    }
    NavigableMap<Integer, Shape> blocks = new TreeMap<>();
    years.stream()
        .collect(Collectors.groupingBy(sources::floorKey, TreeMap::new, Collectors.toList()))
        .forEach(
            (start, own) ->
                blocks.put(
                    start, of(context, fleet, Objects.requireNonNull(sources.get(start)), own)));
    Shape first = blocks.firstEntry().getValue();
    if (blocks.size() == 1) {
      return first;
    }
    return new Shape(
        (year, sex) ->
            blocks.floorEntry(Math.max(year, blocks.firstKey())).getValue().values.at(year, sex),
        first.overLengths,
        true,
        blocks.values().stream().anyMatch(Shape::bySex));
  }

  /** Returns a fleet's curves, by the first year of each. */
  private static NavigableMap<Integer, Curves.Source> sources(
      ModelContext context, Settings fleet) {
    NavigableMap<Integer, Curves.Source> sources = new TreeMap<>();
    if (fleet.has("selectivity")) {
      sources.put(Integer.MIN_VALUE, new Curves.Source(fleet, "selectivity"));
    }
    if (fleet.has("selectivity_from")) {
      Settings later = fleet.child("selectivity_from");
      for (String year : later.keys()) {
        if (year.matches("[0-9]{1,4}") && fleet.has("selectivity")) {
          sources.put(Integer.valueOf(year), new Curves.Source(later, year));
        } else {
          context.reject(
              later
                  .location(year)
                  .problem(
                      "selectivity_from has years for keys, and follows on from the fleet's"
                          + " selectivity"));
        }
      }
    }
    return sources;
  }

  private static Shape of(
      ModelContext context, FleetData fleet, Curves.Source source, List<Integer> years) {
    Frame frame = fleet.frame();
    Settings settings = fleet.settings();
    boolean byBin = source.service().isByBin();
    boolean byLength = frame.isAgeStructured() && settings.text("selectivity_by").equals("length");
    check(context, settings, byBin && byLength);
    if (byLength && !byBin && fleet.growth().isPresent()) {
      LengthAtAge growth = fleet.growth().get();
      double[] x = Frame.midpoints(growth.edges());
      Optional<Samples.Moments> moments =
          fleet
              .samples()
              .ofLengths()
              .or(
                  () ->
                      Samples.moments(
                          Real.values(growth.means()[0]), fleet.samples().shares(frame)));
      return of(
          frame,
          new Curves(context, fleet, source, years, x, moments),
          (year, sex) -> x,
          true,
          false);
    }
    boolean atMeanLengths = byLength && !byBin;
    double[] own =
        byBin ? frame.bins().stream().mapToDouble(bin -> bin).toArray() : frame.positions();
    Population.Values x =
        (year, sex) ->
            atMeanLengths
                ? frame.biology("length", year, sex, settings.location("selectivity_by"))
                : own;
    double[] usual = x.at(years.get(years.size() / 2), 0);
    Curves curves =
        new Curves(
            context,
            fleet,
            source,
            years,
            usual,
            Samples.moments(usual, fleet.samples().shares(frame)));
    Population.Values taken = (year, sex) -> within(fleet, x.at(year, sex));
    return of(frame, curves, taken, false, atMeanLengths);
  }

  private static Shape of(
      Frame frame, Curves curves, Population.Values x, boolean overLengths, boolean xVaries) {
    int first = frame.years().first();
    int last = frame.sexCount() - 1;
    boolean byYear =
        curves.differByYear()
            || (xVaries
                && frame.years().stream()
                    .anyMatch(
                        year ->
                            !Arrays.equals(x.at(year, 0), x.at(first, 0))
                                || !Arrays.equals(x.at(year, last), x.at(first, last))));
    boolean bySex = curves.differBySex() || (xVaries && last > 0);
    Schedule values = frame.remembered((year, sex) -> curves.at(x.at(year, sex), year, sex));
    return new Shape(
        (year, sex) -> values.at(byYear ? year : first, bySex ? sex : 0),
        overLengths,
        byYear,
        bySex);
  }

  /** Returns the positions, with NaN for the bins that the fleet never takes. */
  private static double[] within(FleetData fleet, double[] x) {
    int first = fleet.frame().binOf(fleet.bins().get(0));
    double[] taken = new double[x.length];
    Arrays.setAll(
        taken, bin -> bin >= first && bin < first + fleet.bins().size() ? x[bin] : Double.NaN);
    return taken;
  }

  private static void check(ModelContext context, Settings settings, boolean binsAsLengths) {
    if (binsAsLengths) {
      throw new InputException(
          settings.location("selectivity_by"),
          "this selectivity has a value for each age, and cannot be by length");
    }
    if (settings.has("selectivity_reference")
        && settings.text("selectivity_scaling").equals("maximum")) {
      context.reject(
          settings
              .location("selectivity_reference")
              .problem("selectivity can be 1 at a reference or at its maximum, but not both"));
    }
  }
}
