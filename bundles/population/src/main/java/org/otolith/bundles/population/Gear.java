package org.otolith.bundles.population;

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

/**
 * Which fish a fleet takes. In an age-structured model with growth, selectivity at age is {@code
 * byBin} times the mean of {@code byLength} over the lengths of that age.
 *
 * @param selectivity over the model's bins, with everything that limits the fleet
 * @param byLength over the length classes of the growth curve; ones unless the fleet selects on
 *     them
 * @param differsOver the years and sexes for which selectivity is reported; no bins if it is flat
 */
record Gear(Schedule selectivity, Schedule byBin, Schedule byLength, Domain differsOver) {
  static List<Gear> of(
      ModelContext context, Frame frame, Optional<LengthAtAge> growth, List<FleetData> fleets) {
    Map<String, Shape> shapes = new HashMap<>();
    List<Gear> gears = new ArrayList<>();
    List<FleetData> owners = fleets.stream().map(fleet -> owner(context, fleet, fleets)).toList();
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
      Shape shape = shapes.computeIfAbsent(owner.name(), name -> Shape.of(context, owner, years));
      gears.add(of(context, frame, growth, fleets.get(i), shape));
    }
    return gears;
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

  private static Gear of(
      ModelContext context,
      Frame frame,
      Optional<LengthAtAge> growth,
      FleetData fleet,
      Shape shape) {
    Settings settings = fleet.settings();
    boolean cut = settings.has("above_length");
    if (cut && frame.isAgeStructured() && growth.isEmpty()) {
      context.reject(
          settings
              .location("above_length")
              .problem(
                  "above_length needs population.growth; or give the share of each age that is"
                      + " large enough in a column of biology.csv, and name it as 'vulnerable'"));
    }
    double shortest = growth.map(LengthAtAge::edges).orElse(frame.bins()).get(0);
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
    Real[] inSize =
        frame.isAgeStructured()
            ? Reals.filled(frame.binCount(), Real.ONE)
            : above(settings, frame.bins());
    Real[] inRange =
        Reals.of(
            inSize.length,
            bin -> fleet.bins().contains(frame.bins().get(bin)) ? inSize[bin] : Real.ZERO);
    boolean limited = settings.has("vulnerable");
    Schedule byBin =
        frame.remembered(
            (year, sex) -> {
              Real[] values =
                  shape.overLengths()
                      ? inRange
                      : Reals.times(inRange, shape.values().at(year, sex));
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
    Real[] large = above(settings, growth.map(LengthAtAge::edges).orElse(frame.bins()));
    Schedule byLength =
        (year, sex) ->
            shape.overLengths() ? Reals.times(large, shape.values().at(year, sex)) : large;

    boolean throughGrowth = growth.isPresent() && (cut || shape.overLengths());
    Schedule selectivity = byBin;
    if (throughGrowth) {
      Schedule mean =
          frame.remembered((year, sex) -> growth.get().meanOf(sex, byLength.at(year, sex)));
      int first = frame.years().first();
      selectivity =
          frame.remembered(
              (year, sex) ->
                  Reals.times(byBin.at(year, sex), mean.at(shape.byYear() ? year : first, sex)));
    }
    boolean flat =
        !settings.has("selectivity") && !settings.has("selectivity_of") && !cut && !limited;
    Domain differs =
        new Domain(
            shape.byYear() ? List.copyOf(fleet.activeYears()) : List.of(),
            shape.bySex() || limited || throughGrowth ? frame.sexes() : List.of(),
            flat ? List.of() : frame.bins());
    return new Gear(selectivity, byBin, byLength, differs);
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

  boolean isFlat() {
    return differsOver.bins().isEmpty();
  }
}
