package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.otolith.distribution.InventedStock.assertRecovers;
import static org.otolith.distribution.InventedStock.design;
import static org.otolith.distribution.InventedStock.draw;
import static org.otolith.distribution.InventedStock.edit;
import static org.otolith.distribution.InventedStock.model;
import static org.otolith.distribution.InventedStock.observe;
import static org.otolith.distribution.InventedStock.parameter;
import static org.otolith.distribution.InventedStock.table;
import static org.otolith.distribution.InventedStock.truth;
import static org.otolith.distribution.InventedStock.yearly;

import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.api.data.Row;
import org.otolith.api.data.StockData;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.api.run.Evaluation;

/** Between them these use every part, and find again what was simulated. */
class SimulateAndRefitTest {
  /** Simulates with both sets of changes, and refits with the first and the third. */
  private static void refit(StockData design, String both, String fixed, String freed) {
    Evaluation truth = draw(truth(design, both + fixed));
    FitResult fit = assertRecovers(truth, model(observe(truth), both + freed));
    for (ParameterEstimate known : truth.parameters()) {
      boolean estimated =
          fit.parameters().stream()
              .anyMatch(
                  each ->
                      each.label().equals(known.label())
                          && each.role() == ParameterEstimate.Role.ESTIMATED);
      if (known.role() == ParameterEstimate.Role.FIXED && estimated) {
        ParameterEstimate found = parameter(fit, known.label());
        assertThat(found.link())
            .as(known.label())
            .isCloseTo(known.link(), within(4 * found.linkSe()));
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          earlier-recruits | ar1, median: 1000, correlation: 0.6 | ar1, process_errors: integrate
          earlier-recruits | random-walk                         | random-walk, process_errors: integrate
          unfished | beverton-holt, unfished: 1000, steepness: 0.5, sum_to_zero: true | beverton-holt, sum_to_zero: true
          unfished | ricker-steepness, unfished: 1000, steepness: 0.7, lag: 2 | ricker-steepness, lag: 2
          free     | ricker, alpha: 3, beta: 0.001, correlation: 0.4 | ricker, correlation: 0.4
          """)
  void recruitment(String initial, String fixed, String freed) {
    String sd = freed.contains("integrate") ? "" : ", sd: 0.25";
    refit(
        design(1),
        "population.initial_abundance: " + initial + "\n",
        "population.recruitment: {type: " + fixed + ", sd: 0.25}",
        "population.recruitment: {type: " + freed + sd + "}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          age    | lognormal, median: 5, sd: 0.4 | lognormal
          length | gamma, shape: 20, rate: 0.42  | gamma
          age    | double-logistic, midpoint: 3, slope: 2, descent_midpoint: 7, descent_slope: 1 | double-logistic
          age    | double-logistic, midpoint: 2, slope: 3, descent_midpoint: 5, descent_slope: 2, drop: 0.6 | double-logistic, drop: estimate
          age    | free, full: 4, flat_from: 6, values: {for: {1: 0.05, 2: 0.2, 3: 0.6, 5: 0.9, 6: 0.7}} | free, full: 4, flat_from: 6
          age    | logistic, slope: 2, midpoint: {value: 3, for: {2012: 4.5}, varies: {type: blocks, starts: 2012}} | logistic, midpoint: {varies: {type: blocks, starts: 2012}}
          length | logistic, slope: 0.3, midpoint: {value: 42, varies: {type: random-walk, sd: 0.02}} | logistic, midpoint: {varies: {type: random-walk, sd: 0.02}}
          """)
  void selectivity(String by, String fixed, String freed) {
    refit(
        design(1),
        "fleets.fishery.selectivity_by: " + by + "\n",
        "fleets.fishery.selectivity: {type: " + fixed + "}",
        "fleets.fishery.selectivity: {type: " + freed + "}");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "pauly, linf_cm: 60, k: 0.3, temperature: 5",
        "then, max_age: 20",
        "gamma, mean: 0.25, sd: 0.1",
        "beta, mean: 0.25, sd: 0.1",
        "normal, mean: 0.25, sd: 0.1"
      })
  void naturalMortalityUnderAPriorWithAKnownAddition(String prior) {
    refit(
        design(1),
        "population.added_mortality: lamprey\npopulation.initial_abundance: unfished\n",
        "population.natural_mortality: {type: estimated, rate: 0.3}",
        "population.natural_mortality: {type: estimated, rate: {prior: {type: " + prior + "}}}");
  }

  @Test
  void effortAndAFisheryIndex() {
    List<Row> effort =
        yearly("effort", 1, "fishery").stream()
            .map(row -> row.with("effort", 5e4 * (2 + Math.sin(row.year() / 3.0))))
            .toList();
    StockData design =
        design(1)
            .with(table("effort", effort))
            .with(table("index", yearly("value", 1, "fishery", "survey")));
    refit(
        design,
        """
        fleets.fishery.index: {unit: weight, likelihood: normal-cv, sd: {shared: cv, times: 2}}
        fleets.survey.index.sd: {shared: cv}
        """,
        """
        parameters.cv: 0.05
        fleets.fishery.index.catchability: 3
        fleets.fishery.fishing: {type: effort, catchability: 3.0e-6}
        """,
        "fleets.fishery.fishing: effort");
  }

  @Test
  void sexesAndAgeingError() {
    StockData design = edit(design(1), TableLayout.AGE_COMP, SimulateAndRefitTest::bothSexes);
    refit(
        edit(design, TableLayout.CATCH, SimulateAndRefitTest::bothSexes),
        "",
        """
        population.natural_mortality: {type: estimated, rate: {for: {female: 0.25, male: 0.35}}}
        population.ageing_error: {type: lognormal, slope: 1, cv: 0.1}
        fleets.fishery.fishing.intensity: {for: {female: 0.4, male: 0.15}, varies: {type: deviations, sd: 0.3}}
        """,
        """
        population.natural_mortality: {type: estimated, rate: {for: {female: 0.25}}}
        population.ageing_error: lognormal
        """);
  }

  @Test
  void lengthsThroughAGrowthCurve() {
    refit(
        design(1).with(lengths()).with(byLength()),
        """
        fleets.fishery.length_comp: {}
        fleets.survey.length_comp: {}
        fleets.fishery.selectivity_by: length
        """,
        """
        population.growth: {linf: 60, k: 0.3, t0: -0.5, sd_intercept: 1.5, sd_slope: 0.06, weigh_by_length: true}
        fleets.fishery.selectivity: {type: logistic, midpoint: 40, slope: 0.3}
        """,
        "population.growth: {weigh_by_length: true}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"unfished", "earlier-recruits", "gamma"})
  void sizeStructure(String initial) {
    List<Row> fish =
        IntStream.range(0, 200)
            .mapToObj(i -> Row.of("length", 15 + i * 0.17, "increment", 1))
            .toList();
    StockData design =
        StockData.of(
            List.of(
                lengths(),
                byLength(),
                table("growth_increments", fish),
                table("catch", yearly("catch", 100, "fishery")),
                table("index", yearly("value", 10, "survey"))));
    String model =
        """
        format: 1
        population:
          type: size-structured
          initial_abundance: %s
          natural_mortality: {type: fixed, rate: 0.25}
          recruitment: {type: mean, sd: 0.5}
          recruit_sizes: {}
        fleets:
          fishery: {fishing: free, selectivity: logistic, catch: {unit: weight, sd: 0.02}, length_comp: {}}
          survey: {above_length: 22, index: {unit: numbers, sd: 0.05}, length_comp: {}}
        """
            .formatted(initial);
    Evaluation truth =
        draw(
            InventedStock.changed(
                InventedStock.MODELS.parse(model, design),
                """
                population.growth: {linf: 62, k: 0.3, variance_intercept: 4, variance_slope: 1}
                population.recruit_sizes: {mean: 9, sd: 4}
                fleets.fishery.fishing.intensity: {value: 0.4, varies: {type: deviations, sd: 0.3}}
                fleets.fishery.selectivity: {type: logistic, midpoint: 40, slope: 0.3}
                """));
    ParameterEstimate k =
        parameter(
            assertRecovers(truth, InventedStock.MODELS.parse(model, observe(truth))),
            "population.growth.k");
    assertThat(k.value()).isCloseTo(0.3, within(4 * k.se()));
  }

  @Test
  void survivalErrorWithCatchAndIndexByAge() {
    Function<Row, Stream<Row>> byAge =
        row -> IntStream.rangeClosed(1, 8).mapToObj(age -> row.with("age", age));
    StockData design = edit(edit(design(1), TableLayout.CATCH, byAge), TableLayout.INDEX, byAge);
    refit(
        design,
        """
        process_errors: integrate
        population.initial_abundance: free
        fleets.fishery.catch: {unit: numbers, sd: 0.05}
        """,
        "population.survival_error: {sd: 0.15}",
        "population.survival_error: {}");
  }

  private static Stream<Row> bothSexes(Row row) {
    return Stream.of(row.with("sex", "female"), row.with("sex", "male"));
  }

  private static DoubleStream edges() {
    return IntStream.range(0, 10).mapToDouble(i -> 15 + 5 * i);
  }

  private static Table lengths() {
    return table(
        "length_comp",
        yearly("n", 2000, "fishery", "survey").stream()
            .flatMap(
                row ->
                    edges()
                        .mapToObj(
                            edge ->
                                row.with("length", edge)
                                    .with("proportion", edge < 20 ? 0 : 1 / 9.0)))
            .toList());
  }

  private static Table byLength() {
    return table(
        "biology_by_length",
        edges()
            .mapToObj(
                edge ->
                    Row.of(
                        "length",
                        edge,
                        "weight",
                        1e-5 * Math.pow(edge + 2.5, 3),
                        "maturity",
                        edge < 35 ? 0 : 1))
            .toList());
  }
}
