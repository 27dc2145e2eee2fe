package org.otolith.bundles.population;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.otolith.api.math.Real;
import org.otolith.api.population.Population;
import org.otolith.api.population.PopulationBuilder;
import org.otolith.api.population.Recruitment;
import org.otolith.api.population.Schedule;

/** Copies a model made from constants into a {@link Population}. */
final class View {
  private View() {}

  static Population of(
      Parts parts,
      Dynamics dynamics,
      List<Integer> fbarBins,
      Map<String, Schedule> indices,
      Optional<Real[][]> ageingError) {
    Frame frame = parts.frame();
    List<Population.Fleet> fleets = new ArrayList<>();
    for (Fleet fleet : parts.fleets()) {
      fleets.add(
          new Population.Fleet(
              fleet.name(),
              fleet.fishes(),
              plain(frame, fleet.fishingMortality()),
              plain(frame, fleet::selectivity),
              plain(frame, fleet::weights),
              fleet.data().inWeight("catch"),
              fleet.timing(),
              Optional.ofNullable(indices.get(fleet.name())).map(index -> plain(frame, index))));
    }
    PopulationBuilder view =
        Population.builder(
                frame.isAgeStructured() ? Population.Structure.AGE : Population.Structure.LENGTH,
                frame.years(),
                frame.bins())
            .sexes(frame.sexes())
            .numbers(plain(frame, dynamics::numbers))
            .naturalMortality(plain(frame, parts.mortality().natural()))
            .weight(copy(frame, (year, sex) -> frame.weights("weight", year, sex)))
            .maturity(copy(frame, frame::maturity))
            .ssb(copy(frame, parts.ssb()))
            .fleets(List.copyOf(fleets))
            .transition(
                Stream.of(parts.cycle().transition()).map(Reals::values).toArray(double[][][]::new))
            .recruitShares(Reals.values(parts.cycle().recruitShares()))
            .fbarBins(fbarBins)
            .recruitment(recruits(parts, dynamics));
    ageingError.map(Reals::values).ifPresent(view::ageingError);
    return view.build();
  }

  private static Population.Recruits recruits(Parts parts, Dynamics dynamics) {
    Recruits process = parts.recruits();
    Recruitment.Relation relation = process.relation();
    double[] byYear =
        parts.frame().years().stream()
            .mapToDouble(year -> dynamics.recruits(year).value())
            .toArray();
    boolean walk = relation.logUnfished().isEmpty() && !relation.usesSpawners();
    boolean usesSpawners = relation.usesSpawners();
    DoubleUnaryOperator curve =
        spawners ->
            usesSpawners && !(spawners > 0)
                ? 0
                : Math.exp(relation.logMedian(Real.of(spawners)).value());
    return new Population.Recruits(
        byYear,
        copy(parts.frame(), parts.spawners()),
        process.lag(),
        walk ? spawners -> byYear[byYear.length - 1] : curve,
        usesSpawners,
        process.sd().value(),
        relation.persistence().value(),
        walk ? 0 : process.lastDeviation().value());
  }

  private static Population.Spawning copy(Frame frame, Spawning spawning) {
    Population.Spawning schedule = spawning.schedule();
    return new Population.Spawning(
        copy(frame, schedule.output()),
        copy(frame, schedule.fBefore()),
        copy(frame, schedule.mBefore()));
  }

  private static Population.Values plain(Frame frame, Schedule schedule) {
    return copy(frame, (year, sex) -> Real.values(schedule.at(year, sex)));
  }

  /**
   * Works every value out now, so that the view keeps nothing of the build and suits any thread.
   */
  private static Population.Values copy(Frame frame, Population.Values values) {
    int first = frame.years().first();
    double[][][] copy = new double[frame.years().count()][frame.sexCount()][];
    for (int y = 0; y < copy.length; y++) {
      int year = first + y;
      Arrays.setAll(copy[y], sex -> values.at(year, sex));
    }
    return (year, sex) -> copy[year - first][sex];
  }
}
