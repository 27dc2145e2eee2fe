package com.example.fisheries;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Years;
import org.otolith.api.math.Real;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.Quantity;
import org.otolith.api.model.StateProcess;
import org.otolith.api.population.Population;

/** Biomass over the years: B[y + 1] = B[y] exp(-M - F[y]) + production(B[y]) exp(e[y]). */
final class Trajectory {
  private final Years years;
  private final Schaefer curve;
  private final Real sd;
  private final List<Fleet> fleets;
  private final List<Real> biomass = new ArrayList<>();
  private final List<Real> production = new ArrayList<>();
  private Real lastDeviation = Real.ZERO;

  Trajectory(Years years, Schaefer curve, Real sd, List<Fleet> fleets) {
    this.years = years;
    this.curve = curve;
    this.sd = sd;
    this.fleets = fleets;
  }

  /** Runs through the years. Each year's log production is a state of the process. */
  void project(StateProcess process, Real firstDepletion, double roughProduction) {
    biomass.add(curve.capacity().times(firstDepletion));
    production.add(curve.production(biomass.get(0)));
    for (int year = years.first(); year < years.last(); year++) {
      Real logMedian = curve.production(biomass(year)).log();
      Real state = process.normal(Cell.ofYear(year + 1), Math.log(roughProduction), logMedian, sd);
      production.add(state.exp());
      biomass.add(biomass(year).times(totalMortality(year).negate().exp()).plus(state.exp()));
      lastDeviation = state.minus(logMedian);
    }
  }

  /** Returns the biomass at the start of a year. */
  Real biomass(int year) {
    return biomass.get(year - years.first());
  }

  /** Returns the mean biomass over a year. A catch is F times this. */
  Real meanBiomass(int year) {
    Real z = totalMortality(year);
    return biomass(year).times(z.negate().exp().complement()).dividedBy(z);
  }

  /** Reports the quantities that every analysis and report looks for. */
  void report(ModelContext context) {
    String weight = context.unit("weight");
    for (int year = years.first(); year <= years.last(); year++) {
      Cell cell = Cell.ofYear(year);
      Real f = fishingMortality(year);
      Real exploitation = f.times(meanBiomass(year)).dividedBy(biomass(year));
      context.report(Quantity.positive(Quantity.SSB, "Biomass", weight), cell, biomass(year));
      context.report(
          Quantity.positive(Quantity.ABUNDANCE, "Abundance by weight", weight),
          cell,
          biomass(year));
      context.report(
          Quantity.positive(Quantity.RECRUITMENT, "Production", weight),
          cell,
          production.get(year - years.first()));
      context.report(Quantity.positive(Quantity.FBAR, "Fishing mortality", "per year"), cell, f);
      context.report(
          Quantity.positive(Quantity.EXPLOITATION_RATE, "Exploitation rate", ""),
          cell,
          exploitation);
    }
  }

  /** Returns the stock as one bin whose recruits are its production, for advice and projections. */
  Population population() {
    Population.Values one = values(year -> Real.ONE);
    Population.Values none = values(year -> Real.ZERO);
    Population.Spawning all = new Population.Spawning(one, none, none);
    Population.Recruits recruits =
        new Population.Recruits(
            production.stream().mapToDouble(Real::value).toArray(),
            all,
            /* lag= */ 1,
            spawners -> curve.production(Real.of(spawners)).value(),
            /* usesSpawners= */ true,
            sd.value(),
            /* persistence= */ 0,
            lastDeviation.value());
    return Population.builder(Population.Structure.BIOMASS, years, List.of(0.0))
        .numbers(values(this::biomass))
        .naturalMortality(values(year -> Real.of(curve.naturalMortality())))
        .weight(one)
        .maturity(one)
        .ssb(all)
        .fleets(fleets.stream().map(Fleet::view).toList())
        .transition(new double[][][] {{{1}}})
        .recruitShares(new double[][] {{1}})
        .fbarBins(List.of(0))
        .recruitment(recruits)
        .build();
  }

  /** Returns a yearly number as the values of a single bin. */
  static Population.Values values(IntFunction<Real> byYear) {
    return (year, sex) -> new double[] {byYear.apply(year).value()};
  }

  private Real fishingMortality(int year) {
    return Real.sum(
        fleets.stream().map(fleet -> fleet.fishingMortality(year)).toArray(Real[]::new));
  }

  private Real totalMortality(int year) {
    return fishingMortality(year).plus(curve.naturalMortality());
  }
}
