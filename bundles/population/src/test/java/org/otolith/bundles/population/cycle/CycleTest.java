package org.otolith.bundles.population.cycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.api.math.Real;
import org.otolith.bundles.population.math.Amounts;
import org.otolith.bundles.population.math.Reals;
import org.otolith.bundles.population.stock.Cells;

/** The steps of the year, against closed forms. */
class CycleTest {
  private static final double M = 0.3;

  private static Amounts all(Cells cells, double value) {
    return cells.where(cell -> true).times(Real.of(value));
  }

  private static Transfer ageing(Cells cells) {
    int last = cells.bins() - 1;
    Real[][] older =
        Reals.rows(
            cells.bins(),
            from -> Reals.of(cells.bins(), to -> Real.of(to == Math.min(from + 1, last) ? 1 : 0)));
    return Transfer.ofBins(cells, new Real[][][] {older}, 1);
  }

  private static Removal fishery(Amounts f) {
    Amounts ones = Amounts.of(DoubleStream.generate(() -> 1).limit(f.size()).toArray());
    return new Removal(f, f, f, Amounts.zeros(f.size()), ones, ones);
  }

  private static Season season(
      Cells cells,
      double length,
      boolean recruits,
      List<Removal> fisheries,
      Optional<Transfer> movement) {
    return new Season(
        all(cells, M * length),
        fisheries,
        recruits ? cells.where(cell -> cell == 0) : cells.zeros(),
        cells.zeros(),
        movement);
  }

  private static Conditions year(Cells cells, Season... seasons) {
    Spawning spawning = new Spawning(0, all(cells, 1), cells.zeros(), cells.zeros());
    return new Conditions(List.of(seasons), ageing(cells), spawning, spawning);
  }

  private static Transfer exchange(Cells cells, double out, double back) {
    double[][] shares = {{1 - out, out}, {back, 1 - back}};
    return Transfer.ofAreas(
        cells, (sex, from, to) -> Reals.filled(cells.bins(), Real.of(shares[from][to])));
  }

  @Test
  void unequalSeasonsOfEvenFishingGiveBaranovsCatch() {
    Cells cells = new Cells(1, 1, 3);
    Conditions year =
        year(
            cells,
            season(cells, 0.15, false, List.of(fishery(all(cells, 0.5 * 0.15))), Optional.empty()),
            season(cells, 0.85, false, List.of(fishery(all(cells, 0.5 * 0.85))), Optional.empty()));
    Year run = new Cycle(cells, 2).run(year, all(cells, 100), Real.ZERO);
    assertThat(run.weight(Part.RETAINED).value())
        .isCloseTo(300 * 0.5 / 0.8 * -Math.expm1(-0.8), within(1e-10));
    assertThat(run.next().values())
        .containsExactly(
            new double[] {0, 100 * Math.exp(-0.8), 200 * Math.exp(-0.8)}, within(1e-10));
  }

  @Test
  void aShortSeasonInTheMiddleOfTheYearGivesPopesCatch() {
    Cells cells = new Cells(1, 1, 2);
    List<Removal> closed = List.of(fishery(cells.zeros()));
    Conditions year =
        year(
            cells,
            season(cells, 0.5, false, closed, Optional.empty()),
            season(cells, 1e-9, false, List.of(fishery(all(cells, 0.7))), Optional.empty()),
            season(cells, 0.5, false, closed, Optional.empty()));
    assertThat(
            new Cycle(cells, 3).run(year, all(cells, 50), Real.ZERO).weight(Part.RETAINED).value())
        .isCloseTo(100 * Math.exp(-M / 2) * -Math.expm1(-0.7), within(1e-6));
  }

  @Test
  void aYearClassSpreadsOverTwoAreasAsAMarkovChainDoes() {
    Cells cells = new Cells(2, 1, 6);
    double out = 0.3;
    double back = 0.1;
    Year steady =
        new Cycle(cells, 1)
            .perRecruit(
                year(
                    cells,
                    season(cells, 1, true, List.of(), Optional.of(exchange(cells, out, back)))));
    double settled = out / (out + back);
    double memory = 1 - out - back;
    for (int age = 0; age < 5; age++) {
      assertThat(steady.start(0).at(cells.index(1, 0, age)).value())
          .isCloseTo(Math.exp(-M * age) * settled * (1 - Math.pow(memory, age)), within(1e-12));
    }
    double s = Math.exp(-M);
    assertThat(steady.start(0).at(cells.index(1, 0, 5)).value())
        .isCloseTo(
            settled * (Math.pow(s, 5) / (1 - s) - Math.pow(s * memory, 5) / (1 - s * memory)),
            within(1e-12));
  }

  @Test
  void theEquilibriumIsWhereRepeatedYearsEnd() {
    Cells cells = new Cells(2, 1, 4);
    Amounts offshore = cells.where(cell -> cells.areaOf(cell) == 1).times(Real.of(0.6));
    Conditions year =
        year(
            cells,
            season(
                cells,
                0.4,
                false,
                List.of(fishery(offshore)),
                Optional.of(exchange(cells, 0.5, 0.05))),
            season(
                cells,
                0.6,
                true,
                List.of(fishery(all(cells, 0.1))),
                Optional.of(exchange(cells, 0.1, 0.4))));
    Cycle cycle = new Cycle(cells, 2);
    Amounts numbers = cells.zeros();
    for (int i = 0; i < 200; i++) {
      numbers = cycle.run(year, numbers, Real.ONE).next();
    }
    assertThat(cycle.perRecruit(year).older().values())
        .containsExactly(numbers.values(), within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.4, 1.2})
  void theSolverFindsTheIntensitiesThatGaveTwoFleetsCatches(double f) {
    Cells cells = new Cells(1, 1, 3);
    Amounts young = Amounts.of(new double[] {0.5, 0.3, 0.1});
    Amounts old = Amounts.of(new double[] {0.1, 0.6, 1});
    Conditions unit =
        year(
            cells,
            season(
                cells,
                0.5,
                false,
                List.of(fishery(young), fishery(cells.zeros())),
                Optional.empty()),
            season(cells, 0.5, false, List.of(fishery(young), fishery(old)), Optional.empty()));
    Function<Real[], Year> run =
        by ->
            new Cycle(cells, 2)
                .run(unit.scaled(i -> rates -> rates.times(by[i])), all(cells, 100), Real.ZERO);
    Year truth = run.apply(Real.of(new double[] {f, 1.5 * f}));
    List<CatchSolver.Target> targets =
        IntStream.range(0, 2)
            .mapToObj(
                i ->
                    new CatchSolver.Target(
                        List.of(i),
                        unit.seasons().stream()
                            .map(season -> season.fisheries().get(i).retained())
                            .toList(),
                        truth.caught(i, 0, Part.ALL).plus(truth.caught(i, 1, Part.ALL)).sum(),
                        4))
            .toList();
    assertThat(Real.values(CatchSolver.solve(targets, 4, run)))
        .containsExactly(new double[] {f, 1.5 * f}, within(1e-4 * f));
  }
}
