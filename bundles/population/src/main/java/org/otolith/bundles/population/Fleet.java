package org.otolith.bundles.population;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.otolith.api.input.InputException;
import org.otolith.api.math.Real;
import org.otolith.api.model.ModelContext;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Fishing;
import org.otolith.api.population.Population;
import org.otolith.api.population.Schedule;

/**
 * A fishery or a survey.
 *
 * @param intensity zero for a survey
 * @param timing the fraction of the year gone when it samples; NaN for the year's mean numbers
 * @param ownPattern whether its intensity differs by bin, and so is part of its selectivity
 */
record Fleet(
    FleetData data,
    Gear gear,
    Schedule intensity,
    Schedule fishingMortality,
    double timing,
    boolean ownPattern) {
  static Fleet of(
      ModelContext context,
      FleetData data,
      Gear gear,
      List<FleetData> all,
      List<Fleet> earlier,
      Rough rough) {
    Frame frame = data.frame();
    Settings settings = data.settings();
    double timing = data.fishes() ? Double.NaN : 0;
    if (settings.has("timing")) {
      timing =
          Timing.word(settings).equals("mean")
              ? Double.NaN
              : Timing.fraction(context, settings, "mean");
    }
    if (!data.fishes()) {
      Real[] none = Reals.filled(frame.binCount(), Real.ZERO);
      return new Fleet(data, gear, (year, sex) -> none, (year, sex) -> none, timing, false)
          .explained();
    }
    Operations operations = new Operations(context, data, all, rough);
    Schedule intensity =
        settings.has("fishing_of")
            ? sharedIntensity(settings, earlier)
            : frame.remembered(
                settings
                    .service("fishing", Fishing.class)
                    .intensity(context, settings.child("fishing"), operations));
    Schedule mortality =
        frame.remembered(
            (year, sex) -> Reals.times(intensity.at(year, sex), gear.selectivity().at(year, sex)));
    boolean ownPattern =
        frame.years().stream()
            .anyMatch(year -> Stream.of(intensity.at(year, 0)).distinct().count() > 1);
    return new Fleet(data, gear, intensity, mortality, timing, ownPattern).explained();
  }

  /** Returns this fleet, having marked the keys that nothing of it depends on. */
  private Fleet explained() {
    Settings settings = data.settings();
    int last = data.frame().sexCount() - 1;
    boolean hasIndex = !FleetData.rows(data.index()).isEmpty();
    boolean samplesUnfished =
        Stream.of(data.ages(), data.lengths())
            .flatMap(Optional::stream)
            .flatMap(series -> series.years().stream())
            .anyMatch(year -> !fishesIn(year, 0) && !fishesIn(year, last));
    boolean asItFishes = fishes() && Double.isNaN(timing);
    if (!hasIndex && !samplesUnfished && !asItFishes) {
      settings.noEffect(
          "timing",
          "it is when an index or a survey's samples are taken, and this fleet has neither; a"
              + " fishery's catch and its samples span the whole year");
    }
    if (!fishes() && !(hasIndex && data.inWeight("index"))) {
      settings.noEffect("weight_column", "this survey has no index in weight");
    }
    if (!settings.has("fishing")) {
      settings.noEffect(
          "years",
          "it gives the years of free fishing, and this fleet "
              + (fishes() ? "shares another's" : "does not fish"));
    }
    return this;
  }

  private static Schedule sharedIntensity(Settings settings, List<Fleet> earlier) {
    List<Fleet> fisheries = earlier.stream().filter(Fleet::fishes).toList();
    List<String> names = fisheries.stream().map(Fleet::name).toList();
    int owner = names.indexOf(settings.text("fishing_of"));
    if (owner < 0 || settings.has("fishing")) {
      throw new InputException(
          settings.location("fishing_of"),
          "fishing_of takes the place of fishing, and names an earlier fleet that fishes: "
              + names);
    }
    return fisheries.get(owner).intensity();
  }

  String name() {
    return data.name();
  }

  boolean fishes() {
    return data.fishes();
  }

  boolean fishesIn(int year, int sex) {
    return !Stream.of(intensity.at(year, sex)).allMatch(Real::isZero);
  }

  /** Returns its selectivity; where intensity has a pattern of its own, F over the highest F. */
  Real[] selectivity(int year, int sex) {
    return ownPattern && fishesIn(year, sex)
        ? Reals.overLargest(fishingMortality.at(year, sex))
        : gear.selectivity().at(year, sex);
  }

  /** Returns the weight of one fish that it takes. */
  Real[] weights(int year, int sex) {
    Optional<LengthAtAge> growth = data.growth();
    Optional<Population.Values> byLength = growth.flatMap(LengthAtAge::weights);
    if (growth.isEmpty() || byLength.isEmpty()) {
      return Real.of(data.weights(year, sex));
    }
    Real[] selected = gear.byLength().at(year, sex);
    Real[] weighed =
        growth.get().meanOf(sex, Reals.times(selected, Real.of(byLength.get().at(year, sex))));
    Real[] counted = growth.get().meanOf(sex, selected);
    // The constant only keeps an age that is wholly too small for the gear from giving 0 / 0.
    return Reals.of(weighed.length, age -> weighed[age].dividedBy(counted[age].plus(1e-30)));
  }
}
