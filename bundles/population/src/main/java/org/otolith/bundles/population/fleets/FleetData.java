package org.otolith.bundles.population.fleets;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.otolith.api.data.Row;
import org.otolith.api.data.TableLayout;
import org.otolith.api.input.InputException;
import org.otolith.api.math.Real;
import org.otolith.api.model.CompositionSeries;
import org.otolith.api.model.Domain;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.ScalarSeries;
import org.otolith.api.plugin.Settings;
import org.otolith.bundles.population.cycle.Part;
import org.otolith.bundles.population.growth.LengthAtAge;
import org.otolith.bundles.population.growth.Traits;
import org.otolith.bundles.population.stock.Frame;
import org.otolith.bundles.population.stock.Range;

/**
 * A fleet's settings and its series of observations.
 *
 * @param bins those that it can take
 * @param catchByYear for each year with a catch: the total, then those of females and males, which
 *     are NaN unless given
 * @param activeYears those in which it fished or was observed
 */
public record FleetData(
    String name,
    Settings settings,
    Frame frame,
    List<Double> bins,
    Optional<ScalarSeries> catches,
    Optional<ScalarSeries> index,
    Optional<CompositionSeries> ages,
    Optional<CompositionSeries> lengths,
    NavigableMap<Integer, double[]> catchByYear,
    NavigableSet<Integer> activeYears,
    Samples samples,
    Optional<LengthAtAge> growth,
    Extent extent) {

  public static FleetData read(
      ModelContext context,
      String name,
      Settings settings,
      Frame frame,
      Optional<LengthAtAge> growth) {
    Optional<ScalarSeries> catches = scalar(context, TableLayout.CATCH, name, settings, frame);
    Optional<ScalarSeries> index = scalar(context, TableLayout.INDEX, name, settings, frame);
    Optional<CompositionSeries> ages =
        composition(context, TableLayout.AGE_COMP, name, settings, frame, frame.bins());
    Optional<CompositionSeries> lengths = Optional.empty();
    if (!frame.isAgeStructured() || growth.isPresent()) {
      List<Double> edges = growth.map(LengthAtAge::edges).orElse(frame.bins());
      lengths = composition(context, TableLayout.LENGTH_COMP, name, settings, frame, edges);
    } else if (settings.has("length_comp")) {
      context.reject(
          settings
              .location("length_comp")
              .problem(
                  "lengths in an age-structured model need a growth curve: add population.growth"));
    }
    check(settings, catches);

    NavigableMap<Integer, double[]> byYear = totals(rows(catches), frame);
    NavigableSet<Integer> active = new TreeSet<>();
    byYear.forEach(
        (year, total) -> {
          if (total[0] > 0) {
            active.add(year);
          }
        });
    rows(index).forEach(row -> active.add(row.year()));
    ages.ifPresent(series -> active.addAll(series.years()));
    lengths.ifPresent(series -> active.addAll(series.years()));
    if (settings.has("fishing_of") || (settings.has("fishing") && catches.isEmpty())) {
      frame.fitted().stream().forEach(active::add);
    }
    List<Double> bins =
        Range.select(context, settings, frame.isAgeStructured() ? "ages" : "lengths", frame.bins());
    Samples samples =
        context.fromData(
            settings.path("samples"),
            Samples.class,
            () ->
                Samples.of(
                    context.data(),
                    frame,
                    name,
                    settings,
                    rows(catches.isPresent() ? catches : index)));
    return new FleetData(
        name,
        settings,
        frame,
        bins,
        catches,
        index,
        ages,
        lengths,
        byYear,
        active,
        samples,
        growth,
        Extent.of(context, settings, frame));
  }

  public static List<Row> rows(Optional<ScalarSeries> series) {
    return series.map(ScalarSeries::rows).orElse(List.of());
  }

  public boolean fishes() {
    return settings.has("fishing") || settings.has("fishing_of");
  }

  /** Returns the fleets whose catches its own catch series sums; usually none. */
  public List<String> summed() {
    return settings.has("catch") ? settings.child("catch").texts("sum_of") : List.of();
  }

  /** Returns whether a series, {@code catch} or {@code index}, is in weight. */
  public boolean inWeight(String series) {
    return !settings.has(series) || settings.child(series).text("unit").equals("weight");
  }

  /** Returns the part of the catch that a series observes. */
  public Part part(String series) {
    return settings.has(series)
        ? Part.valueOf(settings.child(series).text("part").toUpperCase(Locale.ROOT))
        : Part.RETAINED;
  }

  /** Returns the weight of one fish that it takes, whatever its length. */
  public Real[] weights(Traits traits, Part part, int year, int sex, double timing) {
    String own = part == Part.DISCARDED ? "discard_weight_column" : "retained_weight_column";
    String key = part != Part.ALL && fishes() && settings.has(own) ? own : "weight_column";
    return settings.has(key)
        ? frame.trueBiology(settings.text(key), year, sex, settings.location(key))
        : traits.weight(fishes() ? "catch_weight" : "weight", year, sex, timing);
  }

  /** Returns what a parameter of a series may differ over. */
  public Domain domain(ScalarSeries series) {
    List<Row> rows = series.rows();
    return new Domain(
        frame.withYearsToCome(rows.stream().map(Row::year).distinct().toList()),
        List.of(),
        rows.stream()
            .filter(row -> row.has("age"))
            .map(row -> row.number("age"))
            .distinct()
            .sorted()
            .toList());
  }

  private static Optional<ScalarSeries> scalar(
      ModelContext context, TableLayout table, String name, Settings settings, Frame frame) {
    if (!settings.has(table.name())) {
      return Optional.empty();
    }
    ScalarSeries series = context.scalarSeries(table, name, settings.child(table.name()));
    if (frame.sexes().isEmpty() && Frame.hasBothSexes(series.rows())) {
      context.reject(
          settings
              .location(table.name())
              .problem(
                  "the " + table.name() + " is given by sex, but the model's sexes are combined"));
    }
    Optional<Row> byAge = series.rows().stream().filter(row -> row.has("age")).findFirst();
    if (byAge.isPresent()) {
      if (!frame.isAgeStructured()) {
        throw new InputException(
            byAge.get().location(), "a size-structured model cannot fit values by age");
      }
      series.confineTo(frame.bins().get(0), frame.bins().get(frame.binCount() - 1));
    }
    explainPlusGroup(settings.child(table.name()), series.rows(), frame);
    return Optional.of(series);
  }

  private static void explainPooling(Settings series, List<Double> bins) {
    String why = "it lies beyond the model's ages or lengths, ";
    if (series.has("pool_below") && series.number("pool_below") < bins.get(0)) {
      series.noEffect("pool_below", why + Range.describe(bins));
    }
    if (series.has("pool_above") && series.number("pool_above") > bins.get(bins.size() - 1)) {
      series.noEffect("pool_above", why + Range.describe(bins));
    }
  }

  private static void explainPlusGroup(Settings series, List<Row> rows, Frame frame) {
    Map<Integer, Double> oldest =
        rows.stream()
            .filter(row -> row.has("age"))
            .collect(Collectors.toMap(Row::year, row -> row.number("age"), Math::max));
    if (oldest.isEmpty()) {
      series.noEffect("plus_group", "the values are not by age");
    } else if (frame.binOf(Collections.min(oldest.values())) == frame.binCount() - 1
        && !series.flag("plus_group")) {
      series.noEffect("plus_group", "the oldest age is the model's own plus group");
    }
  }

  private static Optional<CompositionSeries> composition(
      ModelContext context,
      TableLayout table,
      String name,
      Settings settings,
      Frame frame,
      List<Double> bins) {
    if (settings.has(table.name())) {
      explainPooling(settings.child(table.name()), bins);
    }
    return settings.has(table.name())
        ? Optional.of(
            context.compositionSeries(
                table, name, settings.child(table.name()), frame.sexes(), bins))
        : Optional.empty();
  }

  private static void check(Settings settings, Optional<ScalarSeries> catches) {
    if (catches.isPresent()
        && !settings.has("fishing")
        && !settings.has("fishing_of")
        && !settings.has("catch_of")
        && !settings.child("catch").has("sum_of")) {
      throw new InputException(
          settings.location("catch"),
          "a fleet with a catch must say how it fishes, such as 'fishing: free' or 'fishing:"
              + " effort'");
    }
  }

  private static NavigableMap<Integer, double[]> totals(List<Row> rows, Frame frame) {
    NavigableMap<Integer, double[]> byYear = new TreeMap<>();
    for (Row row : rows) {
      double[] totals =
          byYear.computeIfAbsent(row.year(), year -> new double[] {0, Double.NaN, Double.NaN});
      totals[0] += row.number("catch");
      int place = row.has("sex") ? frame.sexes().indexOf(row.text("sex")) + 1 : 0;
      if (place > 0) {
        totals[place] = row.number("catch") + (Double.isNaN(totals[place]) ? 0 : totals[place]);
      }
    }
    return byYear;
  }
}
