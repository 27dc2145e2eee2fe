package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.api.data.Cell;
import org.otolith.api.data.CovariateColumn;
import org.otolith.api.data.Row;
import org.otolith.api.data.StockData;
import org.otolith.api.data.Years;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.math.Cholesky;
import org.otolith.api.math.Special;
import org.otolith.api.math.Vectors;
import org.otolith.api.model.Horizon;
import org.otolith.api.population.Dynamics;
import org.otolith.api.population.Population;
import org.otolith.api.result.Estimate;
import org.otolith.api.run.Evaluation;
import org.otolith.api.run.Fit;
import org.otolith.api.run.Specification;

/**
 * Processes that are stated step by step, against the dense normal densities that they stand for.
 */
class CorrelatedProcessesTest {
  private static final int FIRST = InventedStock.FIRST;
  private static final int LAST = InventedStock.LAST;
  private static final String JOINT =
      """
      population.initial_abundance: {type: free, numbers: 300}
      population.recruitment: {type: ar1, median: 1000, sd: 0.5, correlation: 0.6, first_recruits: 700, bias_adjustment: true}
      population.survival_error: {sd: 0.2, correlation: -0.4, recruitment_correlation: -0.4, persistence: 0.6, bias_adjustment: true}
      """;

  private final StockData design = InventedStock.design(1);

  @Test
  void recruitmentAndSurvivalAreOneFieldOverAgesAndYears() {
    Evaluation truth = InventedStock.draw(InventedStock.truth(design, JOINT));
    List<Estimate> all = truth.estimates();
    double[] errors = new double[8 * (LAST - FIRST)];
    IntToDoubleFunction sd = i -> (i % 8 == 0 ? 0.5 : 0.2) / Math.sqrt(1 - 0.36);
    for (int i = 0; i < errors.length; i++) {
      int year = FIRST + 1 + i / 8;
      int age = 1 + i % 8;
      double expected =
          age == 1
              ? 1000
              : survivors(all, year - 1, age - 1) + (age == 8 ? survivors(all, year - 1, 8) : 0);
      errors[i] =
          Math.log(at(all, "numbers", year, age) / expected) + Math.pow(sd.applyAsDouble(i), 2) / 2;
    }
    assertThat(at(all, "numbers", FIRST, 1)).isCloseTo(700, within(1e-9));
    assertThat(
            truth.components().get("population.recruitment")
                + truth.components().get("population.survival_error"))
        .isCloseTo(
            normal(
                errors,
                (i, j) ->
                    sd.applyAsDouble(i)
                        * sd.applyAsDouble(j)
                        * Math.pow(-0.4, Math.abs(i % 8 - j % 8))
                        * Math.pow(0.6, Math.abs(i / 8 - j / 8))),
            within(1e-8));
  }

  /** With 300 futures a correlation of -0.4 errs by 0.05, and an SD by 4%. */
  @Test
  void theYearsToComeKeepTheCorrelationOfRecruitsWithSurvival() {
    Years last = new Years(LAST, LAST);
    Dynamics.Outlook now =
        InventedStock.draw(InventedStock.truth(design, JOINT))
            .view(Population.class)
            .orElseThrow()
            .dynamics()
            .orElseThrow()
            .under(last, last);
    Dynamics.Outlook expected = now.carriedOn(Horizon.expected(1), false);
    RandomGenerator random = new SplittableRandom(3);
    double[] recruits = new double[300];
    double[] survival = new double[recruits.length];
    for (int i = 0; i < recruits.length; i++) {
      Dynamics.Outlook drawn = now.carriedOn(new Horizon(1, Optional.of(random), Set.of()), false);
      recruits[i] =
          Math.log(
                  drawn.medianRecruits(0).applyAsDouble(1)
                      / expected.medianRecruits(0).applyAsDouble(1))
              + drawn.recruitmentSd(0) * random.nextGaussian();
      survival[i] =
          Math.log(
              drawn.start(0, new double[0]).numbers(0)[1]
                  / expected.start(0, new double[0]).numbers(0)[1]);
    }
    assertThat(expected.medianRecruits(0).applyAsDouble(1))
        .isCloseTo(1000 * Math.exp(-0.25 / 0.64 / 2), within(1e-9));
    assertThat(Math.sqrt(Vectors.dot(recruits, recruits) / recruits.length))
        .isCloseTo(0.5, withinPercentage(12));
    assertThat(Vectors.dot(recruits, survival) / recruits.length / (0.5 * 0.2))
        .isCloseTo(-0.4, within(0.18));
  }

  @Test
  void aBoundedAutoregressionRunsThroughYearsWithoutASurvey() {
    StockData data =
        InventedStock.without(
            design, row -> row.text("fleet").equals("survey") && row.year() % 5 < 2);
    Evaluation truth =
        InventedStock.draw(
            InventedStock.truth(
                data,
                "fleets.survey.index.catchability: {value: 0.5, varies: {type: bounded, upper: 2, by: {type: ar1, sd: 0.3, persistence: -0.7}}}"));
    int[] years = IntStream.rangeClosed(FIRST, LAST).filter(year -> year % 5 >= 2).toArray();
    double[] logits =
        IntStream.of(years)
            .mapToDouble(
                year ->
                    InventedStock.value(
                        truth, "index_catchability", Cell.ofYear(year).withFleet("survey")))
            .map(q -> Math.log(q / (2 - q)) - Math.log(0.5 / 1.5))
            .toArray();
    assertThat(truth.components().get("fleets.survey.index.catchability"))
        .isCloseTo(
            normal(logits, (i, j) -> 0.09 / 0.51 * Math.pow(-0.7, Math.abs(years[i] - years[j]))),
            within(1e-9));
  }

  @Test
  void theEffectsOfASumAddOnTheParametersScale() {
    Evaluation truth =
        InventedStock.truth(
                withCovariates(),
                "fleets.survey.index.catchability: {value: 0.5, varies: {type: sum, effects: {"
                    + "a: {type: covariate, name: wind, effect: 0.3, standardise: false},"
                    + "b: {type: covariate, name: rain, effect: -0.2, lag: 1, standardise: false}}}}")
            .evaluate(Map.of());
    assertThat(
            InventedStock.value(truth, "index_catchability", Cell.ofYear(2011).withFleet("survey")))
        .isCloseTo(0.5 * Math.exp(0.3 * Math.sin(2011) - 0.2 * Math.cos(2010)), within(1e-12));
  }

  @Test
  void anEquilibriumTakesItsOwnFWithTheFirstYearsPattern() {
    List<Estimate> all =
        InventedStock.draw(
                InventedStock.truth(
                    design,
                    "population.initial_abundance: {type: equilibrium, recruits: 500, f: 0.7, f_at: 4}"))
            .estimates();
    double alive = 500;
    for (int age = 1; age <= 8; age++) {
      double survival =
          Math.exp(-0.25 - 0.7 * (1 + Math.exp(-1)) / (1 + Math.exp(-2 * (age - 3.5))));
      if (age > 1) {
        assertThat(at(all, "numbers", FIRST, age))
            .isCloseTo(age < 8 ? alive : alive / (1 - survival), withinPercentage(1e-8));
      }
      alive *= survival;
    }
  }

  /** The observations are jointly normal, so the Laplace approximation is exact. */
  @Test
  void aCovariateWithGapsHasItsMarginalDensityAndIsForecastFromItsLastState() {
    StockData data =
        InventedStock.observe(InventedStock.draw(InventedStock.truth(withCovariates(), "")));
    Specification plain =
        InventedStock.model(data, "population.natural_mortality: {type: estimated, rate: 0.25}");
    Fit fit =
        InventedStock.fit(
            InventedStock.changed(
                plain,
                """
                covariates.wind: {sd: 0.4, process: {type: ar1, mean: 0.2, sd: 0.6, persistence: 0.5, process_errors: integrate}}
                population.natural_mortality.rate: {value: 0.25, varies: {type: covariate, name: wind, lag: 6, effect: 0}}
                """));
    int[] years = covariateYears().toArray();
    assertThat(fit.result().objective() - InventedStock.fit(plain).result().objective())
        .isCloseTo(
            normal(
                IntStream.of(years).mapToDouble(year -> Math.sin(year) - 0.2).toArray(),
                (i, j) ->
                    0.48 * Math.pow(0.5, Math.abs(years[i] - years[j])) + (i.equals(j) ? 0.16 : 0)),
            within(1e-6));

    Evaluation acting =
        fit.specification()
            .with(
                "population.natural_mortality.rate.varies",
                "{type: covariate, name: wind, effect: 0.1, standardise: false}")
            .evaluate(fit.result().point());
    double known = InventedStock.value(acting, "covariate_wind", Cell.ofYear(LAST + 1));
    Years last = new Years(LAST, LAST);
    Dynamics.Course course =
        acting
            .view(Population.class)
            .orElseThrow()
            .dynamics()
            .orElseThrow()
            .under(last, last)
            .carriedOn(Horizon.expected(3), false)
            .start(0, new double[0]);
    for (int step = 0; step < 3; step++) {
      assertThat(course.naturalMortality(0)[0])
          .isCloseTo(
              0.25 * Math.exp(0.1 * (0.2 + Math.pow(0.5, step) * (known - 0.2))), within(1e-10));
      course.fish(0.1);
    }
  }

  @Test
  void covariatesInOneRowAreEachSimulatedAboutTheirTrueValues() {
    Evaluation truth =
        InventedStock.draw(
            InventedStock.truth(
                withCovariates(),
                "covariates: {wind: {sd: 0.01}, rain: {sd: 0.01, process: random-walk}}"));
    StockData drawn = InventedStock.observe(truth);
    for (String name : List.of("wind", "rain")) {
      double[] errors =
          new CovariateColumn(name)
              .rows(drawn, Location.NONE).values().stream()
                  .mapToDouble(
                      row ->
                          row.number(name)
                              - InventedStock.value(
                                  truth, "covariate_" + name, Cell.ofYear(row.year())))
                  .toArray();
      assertThat(Math.sqrt(Vectors.dot(errors, errors) / errors.length)).isBetween(0.005, 0.015);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "covariates.snow: {} | covariates.csv has no value of it",
        "covariates.wind.sd: data | wind_sd must be given and above 0",
        "covariates.wind.sd: 0 | a covariate that is known is left out",
        "covariates.wind.from: 2010 | must start by the model's first year, 2001",
        "population.survival_error.in_area.north: {} | needs two or more population.areas",
        "population.initial_abundance: {type: equilibrium, f: 0.2, f_at: 12} | f_at must be one of",
        "fleets.survey.index.catchability: {value: 3, varies: {type: bounded, upper: 2, by: ar1}} | not between these limits"
      })
  void mistakesAreRefusedWithTheirCause(String change, String cause) {
    assertThatThrownBy(() -> InventedStock.truth(withCovariates(), change).evaluate(Map.of()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  private static IntStream covariateYears() {
    return IntStream.rangeClosed(FIRST - 3, LAST + 1).filter(year -> year % 7 != 0);
  }

  private StockData withCovariates() {
    return design.with(
        InventedStock.table(
            "covariates",
            covariateYears()
                .mapToObj(
                    year -> Row.of("year", year, "wind", Math.sin(year), "rain", Math.cos(year)))
                .toList()));
  }

  private static double at(List<Estimate> all, String quantity, int year, int age) {
    return InventedStock.value(all, quantity, Cell.ofYear(year).withBin(age));
  }

  private static double survivors(List<Estimate> all, int year, int age) {
    return at(all, "numbers", year, age)
        * Math.exp(-0.25 - at(all, "fishing_mortality", year, age));
  }

  /** Returns minus the log density of a normal vector with mean 0. */
  private static double normal(double[] x, ToDoubleBiFunction<Integer, Integer> covariance) {
    double[][] matrix = new double[x.length][x.length];
    IntStream.range(0, x.length)
        .forEach(i -> Arrays.setAll(matrix[i], j -> covariance.applyAsDouble(i, j)));
    double[][] lower = Cholesky.lower(matrix).orElseThrow();
    double[] white = new double[x.length];
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      double rest = x[i];
      for (int j = 0; j < i; j++) {
        rest -= lower[i][j] * white[j];
      }
      white[i] = rest / lower[i][i];
      sum += Special.HALF_LOG_TWO_PI + Math.log(lower[i][i]) + white[i] * white[i] / 2;
    }
    return sum;
  }
}
