package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.otolith.distribution.InventedStock.FIRST;
import static org.otolith.distribution.InventedStock.LAST;
import static org.otolith.distribution.InventedStock.design;
import static org.otolith.distribution.InventedStock.draw;
import static org.otolith.distribution.InventedStock.table;
import static org.otolith.distribution.InventedStock.truth;
import static org.otolith.distribution.InventedStock.value;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.data.StockData;
import org.otolith.api.model.Quantity;
import org.otolith.api.population.Population;
import org.otolith.api.run.Evaluation;

/** Models whose parameters are all known, against closed forms. */
class PopulationEquationsTest {
  private static final String STEADY = "population.recruitment.sd: 0\n";

  private static Evaluation known(String changes) {
    return draw(truth(design(1), changes));
  }

  private static double logistic(double x) {
    return 1 / (1 + Math.exp(-x));
  }

  private static void assertCurve(String settings, DoubleUnaryOperator curve) {
    Evaluation model = known("fleets.survey: {index: {unit: numbers}, " + settings + "}");
    for (int age = 1; age <= 8; age++) {
      assertThat(value(model, Quantity.SELECTIVITY, Cell.ALL.withFleet("survey").withBin(age)))
          .as("%s at age %d", settings, age)
          .isCloseTo(curve.applyAsDouble(age), within(1e-12));
    }
  }

  @Test
  void selectivityCurves() {
    String dome =
        "selectivity: {type: double-logistic, midpoint: 2, slope: 3, descent_midpoint: 6,"
            + " descent_slope: 1";
    assertCurve(dome + "}", a -> logistic(3 * (a - 2)) * logistic(6 - a));
    assertCurve(dome + ", drop: 0.4}", a -> logistic(3 * (a - 2)) * (1 - 0.4 * logistic(a - 6)));
    assertCurve(
        "selectivity: {type: lognormal, median: 4, sd: 0.5}",
        a -> 4 / a * Math.exp(-2 * Math.pow(Math.log(a / 4), 2)));
    assertCurve(
        "selectivity: {type: gamma, shape: 3, rate: 0.6}, selectivity_scaling: maximum",
        a -> Math.pow(a / 5, 3) * Math.exp(0.6 * (5 - a)));
    assertCurve(
        "selectivity: {type: free, full: [3, 4], values: {groups: [1, 5], for: {1: 0.2, 5: 0.7}}}",
        a -> a < 3 ? 0.2 : a < 5 ? 1 : 0.7);
    assertCurve(
        "selectivity: {type: logistic, midpoint: 40, slope: 0.2}, selectivity_by: length,"
            + " selectivity_reference: 50",
        a -> logistic(0.2 * (InventedStock.length((int) a - 1) - 40)) / logistic(2));
  }

  @Test
  void anUnfishedStockStaysAtItsEquilibrium() {
    Evaluation model =
        known(
            """
            population.initial_abundance: unfished
            population.recruitment: {type: beverton-holt, unfished: 1000, steepness: 0.6, sd: 0}
            fleets.fishery: null
            """);
    for (int year : new int[] {FIRST, LAST}) {
      assertThat(value(model, "depletion", Cell.ofYear(year))).isCloseTo(1, within(1e-12));
      assertThat(value(model, Quantity.ABUNDANCE, Cell.ofYear(year)))
          .isCloseTo(1000 / (1 - Math.exp(-0.25)), within(1e-8));
    }
  }

  @Test
  void steadyFishingGivesBaranovsCatchAndTheSurvivalToSpawning() {
    Evaluation model =
        known(
            STEADY
                + """
                population.spawning: {timing: 0.4}
                fleets.fishery: {fishing: {type: free, intensity: 0.35}, catch: {unit: numbers}}
                """);
    assertThat(model.scalarFits().get(0).points())
        .allSatisfy(
            point -> assertThat(point.predicted()).isCloseTo(1000 * 0.35 / 0.6, within(1e-8)));
    double ssb = 0;
    for (int rank = 0; rank < 200; rank++) {
      ssb +=
          1000
              * Math.exp(-0.6 * (rank + 0.4))
              * Math.min(1, rank / 4.0)
              * 1e-5
              * Math.pow(InventedStock.length(Math.min(rank, 7)), 3);
    }
    assertThat(value(model, Quantity.SSB, Cell.ofYear(LAST))).isCloseTo(ssb, within(1e-8));
  }

  @Test
  void aGivenAgeingMatrixMovesTheCompositions() {
    List<Row> older =
        IntStream.rangeClosed(1, 8)
            .mapToObj(age -> Row.of("age", age, "read_age", age + 1, "proportion", 1))
            .toList();
    StockData data = design(1).with(table("ageing_error", older));
    String floor = STEADY + "fleets.fishery.age_comp.added_constant: 1.0e-15\n";
    double[] truly = draw(truth(data, floor)).compositionFits().get(0).samples().get(0).expected();
    double[] read =
        draw(truth(data, floor + "population.ageing_error: data"))
            .compositionFits()
            .get(0)
            .samples()
            .get(0)
            .expected();
    assertThat(read)
        .containsExactly(
            new double[] {
              0, truly[0], truly[1], truly[2], truly[3], truly[4], truly[5], truly[6] + truly[7]
            },
            within(1e-12));
  }

  @Test
  void correlatedStepsHaveTheBivariateNormalDensity() {
    String name = "fleets.fishery.fishing.intensity";
    Evaluation model =
        known(
            name
                + ": {value: 0.3, groups: [1, 5], varies: {type: random-walk, to: 2002,"
                + " correlation: 0.6, sd: {groups: [1, 5], for: {1: 0.2, 5: 0.4}}}}");
    double[] z =
        model.parameters().stream()
            .filter(each -> each.name().equals(name) && each.cell().year() != null)
            .mapToDouble(
                each -> (each.link() - Math.log(0.3)) / (each.cell().bin() == 1 ? 0.2 : 0.4))
            .toArray();
    double quadratic = (z[0] * z[0] - 1.2 * z[0] * z[1] + z[1] * z[1]) / 0.64;
    assertThat(model.components().get(name))
        .isCloseTo(Math.log(2 * Math.PI * 0.2 * 0.4 * 0.8) + quadratic / 2, within(1e-10));
  }

  @Test
  void theViewProjectsAsTheModelDoes() {
    Evaluation model =
        known(
            """
            population.sexes: separate
            population.female_share: 0.6
            population.spawning: {timing: 0.3}
            population.recruitment: {type: ricker, alpha: 5, beta: 0.001, correlation: 0.5, sd: 0.3, lag: 2, spawners: {multiplier: 2, timing: 0.7}}
            """);
    Population view = model.view(Population.class).orElseThrow();
    Population.Recruits recruits = view.recruitment();
    double last = recruits.byYear()[LAST - FIRST];
    assertThat(
            recruits.median().applyAsDouble(spawning(view, recruits.spawners(), LAST - 2))
                * Math.exp(recruits.lastDeviation()))
        .isCloseTo(last, withinPercentage(1e-9));
    assertThat(spawning(view, view.ssb(), LAST))
        .isCloseTo(value(model, Quantity.SSB, Cell.ofYear(LAST)), withinPercentage(1e-9));
    for (int sex = 0; sex < 2; sex++) {
      double[] f = view.fishingMortality(LAST - 1, sex);
      double[] before = view.numbers().at(LAST - 1, sex);
      double[] next =
          view.advance(
              sex,
              IntStream.range(0, 8)
                  .mapToDouble(age -> before[age] * Math.exp(-0.25 - f[age]))
                  .toArray());
      next[0] += last * (sex == 0 ? 0.6 : 0.4);
      assertThat(next).containsExactly(view.numbers().at(LAST, sex), within(1e-9));
    }
  }

  private static double spawning(Population view, Population.Spawning measure, int year) {
    return measure.of(
        year,
        0,
        view.numbers().at(year, 0),
        view.fishingMortality(year, 0),
        view.naturalMortality().at(year, 0));
  }
}
