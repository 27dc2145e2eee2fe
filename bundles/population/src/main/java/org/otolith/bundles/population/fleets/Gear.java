package org.otolith.bundles.population.fleets;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.otolith.api.data.Row;
import org.otolith.api.math.Real;
import org.otolith.api.model.Domain;
import org.otolith.api.model.ModelContext;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Schedule;
import org.otolith.bundles.population.cycle.Part;
import org.otolith.bundles.population.growth.LengthAtAge;
import org.otolith.bundles.population.math.Products;
import org.otolith.bundles.population.math.Reals;
import org.otolith.bundles.population.stock.Frame;

/**
 * Which fish a fleet catches, and what becomes of them: S r are retained, S (1 - r) are discarded,
 * and a share of those die. Each is a factor by bin times, in an age-structured model with growth,
 * the mean of a factor by length over the lengths of that age.
 */
public final class Gear {
  private final Frame frame;
  private final Optional<LengthAtAge> growth;
  private final Products products = new Products();
  private final Schedule byBin;
  private final Optional<Schedule> byLength;
  private final Optional<Retention> retention;
  private final Real[] allLengths;
  private final Domain differsOver;

  /**
   * Returns each fleet's gear. Fleets may share a curve, and one that observes another has its
   * gear.
   */
  public static List<Gear> of(ModelContext context, List<FleetData> fleets) {
    List<FleetData> owners = fleets.stream().map(fleet -> owner(context, fleet, fleets)).toList();
    Map<String, Curve> curves = new HashMap<>();
    List<Gear> gears = new ArrayList<>();
    for (int i = 0; i < fleets.size(); i++) {
      FleetData owner = owners.get(i);
      List<Integer> years =
          IntStream.range(0, fleets.size())
              .filter(other -> owners.get(other).name().equals(owner.name()))
              .boxed()
              .flatMap(other -> fleets.get(other).activeYears().stream())
              .distinct()
              .sorted()
              .toList();
      FleetData fleet = fleets.get(i);
      gears.add(
          fleet.settings().has("catch_of")
              ? gears.get(Fleet.earlierFishery(fleet.settings(), "catch_of", fleets.subList(0, i)))
              : new Gear(
                  context,
                  fleet,
                  curves.computeIfAbsent(
                      owner.name(), name -> Curve.of(context, owner, "selectivity", years))));
    }
    return gears;
  }

  private Gear(ModelContext context, FleetData fleet, Curve curve) {
    frame = fleet.frame();
    growth = fleet.growth();
    Settings settings = fleet.settings();
    check(context, fleet);
    Real[] inSize =
        frame.isAgeStructured()
            ? Reals.filled(frame.binCount(), Real.ONE)
            : above(settings, frame.bins());
    Real[] inRange =
        Reals.of(
            inSize.length,
            bin -> fleet.bins().contains(frame.bins().get(bin)) ? inSize[bin] : Real.ZERO);
    boolean limited = settings.has("vulnerable");
    byBin =
        frame.remembered(
            (year, sex) -> {
              Real[] values =
                  curve.overLengths()
                      ? inRange
                      : products.times(inRange, curve.values().at(year, sex));
              return limited
                  ? Reals.times(
                      values,
                      Real.of(
                          frame.biology(
                              settings.text("vulnerable"),
                              year,
                              sex,
                              settings.location("vulnerable"))))
                  : values;
            });
    List<Double> edges = growth.map(LengthAtAge::edges).orElse(frame.bins());
    Real[] large = above(settings, edges);
    allLengths = Reals.filled(edges.size(), Real.ONE);
    boolean cut = settings.has("above_length");
    byLength =
        Optional.<Schedule>of(
                (year, sex) ->
                    curve.overLengths()
                        ? products.times(large, curve.values().at(year, sex))
                        : large)
            .filter(any -> growth.isPresent() && (cut || curve.overLengths()));
    retention = Retention.of(context, fleet);
    boolean byYear =
        curve.differsBy().contains(Domain.Axis.YEAR)
            || (byLength.isPresent() && growth.orElseThrow().changes(frame));
    boolean flat =
        !settings.has("selectivity") && !settings.has("selectivity_of") && !cut && !limited;
    differsOver =
        new Domain(
            byYear ? List.copyOf(fleet.activeYears()) : List.of(),
            curve.differsBy().contains(Domain.Axis.SEX) || limited || byLength.isPresent()
                ? frame.sexes()
                : List.of(),
            flat ? List.of() : frame.bins());
  }

  /** Returns the years and sexes for which selectivity is reported; no bins if it is flat. */
  public Domain differsOver() {
    return differsOver;
  }

  public boolean isFlat() {
    return differsOver.bins().isEmpty();
  }

  public Optional<Retention> retention() {
    return retention;
  }

  /** Returns a part of its selectivity over the model's bins, after a fraction of the year. */
  public Real[] selectivity(Part part, int year, int sex, double timing) {
    Real[] own = byBin(part, year, sex);
    return byLength.isPresent() || sortsByLength(part)
        ? products.times(
            own, growth.orElseThrow().meanOf(byLength(part, year, sex), year, sex, timing))
        : own;
  }

  public Real[] byBin(Part part, int year, int sex) {
    Real[] all = byBin.at(year, sex);
    if (retention.isEmpty()) {
      return part == Part.DISCARDED ? Reals.filled(all.length, Real.ZERO) : all;
    }
    return part == Part.ALL || sortsByLength(part)
        ? all
        : products.times(all, sorted(part, year, sex));
  }

  public Real[] byLength(Part part, int year, int sex) {
    Real[] all = byLength.isPresent() ? byLength.get().at(year, sex) : allLengths;
    return sortsByLength(part) ? products.times(all, sorted(part, year, sex)) : all;
  }

  /** Returns the mean of some weights by length, over the fish of each age that it takes. */
  Real[] meanWeight(Real[] atLength, Part part, int year, int sex, double timing) {
    Real[] selected = byLength(part, year, sex);
    Real[] weighed =
        growth.orElseThrow().meanOf(products.times(selected, atLength), year, sex, timing);
    Real[] counted = growth.orElseThrow().meanOf(selected, year, sex, timing);
    return products.ratio(weighed, counted);
  }

  private boolean sortsByLength(Part part) {
    return part != Part.ALL && retention.isPresent() && retention.get().overLengths();
  }

  private Real[] sorted(Part part, int year, int sex) {
    Real[] kept = retention.orElseThrow().kept().at(year, sex);
    return part == Part.RETAINED ? kept : products.complement(kept);
  }

  /** Returns the fleet whose selectivity curve a fleet has. */
  private static FleetData owner(ModelContext context, FleetData fleet, List<FleetData> fleets) {
    Settings settings = fleet.settings();
    if (!settings.has("selectivity_of")) {
      return fleet;
    }
    List<FleetData> owners =
        fleets.stream().filter(other -> other.settings().has("selectivity")).toList();
    Optional<FleetData> owner =
        owners.stream()
            .filter(other -> other.name().equals(settings.text("selectivity_of")))
            .findFirst();
    if (owner.isEmpty() || settings.has("selectivity")) {
      context.reject(
          settings
              .location("selectivity_of")
              .problem(
                  "selectivity_of takes the place of selectivity, and names a fleet that has one: "
                      + owners.stream().map(FleetData::name).toList()));
    }
    return owner.orElse(fleet);
  }

  private static void check(ModelContext context, FleetData fleet) {
    Settings settings = fleet.settings();
    boolean cut = settings.has("above_length");
    if (cut && fleet.frame().isAgeStructured() && fleet.growth().isEmpty()) {
      context.reject(
          settings
              .location("above_length")
              .problem(
                  "above_length needs population.growth; or give the share of each age that is"
                      + " large enough in a column of biology.csv, and name it as 'vulnerable'"));
    }
    double shortest = fleet.growth().map(LengthAtAge::edges).orElse(fleet.frame().bins()).get(0);
    // Any limit on an index by age also gives its ages one catchability.
    boolean byAge = FleetData.rows(fleet.index()).stream().anyMatch(row -> row.has("age"));
    if (cut
        && settings.number("above_length") < shortest
        && (!byAge || settings.has("selectivity"))) {
      settings.noEffect("above_length", "the first length class starts at " + Row.format(shortest));
    }
    if (!settings.has("selectivity")) {
      for (String key : List.of("selectivity_by", "selectivity_reference", "selectivity_scaling")) {
        settings.noEffect(key, "this fleet has no selectivity curve of its own");
      }
    }
  }

  /** Returns the share of each length class that is above the fleet's smallest length. */
  private static Real[] above(Settings settings, List<Double> edges) {
    double smallest =
        settings.has("above_length") ? settings.number("above_length") : Double.NEGATIVE_INFINITY;
    return Reals.of(
        edges.size(),
        i ->
            Real.of(
                Math.max(0, Math.min(1, 1 + (edges.get(i) - smallest) / Frame.width(edges, i)))));
  }
}
