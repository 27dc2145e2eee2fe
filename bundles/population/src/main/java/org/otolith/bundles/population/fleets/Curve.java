package org.otolith.bundles.population.fleets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.otolith.api.input.InputException;
import org.otolith.api.math.Real;
import org.otolith.api.model.Domain;
import org.otolith.api.model.ModelContext;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Population;
import org.otolith.api.population.Schedule;
import org.otolith.bundles.population.growth.LengthAtAge;
import org.otolith.bundles.population.math.Reals;
import org.otolith.bundles.population.stock.Frame;

/**
 * A fleet's selectivity or retention, over the model's bins or the length classes of its growth.
 * Years and sexes that do not differ share one array.
 *
 * @param overLengths whether the values are for those length classes
 */
record Curve(Schedule values, boolean overLengths, Set<Domain.Axis> differsBy) {
  static Curve flat(Frame frame) {
    Real[] ones = Reals.filled(frame.binCount(), Real.ONE);
    return new Curve((year, sex) -> ones, false, Set.of());
  }

  /**
   * Returns the curve that a fleet's settings describe, for the years in which it matters.
   *
   * @param kind {@code selectivity} or {@code retention}, with which its keys begin
   */
  static Curve of(ModelContext context, FleetData fleet, String kind, List<Integer> past) {
    NavigableMap<Integer, CurveInputs.Source> sources = sources(context, fleet.settings(), kind);
    NavigableMap<Integer, List<Integer>> years = new TreeMap<>();
    if (!sources.isEmpty()) {
      past.forEach(
          year ->
              years.computeIfAbsent(sources.floorKey(year), start -> new ArrayList<>()).add(year));
    }
    sources.forEach(
        (start, source) -> {
          if (!years.containsKey(start)) {
            source
                .holder()
                .noEffect(source.key(), "the fleet is not active in any year of this curve");
          }
        });
    if (years.isEmpty()) {
      return flat(fleet.frame());
    }
    years.put(years.lastKey(), fleet.frame().withYearsToCome(years.lastEntry().getValue()));
    NavigableMap<Integer, Curve> blocks = new TreeMap<>();
    years.forEach(
        (start, own) ->
            blocks.put(start, of(context, fleet, Objects.requireNonNull(sources.get(start)), own)));
    Curve first = blocks.firstEntry().getValue();
    if (blocks.size() == 1) {
      return first;
    }
    Set<Domain.Axis> axes = new HashSet<>(Set.of(Domain.Axis.YEAR));
    blocks.values().forEach(block -> axes.addAll(block.differsBy));
    return new Curve(
        (year, sex) ->
            blocks.floorEntry(Math.max(year, blocks.firstKey())).getValue().values.at(year, sex),
        first.overLengths,
        axes);
  }

  /** Returns a fleet's curves, by the first year of each. */
  private static NavigableMap<Integer, CurveInputs.Source> sources(
      ModelContext context, Settings fleet, String kind) {
    NavigableMap<Integer, CurveInputs.Source> sources = new TreeMap<>();
    if (fleet.has(kind)) {
      sources.put(Integer.MIN_VALUE, new CurveInputs.Source(kind, fleet, kind));
    }
    if (fleet.has(kind + "_from")) {
      Settings later = fleet.child(kind + "_from");
      for (String year : later.keys()) {
        if (year.matches("[0-9]{1,4}") && fleet.has(kind)) {
          sources.put(Integer.valueOf(year), new CurveInputs.Source(kind, later, year));
        } else {
          context.reject(
              later
                  .location(year)
                  .problem(
                      kind + "_from has years for keys, and follows on from the fleet's " + kind));
        }
      }
    }
    return sources;
  }

  private static Curve of(
      ModelContext context, FleetData fleet, CurveInputs.Source source, List<Integer> years) {
    Frame frame = fleet.frame();
    Settings settings = fleet.settings();
    String by = source.kind() + "_by";
    boolean byBin = source.service().isByBin();
    boolean byLength = frame.isAgeStructured() && settings.text(by).equals("length");
    if (byBin && byLength) {
      throw new InputException(
          settings.location(by),
          "this " + source.kind() + " has a value for each age, and cannot be by length");
    }
    List<Integer> past = years.stream().filter(frame.fitted()::contains).toList();
    int usualYear = past.get(past.size() / 2);
    if (byLength && fleet.growth().isPresent()) {
      LengthAtAge growth = fleet.growth().get();
      double[] x = Frame.midpoints(growth.edges());
      Optional<Samples.Moments> moments =
          fleet
              .samples()
              .ofLengths()
              .or(
                  () ->
                      Samples.moments(
                          Real.values(growth.means(usualYear, 0)), fleet.samples().shares(frame)));
      CurveInputs inputs = new CurveInputs(context, fleet, source, years, x, moments);
      return of(frame, inputs, (year, sex) -> x, inputs.differsBy(), true);
    }
    double[] own =
        byBin ? frame.bins().stream().mapToDouble(bin -> bin).toArray() : frame.positions();
    Population.Values x =
        (year, sex) -> byLength ? frame.biology("length", year, sex, settings.location(by)) : own;
    double[] usual = x.at(usualYear, 0);
    CurveInputs inputs =
        new CurveInputs(
            context,
            fleet,
            source,
            years,
            usual,
            Samples.moments(usual, fleet.samples().shares(frame)));
    Population.Values taken = (year, sex) -> within(fleet, x.at(year, sex));
    Set<Domain.Axis> axes = inputs.differsBy();
    if (byLength && frame.sexCount() > 1) {
      axes.add(Domain.Axis.SEX);
    }
    if (byLength && differByYear(frame, taken)) {
      axes.add(Domain.Axis.YEAR);
    }
    return of(frame, inputs, taken, axes, false);
  }

  private static Curve of(
      Frame frame,
      CurveInputs inputs,
      Population.Values x,
      Set<Domain.Axis> axes,
      boolean overLengths) {
    int first = frame.years().first();
    boolean byYear = axes.contains(Domain.Axis.YEAR);
    boolean bySex = axes.contains(Domain.Axis.SEX);
    Schedule values = frame.remembered((year, sex) -> inputs.at(x.at(year, sex), year, sex));
    return new Curve(
        (year, sex) -> values.at(byYear ? year : first, bySex ? sex : 0), overLengths, axes);
  }

  private static boolean differByYear(Frame frame, Population.Values x) {
    int first = frame.years().first();
    return frame.fitted().stream()
        .anyMatch(
            year ->
                IntStream.range(0, frame.sexCount())
                    .anyMatch(sex -> !Arrays.equals(x.at(year, sex), x.at(first, sex))));
  }

  /** Returns the positions, with NaN for the bins that the fleet never takes. */
  private static double[] within(FleetData fleet, double[] x) {
    int first = fleet.frame().binOf(fleet.bins().get(0));
    double[] taken = new double[x.length];
    Arrays.setAll(
        taken, bin -> bin >= first && bin < first + fleet.bins().size() ? x[bin] : Double.NaN);
    return taken;
  }
}
