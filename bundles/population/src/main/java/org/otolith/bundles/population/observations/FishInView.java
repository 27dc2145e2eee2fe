package org.otolith.bundles.population.observations;

import java.util.List;
import java.util.stream.IntStream;
import org.otolith.api.math.Real;
import org.otolith.api.model.ModelContext;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Observation;
import org.otolith.api.population.Schedule;
import org.otolith.api.population.Stock;
import org.otolith.bundles.population.cycle.Part;
import org.otolith.bundles.population.cycle.Season;
import org.otolith.bundles.population.fleets.Fleet;
import org.otolith.bundles.population.math.Amounts;
import org.otolith.bundles.population.model.Model;
import org.otolith.bundles.population.model.Past;

/** The fish of some areas, as another kind of observation sees them. */
public record FishInView(Model model, Past past, List<Integer> places) implements Observation.Fish {
  public static final Option OPTION =
      Option.mapOf(
          Option.service(
              "observations", "Further kinds of data, under any names.", Observation.class));

  /** Has each of the model file's further observations fitted. */
  public static void fit(ModelContext context, Settings population, Model model, Past past) {
    if (population.has("observations")) {
      Settings all = population.child("observations");
      FishInView fish = new FishInView(model, past, model.frame().cells().allAreas());
      all.keys()
          .forEach(
              name -> all.service(name, Observation.class).fit(context, all.child(name), fish));
    }
  }

  @Override
  public Stock stock() {
    return model.frame();
  }

  @Override
  public List<String> areas() {
    return model.frame().areas();
  }

  @Override
  public Observation.Fish in(String area) {
    return new FishInView(model, past, List.of(placeOf(area, areas())));
  }

  @Override
  public Schedule numbers(double timing) {
    return (year, sex) -> here(past.in(year).alive(model.frame().seasons().at(timing)), sex);
  }

  @Override
  public Schedule weight(double timing) {
    return (year, sex) -> model.traits().weight("weight", year, sex, timing);
  }

  @Override
  public Schedule maturity() {
    return model.traits()::maturity;
  }

  @Override
  public Schedule naturalMortality() {
    return model.naturalMortality();
  }

  @Override
  public Schedule fishingMortality() {
    return places.size() > 1
        ? past.fishingMortality()
        : (year, sex) -> here(past.in(year).conditions().total(Season::fishing), sex);
  }

  @Override
  public List<String> fisheries() {
    return model.fisheries().stream().map(Fleet::name).toList();
  }

  @Override
  public Schedule landed(String fishery) {
    int place = placeOf(fishery, fisheries());
    return (year, sex) ->
        here(
            IntStream.range(0, past.in(year).seasons())
                .mapToObj(season -> past.in(year).caught(place, season, Part.RETAINED))
                .reduce(Amounts::plus)
                .orElseThrow(),
            sex);
  }

  @Override
  public Real ssb(int year) {
    return Real.sum(here(past.in(year).spawning(past.in(year).conditions().ssb()), 0));
  }

  private Real[] here(Amounts amounts, int sex) {
    return model.frame().cells().sum(amounts, places, sex);
  }

  private static int placeOf(String name, List<String> names) {
    if (!names.contains(name)) {
      throw new IllegalArgumentException("'" + name + "' is none of " + names);
    }
    return names.indexOf(name);
  }
}
