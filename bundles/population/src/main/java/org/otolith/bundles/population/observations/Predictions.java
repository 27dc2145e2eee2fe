package org.otolith.bundles.population.observations;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.otolith.api.math.Real;
import org.otolith.api.plugin.Settings;
import org.otolith.bundles.population.cycle.Part;
import org.otolith.bundles.population.cycle.Removal;
import org.otolith.bundles.population.cycle.Season;
import org.otolith.bundles.population.cycle.Transfer;
import org.otolith.bundles.population.cycle.Year;
import org.otolith.bundles.population.fleets.Fleet;
import org.otolith.bundles.population.growth.LengthAtAge;
import org.otolith.bundles.population.math.Amounts;
import org.otolith.bundles.population.math.Reals;
import org.otolith.bundles.population.model.Model;
import org.otolith.bundles.population.stock.Seasons;

/** What one fleet would find of one stock in one year. */
public record Predictions(Model model, Fleet fleet, Year now, int year) implements Findings {
  /** A time at which it samples, with that time's share of its sampling; NaN is a season's mean. */
  private record Visit(int season, double fraction, double share) {}

  @Override
  public Real[] catches(int sex) {
    List<Fleet> summed = summed();
    return summed.isEmpty() ? catchesOf(fleet, sex) : sum(summed, other -> catchesOf(other, sex));
  }

  @Override
  public List<Fleet> summed() {
    List<String> names = fleet.data().summed();
    return names.isEmpty()
        ? List.of()
        : model.fleets().stream().filter(other -> names.contains(other.name())).toList();
  }

  @Override
  public Real[] catchesOf(Fleet fishery, int sex) {
    return new Predictions(model, fishery, now, year)
        .caught(fleet.data().part("catch"), fleet.data().inWeight("catch"), sex);
  }

  public Real[] caught(Part part, boolean inWeight, int sex) {
    return overSeasons(
        season ->
            ofSex(
                inWeight
                    ? now.weight(fleet.fishery(), season, part)
                    : now.caught(fleet.fishery(), season, part),
                sex));
  }

  @Override
  public Real[] index(int sex) {
    return switch (fleet.data().settings().child("index").text("of")) {
      case "recruits" ->
          Reals.times(ofSex(now.conditions().total(Season::recruitShares), sex), now.recruits());
      case "spawners" -> ofSex(now.spawning(now.conditions().ssb()), sex);
      default -> overVisits(visit -> Reals.times(perFish(visit, sex), numbers(visit, sex)));
    };
  }

  /** Returns what one fish adds to {@link #index} at its first visit. */
  public Real[] perFish(int sex) {
    return perFish(visits().get(0), sex);
  }

  /** Returns the weight of one fish that it keeps at its first visit. */
  public Real[] weights(int sex) {
    return fleet.weights(model.traits(), Part.RETAINED, year, sex, timing(visits().get(0)));
  }

  /**
   * Returns a part of its selectivity; where intensity has a pattern of its own, its relative F.
   */
  public Real[] selectivity(Part part, int sex) {
    return selectivity(part, visits().get(0), sex);
  }

  @Override
  public Real[] ages(int sex) {
    Part part = fleet.data().part("age_comp");
    Real[] truth = fishes() ? caught(part, false, sex) : selected(part, sex);
    Optional<Real[][]> misreading = model.structure().ageingError();
    return misreading.isPresent() && fleet.data().settings().child("age_comp").flag("ageing_error")
        ? Reals.through(truth, misreading.get())
        : truth;
  }

  @Override
  public Real[] lengths(int sex) {
    Part part = fleet.data().part("length_comp");
    Optional<LengthAtAge> growth = model.traits().growth();
    if (growth.isEmpty()) {
      return fishes() ? caught(part, false, sex) : selected(part, sex);
    }
    Real[] byAge = fleet.gear().byBin(part, year, sex);
    Real[] met =
        fishes()
            ? overSeasons(
                season ->
                    Reals.through(
                        Reals.times(
                            byAge, ofSex(removal(season).intensity().times(now.mean(season)), sex)),
                        growth.get().key(year, sex, timing(new Visit(season, Double.NaN, 1)))))
            : overVisits(
                visit ->
                    Reals.through(
                        Reals.times(byAge, numbers(visit, sex)),
                        growth.get().key(year, sex, timing(visit))));
    return Reals.times(met, fleet.gear().byLength(part, year, sex));
  }

  private boolean fishes() {
    return fleet.fishery() >= 0
        && fleet.extent().seasons().stream()
            .anyMatch(season -> !removal(season).intensity().isZero());
  }

  private Removal removal(int season) {
    return now.season(season).fisheries().get(fleet.fishery());
  }

  private Real[] selected(Part part, int sex) {
    return overVisits(
        visit ->
            Reals.times(
                fleet.gear().selectivity(part, year, sex, timing(visit)), numbers(visit, sex)));
  }

  private Real[] perFish(Visit visit, int sex) {
    Part part = fleet.data().part("index");
    Real[] selected = selectivity(part, visit, sex);
    return fleet.data().inWeight("index")
        ? Reals.times(selected, fleet.weights(model.traits(), part, year, sex, timing(visit)))
        : selected;
  }

  private Real[] selectivity(Part part, Visit visit, int sex) {
    if (fleet.ownPattern()) {
      Removal removal = removal(visit.season);
      int area = fleet.extent().areas().get(0);
      Real[] all = model.frame().cells().of(removal.rate(Part.ALL), area, sex);
      if (!Reals.areZero(all)) {
        Settings settings = fleet.data().settings();
        boolean ofSum =
            settings.has("index")
                && settings.child("index").has("relative_to")
                && settings.child("index").text("relative_to").equals("sum");
        return Reals.times(
            model.frame().cells().of(removal.rate(part), area, sex),
            (ofSum ? Real.sum(all) : Reals.largest(all)).reciprocal());
      }
    }
    return fleet.gear().selectivity(part, year, sex, timing(visit));
  }

  private Real[] numbers(Visit visit, int sex) {
    boolean mean = Double.isNaN(visit.fraction);
    Amounts alive =
        mean ? now.mean(visit.season) : now.alive(new Seasons.Moment(visit.season, visit.fraction));
    Optional<Transfer> movement = now.season(visit.season).movement();
    if (movement.isPresent() && fleet.data().settings().flag("after_movement")) {
      alive = movement.get().apply(alive);
    }
    return mean ? Reals.times(ofSex(alive, sex), Real.of(visit.share)) : ofSex(alive, sex);
  }

  private List<Visit> visits() {
    Seasons seasons = model.frame().seasons();
    if (!Double.isNaN(fleet.timing())) {
      Seasons.Moment moment = seasons.at(fleet.timing());
      return List.of(new Visit(moment.season(), moment.fraction(), 1));
    }
    List<Visit> visits = new ArrayList<>();
    for (int season : fleet.extent().seasons()) {
      visits.add(new Visit(season, Double.NaN, seasons.share(season, fleet.extent().seasons())));
    }
    return visits;
  }

  private double timing(Visit visit) {
    return model
        .frame()
        .seasons()
        .timing(
            new Seasons.Moment(visit.season, Double.isNaN(visit.fraction) ? 0.5 : visit.fraction));
  }

  private Real[] ofSex(Amounts amounts, int sex) {
    return model.frame().cells().sum(amounts, fleet.extent().areas(), sex);
  }

  private Real[] overSeasons(Function<Integer, Real[]> part) {
    return sum(fleet.extent().seasons(), part);
  }

  private Real[] overVisits(Function<Visit, Real[]> part) {
    return sum(visits(), part);
  }

  private static <T> Real[] sum(List<T> all, Function<T, Real[]> part) {
    Real[] total = part.apply(all.get(0));
    for (int i = 1; i < all.size(); i++) {
      total = Reals.plus(total, part.apply(all.get(i)));
    }
    return total;
  }
}
