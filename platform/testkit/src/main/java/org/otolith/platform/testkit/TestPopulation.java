package org.otolith.platform.testkit;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.otolith.api.data.Years;
import org.otolith.api.harvest.Outset;
import org.otolith.api.harvest.Window;
import org.otolith.api.population.Population;

/**
 * A made-up age-structured population in equilibrium at its last F, for testing what projects
 * stocks. Ages start at 1, every fish is mature, and the years are 2001 to 2020.
 *
 * @param f by year, at a selectivity of 1
 * @param curve recruits from the last year's spawners; none for recruitment that ignores them
 */
public record TestPopulation(
    int sexes,
    int ages,
    double naturalMortality,
    IntToDoubleFunction f,
    IntToDoubleFunction selectivity,
    IntToDoubleFunction weight,
    Optional<DoubleUnaryOperator> curve) {
  public static final Years YEARS = new Years(2001, 2020);

  /** The median recruitment where there is no curve. */
  public static final double RECRUITS = 1e6;

  /**
   * Returns a stock of one sex and ten ages, with M 0.2, F 0.1, and every weight and selectivity 1.
   */
  public static TestPopulation simple() {
    return new TestPopulation(1, 10, 0.2, year -> 0.1, age -> 1, age -> 1, Optional.empty());
  }

  public TestPopulation fishedAt(IntToDoubleFunction byYear) {
    return new TestPopulation(sexes, ages, naturalMortality, byYear, selectivity, weight, curve);
  }

  public TestPopulation withCurve(DoubleUnaryOperator recruits) {
    return new TestPopulation(
        sexes, ages, naturalMortality, f, selectivity, weight, Optional.of(recruits));
  }

  /** Returns where its future begins, on the last three years' fishing. */
  public Outset outset() {
    return Outset.of(population(), new Window(3, 1)).orElseThrow();
  }

  public Population population() {
    double[][][] transition = new double[sexes][ages][ages];
    double[][] shares = new double[sexes][ages];
    double[] numbers = new double[ages];
    double alive = RECRUITS / sexes;
    for (int bin = 0; bin < ages; bin++) {
      double survival =
          Math.exp(
              -naturalMortality
                  - f.applyAsDouble(YEARS.last()) * selectivity.applyAsDouble(bin + 1));
      numbers[bin] = bin < ages - 1 ? alive : alive / (1 - survival);
      alive *= survival;
      for (int sex = 0; sex < sexes; sex++) {
        transition[sex][bin][Math.min(bin + 1, ages - 1)] = 1;
        shares[sex][0] = 1.0 / sexes;
      }
    }
    Population.Values none = byAge(age -> 0);
    Population.Spawning ssb =
        new Population.Spawning(
            (year, sex) -> (sex == 0 ? byAge(weight) : none).at(year, sex), none, none);
    Population.Values fishing =
        (year, sex) ->
            byAge(age -> f.applyAsDouble(year) * selectivity.applyAsDouble(age)).at(year, sex);
    // Every fifth year class is large, so that there is something to resample or to call a boom.
    double[] recruits =
        YEARS.stream()
            .mapToDouble(year -> RECRUITS * (year % 5 == 0 ? 4 : 0.25) * (1 + 0.1 * Math.sin(year)))
            .toArray();
    return Population.builder(
            Population.Structure.AGE,
            YEARS,
            IntStream.rangeClosed(1, ages).mapToObj(age -> (double) age).toList())
        .sexes(sexes == 1 ? List.of() : List.of("female", "male"))
        .numbers((year, sex) -> numbers)
        .naturalMortality(byAge(age -> naturalMortality))
        .weight(byAge(weight))
        .maturity(byAge(age -> 1))
        .ssb(ssb)
        .fleets(
            List.of(
                new Population.Fleet(
                    "fishery",
                    true,
                    fishing,
                    byAge(selectivity),
                    byAge(weight),
                    true,
                    Double.NaN,
                    Optional.empty())))
        .transition(transition)
        .recruitShares(shares)
        .fbarBins(IntStream.range(0, ages).boxed().toList())
        .recruitment(
            new Population.Recruits(
                recruits,
                ssb,
                1,
                curve.orElse(spawners -> RECRUITS),
                curve.isPresent(),
                0.5,
                0.4,
                0))
        .build();
  }

  private Population.Values byAge(IntToDoubleFunction value) {
    return (year, sex) -> IntStream.rangeClosed(1, ages).mapToDouble(value).toArray();
  }
}
