package org.otolith.bundles.population.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.otolith.api.data.Row;
import org.otolith.api.data.TableLayout;
import org.otolith.api.math.Real;
import org.otolith.api.model.ScalarSeries;
import org.otolith.api.population.Fishing;
import org.otolith.bundles.population.cycle.CatchSolver;
import org.otolith.bundles.population.cycle.Conditions;
import org.otolith.bundles.population.cycle.Part;
import org.otolith.bundles.population.cycle.Removal;
import org.otolith.bundles.population.cycle.Season;
import org.otolith.bundles.population.fleets.Coverage;
import org.otolith.bundles.population.fleets.Fleet;
import org.otolith.bundles.population.math.Amounts;

/** The fishing that takes each year's catches, for the fleets that ask for it. */
public final class SolvedFishing {
  private final Model model;
  private final List<Fleet> fisheries;
  private final List<Fleet> solved;
  private final Map<String, Coverage> coverages = new HashMap<>();

  /** Each one's last multiplier, which stands for a year whose catch is unknown. */
  private final Map<String, Real> latest = new HashMap<>();

  public SolvedFishing(Model model) {
    this.model = model;
    fisheries = model.fisheries();
    solved = fisheries.stream().filter(Fleet::isSolved).toList();
  }

  boolean isNeeded() {
    return !solved.isEmpty();
  }

  /** Returns a year's conditions as they are taken to be before there are any fish to solve on. */
  public Conditions beforeTheStart(int year) {
    Map<String, Real> multipliers = new HashMap<>();
    for (Fleet fleet : solved) {
      multipliers.put(fleet.name(), fishes(fleet, year) ? terms(fleet).earlier().get() : Real.ZERO);
    }
    return scaled(year, multipliers);
  }

  /** Returns the conditions under which the catches are taken from some fish. */
  Conditions conditions(int year, Amounts older, Real recruits) {
    List<Fleet> known = new ArrayList<>();
    List<CatchSolver.Target> targets = new ArrayList<>();
    Map<String, Real> multipliers = new HashMap<>();
    for (Fleet fleet : solved) {
      double[] caught = fleet.data().catchByYear().get(year);
      if (!fishes(fleet, year)) {
        multipliers.put(fleet.name(), Real.ZERO);
      } else if (caught == null || caught[0] == 0) {
        // A total of 0 here is that of a sex that is spared, while the other's is unknown.
        multipliers.put(
            fleet.name(),
            latest.computeIfAbsent(fleet.name(), name -> terms(fleet).earlier().get()));
      } else {
        known.add(fleet);
        targets.add(target(fleet, year, caught[0]));
      }
    }
    Function<Real[], Conditions> at =
        found -> {
          IntStream.range(0, found.length)
              .forEach(i -> multipliers.put(known.get(i).name(), found[i]));
          return scaled(year, multipliers);
        };
    int steps = known.stream().mapToInt(fleet -> terms(fleet).steps()).max().orElse(0);
    Real[] found =
        known.isEmpty()
            ? new Real[0]
            : CatchSolver.solve(
                targets, steps, each -> model.cycle().run(at.apply(each), older, recruits));
    IntStream.range(0, found.length).forEach(i -> latest.put(known.get(i).name(), found[i]));
    return at.apply(found);
  }

  /** The catch is that of all a year's rows together, from the sexes and ages that they hold. */
  private CatchSolver.Target target(Fleet fleet, int year, double caught) {
    ScalarSeries series = fleet.data().catches().orElseThrow();
    Coverage coverage =
        coverages.computeIfAbsent(
            fleet.name(),
            name -> Coverage.of(fleet.data(), TableLayout.CATCH, series, model.sexed()));
    List<Row> rows = series.rows().stream().filter(row -> row.year() == year).toList();
    Amounts counted =
        model
            .frame()
            .cells()
            .everywhere(sex -> coverage.perFish(rows, sex, model.catchScale(fleet)));
    List<Amounts> perFish = new ArrayList<>();
    for (Season season : model.conditions(year).seasons()) {
      Removal removal = season.fisheries().get(fleet.fishery());
      Part part = fleet.data().part("catch");
      perFish.add(
          (fleet.data().inWeight("catch") ? removal.weighed(part) : removal.rate(part))
              .times(counted));
    }
    List<Integer> driven =
        fisheries.stream()
            .filter(each -> owner(each).equals(fleet.name()))
            .map(Fleet::fishery)
            .toList();
    return new CatchSolver.Target(driven, perFish, Real.of(caught), terms(fleet).highest());
  }

  private Conditions scaled(int year, Map<String, Real> multipliers) {
    return solved.isEmpty()
        ? model.conditions(year)
        : model
            .conditions(year)
            .scaled(
                i ->
                    rates ->
                        rates.times(multipliers.getOrDefault(owner(fisheries.get(i)), Real.ONE)));
  }

  private boolean fishes(Fleet fleet, int year) {
    return fleet.fishesIn(year, 0) || fleet.fishesIn(year, model.frame().sexCount() - 1);
  }

  private static String owner(Fleet fleet) {
    return fleet.intensity().orElseThrow().owner();
  }

  private static Fishing.Solving terms(Fleet fleet) {
    return fleet.intensity().orElseThrow().solving().orElseThrow();
  }
}
