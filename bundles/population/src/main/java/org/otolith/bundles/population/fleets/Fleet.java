package org.otolith.bundles.population.fleets;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.input.InputException;
import org.otolith.api.math.Real;
import org.otolith.api.model.ModelContext;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Schedule;
import org.otolith.bundles.population.cycle.Part;
import org.otolith.bundles.population.cycle.Removal;
import org.otolith.bundles.population.growth.Traits;
import org.otolith.bundles.population.math.Amounts;
import org.otolith.bundles.population.math.Reals;
import org.otolith.bundles.population.stock.Cells;
import org.otolith.bundles.population.stock.Frame;
import org.otolith.bundles.population.stock.Seasons;
import org.otolith.bundles.population.stock.Timing;

/**
 * A fishery, a survey, or an observer of a fishery's catch.
 *
 * @param source the fleet that catches its fish: itself, unless it observes another
 * @param intensity that of the source, if it fishes
 * @param fishery the source's place among those that fish, or -1
 * @param timing the fraction of the year gone when it samples; NaN for its seasons' mean numbers
 */
public record Fleet(
    FleetData data,
    FleetData source,
    Gear gear,
    Extent extent,
    Optional<Intensity> intensity,
    int fishery,
    double timing) {
  /**
   * Returns the fleets, in the order of the model file.
   *
   * @param rough an intensity that would about take a fleet's catch in a cell
   */
  public static List<Fleet> of(
      ModelContext context,
      List<FleetData> all,
      List<Gear> gears,
      BiFunction<FleetData, Cell, Double> rough) {
    List<Fleet> fleets = new ArrayList<>();
    int fisheries = 0;
    for (int i = 0; i < all.size(); i++) {
      FleetData data = all.get(i);
      Settings settings = data.settings();
      checkSum(data, all.subList(0, i));
      Fleet fleet;
      if (settings.has("catch_of")) {
        Fleet source = fleets.get(earlierFishery(settings, "catch_of", all.subList(0, i)));
        Extent extent = data.extent().within(source.extent);
        if (extent.seasons().isEmpty() || extent.areas().isEmpty()) {
          throw new InputException(
              settings.location("catch_of"),
              source.name() + " does not fish in these seasons and areas");
        }
        fleet =
            new Fleet(
                data,
                source.data,
                source.gear,
                extent,
                source.intensity,
                source.fishery,
                timing(context, data, true));
      } else {
        double timing = timing(context, data, data.fishes());
        Optional<Intensity> intensity = Optional.empty();
        if (settings.has("fishing_of")) {
          intensity =
              fleets.get(earlierFishery(settings, "fishing_of", all.subList(0, i))).intensity;
        } else if (data.fishes()) {
          intensity =
              Optional.of(
                  Intensity.of(
                      context,
                      data,
                      new FishingRecord(context, data, all, cell -> rough.apply(data, cell))));
        }
        fleet =
            new Fleet(
                data,
                data,
                gears.get(i),
                data.extent(),
                intensity,
                data.fishes() ? fisheries++ : -1,
                timing);
      }
      fleet.explain(context);
      fleets.add(fleet);
    }
    return fleets;
  }

  /** Returns the place of the fleet that a key names, in place of fishing of the fleet's own. */
  static int earlierFishery(Settings settings, String key, List<FleetData> earlier) {
    int place = earlier.stream().map(FleetData::name).toList().indexOf(settings.text(key));
    if (place < 0
        || !earlier.get(place).fishes()
        || settings.has("fishing")
        || (settings.has("fishing_of") && settings.has("catch_of"))) {
      throw new InputException(
          settings.location(key),
          key
              + " takes the place of fishing, and names an earlier fleet that fishes: "
              + earlier.stream().filter(FleetData::fishes).map(FleetData::name).toList());
    }
    return place;
  }

  private static void checkSum(FleetData data, List<FleetData> earlier) {
    List<String> summed = data.summed();
    if (summed.isEmpty()) {
      return;
    }
    List<String> known =
        earlier.stream()
            .filter(other -> other.fishes() && other.catches().isPresent())
            .map(FleetData::name)
            .toList();
    if (data.fishes()
        || data.settings().has("catch_of")
        || !known.containsAll(summed)
        || Set.copyOf(summed).size() < summed.size()) {
      throw new InputException(
          data.settings().child("catch").location("sum_of"),
          "sum_of is for a fleet that does not fish, and names earlier fleets that have a catch, each once: "
              + known);
    }
  }

  public String name() {
    return data.name();
  }

  public boolean fishes() {
    return data.fishes();
  }

  public boolean ownPattern() {
    return intensity.isPresent() && intensity.get().ownPattern();
  }

  /** Returns whether its own catches give its intensity, and so have no likelihood. */
  public boolean isSolved() {
    return intensity.isPresent()
        && intensity.get().solving().isPresent()
        && intensity.get().owner().equals(name());
  }

  public boolean fishesIn(int year, int sex) {
    return intensity.isPresent() && !Reals.areZero(intensity.get().values().at(year, sex));
  }

  /** Returns what a fishery does in a season, before any multiplier that is solved for. */
  public Removal removal(Traits traits, int year, int season) {
    Frame frame = data.frame();
    Cells cells = frame.cells();
    double middle = frame.seasons().timing(new Seasons.Moment(season, 0.5));
    Amounts none = cells.zeros();
    if (!extent.seasons().contains(season)) {
      return new Removal(none, none, none, none, none, none);
    }
    Amounts own =
        cells
            .in(extent.areas(), sex -> intensity.orElseThrow().values().at(year, sex))
            .times(Real.of(frame.seasons().share(season, extent.seasons())));
    Function<Part, Amounts> rate =
        part -> own.times(cells.everywhere(sex -> gear.selectivity(part, year, sex, middle)));
    Function<Part, Amounts> weight =
        part -> cells.everywhere(sex -> weights(traits, part, year, sex, middle));
    Amounts retained = rate.apply(Part.RETAINED);
    if (gear.retention().isEmpty()) {
      return new Removal(own, retained, retained, none, weight.apply(Part.RETAINED), none);
    }
    Amounts discarded = rate.apply(Part.DISCARDED);
    Retention retention = gear.retention().get();
    Amounts dying = cells.everywhere(sex -> retention.dying().at(year, sex));
    return new Removal(
        own,
        retention.tabulated() && Retention.isAll(dying)
            ? rate.apply(Part.ALL)
            : retained.plus(discarded.times(dying)),
        retained,
        discarded,
        weight.apply(Part.RETAINED),
        weight.apply(Part.DISCARDED));
  }

  /** Returns the weight of one fish that it takes after a fraction of the year. */
  public Real[] weights(Traits traits, Part part, int year, int sex, double when) {
    Optional<Schedule> byLength = traits.fleetWeight();
    if (part == Part.DISCARDED && discardsWeighTheRest(traits)) {
      return Retention.weightOfTheRest(
          gear.retention().orElseThrow().kept().at(year, sex),
          source.weights(traits, Part.ALL, year, sex, when),
          source.weights(traits, Part.RETAINED, year, sex, when));
    }
    return byLength.isPresent()
        ? gear.meanWeight(byLength.get().at(year, sex), part, year, sex, when)
        : source.weights(traits, part, year, sex, when);
  }

  /** Returns whether its discards weigh what its landings leave of the weight of its catch. */
  public boolean discardsWeighTheRest(Traits traits) {
    return gear.retention().isPresent()
        && gear.retention().get().tabulated()
        && traits.fleetWeight().isEmpty()
        && source.settings().has("retained_weight_column")
        && !source.settings().has("discard_weight_column");
  }

  private static double timing(ModelContext context, FleetData data, boolean ofCatch) {
    Settings settings = data.settings();
    Seasons seasons = data.frame().seasons();
    if (!settings.has("timing")) {
      return ofCatch
          ? Double.NaN
          : seasons.timing(new Seasons.Moment(data.extent().seasons().get(0), 0));
    } else if (Timing.word(settings).equals("mean")) {
      return Double.NaN;
    }
    double timing = Timing.fraction(context, settings, "mean");
    if (!data.extent().seasons().contains(seasons.at(timing).season())) {
      context.reject(
          settings
              .location("timing")
              .problem(
                  "timing is a fraction of the whole year, and "
                      + Row.format(timing)
                      + " is in "
                      + seasons.names().get(seasons.at(timing).season())
                      + ", not in the fleet's seasons"));
    }
    return timing;
  }

  /**
   * Marks the keys that nothing of this fleet depends on, and refuses a part that it cannot have.
   */
  private void explain(ModelContext context) {
    Settings settings = data.settings();
    int last = data.frame().sexCount() - 1;
    boolean hasIndex = !FleetData.rows(data.index()).isEmpty();
    boolean samplesUnfished =
        Stream.of(data.ages(), data.lengths())
            .flatMap(Optional::stream)
            .flatMap(series -> series.years().stream())
            .anyMatch(year -> !fishesIn(year, 0) && !fishesIn(year, last));
    boolean asItFishes = fishery >= 0 && Double.isNaN(timing);
    if (!hasIndex && !samplesUnfished && !asItFishes) {
      settings.noEffect(
          "timing",
          "it is when an index or a survey's samples are taken, and this fleet has neither; a"
              + " fishery's catch and its samples span the whole year");
    }
    if (data.frame().areas().size() < 2 || extent.areas().size() == data.frame().areas().size()) {
      settings.noEffect("after_movement", "it samples the whole range, wherever the fish are");
    }
    if (settings.has("catch_of")) {
      for (String key : List.of(data.frame().binName() + "s", "weight_column")) {
        settings.noEffect(
            key, "it observes the catch of " + source.name() + ", whose gear and weights it has");
      }
    } else if (!fishes() && !(hasIndex && data.inWeight("index"))) {
      settings.noEffect("weight_column", "this survey has no index in weight");
    }
    if (!settings.has("fishing")) {
      settings.noEffect(
          "years",
          "it gives the years of free fishing, and this fleet "
              + (fishes() ? "shares another's" : "does not fish"));
    }
    for (String series : List.of("catch", "index", "age_comp", "length_comp")) {
      boolean ofOthers = series.equals("catch") && !data.summed().isEmpty();
      if (settings.has(series) && gear.retention().isEmpty() && !ofOthers) {
        if (data.part(series) == Part.DISCARDED && !source.activeYears().isEmpty()) {
          context.reject(
              settings
                  .child(series)
                  .location("part")
                  .problem(
                      "there are no discards to observe, since "
                          + source.name()
                          + (source.fishes() ? " has no retention" : " does not fish")));
        }
        settings.child(series).noEffect("part", "nothing is discarded");
      }
    }
  }
}
