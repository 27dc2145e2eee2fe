package org.otolith.bundles.population.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.otolith.api.math.Real;
import org.otolith.api.population.Population;
import org.otolith.api.population.PopulationBuilder;
import org.otolith.api.population.Recruitment;
import org.otolith.api.population.Schedule;
import org.otolith.bundles.population.cycle.Conditions;
import org.otolith.bundles.population.cycle.Part;
import org.otolith.bundles.population.cycle.Spawning;
import org.otolith.bundles.population.fleets.Fleet;
import org.otolith.bundles.population.growth.LifeCycle;
import org.otolith.bundles.population.math.Amounts;
import org.otolith.bundles.population.math.Products;
import org.otolith.bundles.population.math.Reals;
import org.otolith.bundles.population.model.Model;
import org.otolith.bundles.population.model.Past;
import org.otolith.bundles.population.observations.Predictions;
import org.otolith.bundles.population.recruits.Recruits;
import org.otolith.bundles.population.stock.Cells;
import org.otolith.bundles.population.stock.Frame;

/** Copies a model made from constants into a {@link Population}. */
public record PopulationView(Model model, Past past) {
  /**
   * Returns all of it but the model's own dynamics.
   *
   * @param indices what one fish adds to each fleet's index, by name
   * @param scales for a year, what turns each fishery's weights into the unit of the catch data
   */
  public PopulationBuilder build(
      List<Integer> fbarBins,
      Map<String, Schedule> indices,
      IntFunction<List<Amounts>> scales,
      Population.Recruits recruits) {
    Frame frame = model.frame();
    Cells cells = frame.cells();
    List<Population.Fleet> fleets = new ArrayList<>();
    for (Fleet fleet : model.fleets()) {
      IntFunction<Predictions> in = year -> new Predictions(model, fleet, past.in(year), year);
      fleets.add(
          new Population.Fleet(
              fleet.name(),
              fleet.fishes(),
              plain(past.fishingMortality(fleet)),
              plain((year, sex) -> in.apply(year).selectivity(Part.ALL, sex)),
              plain((year, sex) -> in.apply(year).weights(sex)),
              fleet.data().inWeight("catch"),
              fleet.timing(),
              Optional.ofNullable(indices.get(fleet.name())).map(this::plain),
              Optional.of(fleet)
                  .filter(Fleet::fishes)
                  .map(
                      own ->
                          plain(
                              (year, sex) ->
                                  Reals.times(
                                      in.apply(year).caught(Part.RETAINED, true, sex),
                                      cells.of(scales.apply(year).get(own.fishery()), 0, sex)))),
              fleet.isSolved()));
    }
    LifeCycle life = model.structure().life();
    int last = frame.fitted().last();
    PopulationBuilder view =
        Population.builder(
                frame.isAgeStructured() ? Population.Structure.AGE : Population.Structure.LENGTH,
                frame.fitted(),
                frame.bins())
            .sexes(frame.sexes())
            .numbers(plain(past::numbers))
            .naturalMortality(plain(model.naturalMortality()))
            .weight(plain((year, sex) -> model.traits().weight("weight", year, sex, 0)))
            .maturity(plain(model.traits()::maturity))
            .ssb(spawning(Conditions::ssb))
            .fleets(fleets)
            .transition(
                Stream.of(life.transitions(last, frame.sexCount()))
                    .map(Reals::values)
                    .toArray(double[][][]::new))
            .recruitShares(
                Reals.values(
                    Reals.rows(frame.sexCount(), sex -> life.recruitShares().at(last, sex))))
            .fbarBins(fbarBins)
            .recruitment(recruits);
    model.structure().ageingError().map(Reals::values).ifPresent(view::ageingError);
    return view;
  }

  public Population.Recruits recruits() {
    Recruits process = model.recruits();
    Recruitment.Relation relation = process.relation();
    double[] byYear =
        model.frame().fitted().stream()
            .mapToDouble(year -> past.in(year).recruits().value())
            .toArray();
    boolean walk = relation.logUnfished().isEmpty() && !relation.usesSpawners();
    int last = model.frame().fitted().last();
    return new Population.Recruits(
        byYear,
        spawning(Conditions::spawners),
        process.lag(),
        walk ? spawners -> byYear[byYear.length - 1] : process.lastingMedian(),
        relation.usesSpawners(),
        process.sd(last).value(),
        relation.persistence().value(),
        walk ? 0 : process.lastDeviation().value());
  }

  /** With seasons or areas, the output is what each fish of the year's start goes on to give. */
  private Population.Spawning spawning(Function<Conditions, Spawning> measure) {
    Cells cells = model.frame().cells();
    IntFunction<Spawning> in = year -> measure.apply(past.in(year).conditions());
    if (cells.areas() == 1 && model.frame().seasons().count() == 1) {
      return new Population.Spawning(
          plain((year, sex) -> cells.of(in.apply(year).output(), 0, sex)),
          plain((year, sex) -> cells.of(in.apply(year).fBefore(), 0, sex)),
          plain((year, sex) -> cells.of(in.apply(year).mBefore(), 0, sex)));
    }
    double[] none = new double[cells.bins()];
    Population.Values output =
        plain(
            (year, sex) ->
                new Products()
                    .ratio(
                        cells.sum(past.in(year).spawning(in.apply(year)), sex),
                        past.numbers(year, sex)));
    return new Population.Spawning(output, (year, sex) -> none, (year, sex) -> none);
  }

  /**
   * Works every value out now, so that the view keeps nothing of the build and suits any thread.
   */
  private Population.Values plain(Schedule schedule) {
    int first = model.frame().fitted().first();
    double[][][] copy = new double[model.frame().fitted().count()][model.frame().sexCount()][];
    for (int y = 0; y < copy.length; y++) {
      int year = first + y;
      Arrays.setAll(copy[y], sex -> Real.values(schedule.at(year, sex)));
    }
    return (year, sex) -> copy[year - first][sex];
  }
}
