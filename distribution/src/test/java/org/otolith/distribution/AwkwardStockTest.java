package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.otolith.distribution.InventedStock.LAST;
import static org.otolith.distribution.InventedStock.assertRecovers;
import static org.otolith.distribution.InventedStock.design;
import static org.otolith.distribution.InventedStock.draw;
import static org.otolith.distribution.InventedStock.edit;
import static org.otolith.distribution.InventedStock.fit;
import static org.otolith.distribution.InventedStock.model;
import static org.otolith.distribution.InventedStock.observe;
import static org.otolith.distribution.InventedStock.table;
import static org.otolith.distribution.InventedStock.truth;
import static org.otolith.distribution.InventedStock.value;
import static org.otolith.distribution.InventedStock.without;
import static org.otolith.distribution.InventedStock.yearly;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.data.StockData;
import org.otolith.api.data.TableLayout;
import org.otolith.api.input.InputException;
import org.otolith.api.model.Quantity;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.ScalarFit;
import org.otolith.api.run.Evaluation;

/** Data that have broken other packages. Each case is simulated, fitted and compared. */
class AwkwardStockTest {
  private static FitResult recover(StockData design, String changes) {
    Evaluation truth = draw(truth(design, changes));
    return assertRecovers(truth, model(observe(truth), changes));
  }

  private static double fbar(FitResult fit, Cell cell) {
    return value(fit.estimates(), Quantity.FBAR, cell);
  }

  private static boolean of(Row row, String fleet) {
    return row.text("fleet").equals(fleet);
  }

  @Test
  void aZeroCatchIsAYearWithoutFishing() {
    StockData design =
        edit(
            design(1),
            TableLayout.CATCH,
            row -> Stream.of(row.year() == 2010 ? row.with("catch", 0) : row));
    FitResult fit = recover(design, "");
    assertThat(fbar(fit, Cell.ofYear(2010))).isZero();
    assertThat(fbar(fit, Cell.ofYear(2011))).isPositive();
  }

  @Test
  void aZeroCatchOfOneSex() {
    StockData design =
        edit(
            design(1),
            TableLayout.CATCH,
            row ->
                Stream.of(
                    row.with("sex", "female"),
                    row.with("sex", "male").with("catch", row.year() == 2010 ? 0 : 50)));
    FitResult fit = recover(design, "");
    Cell oldest = Cell.ofYear(2010).withBin(8);
    assertThat(value(fit.estimates(), "fishing_mortality", oldest.withSex("male"))).isZero();
    assertThat(value(fit.estimates(), "fishing_mortality", oldest.withSex("female"))).isPositive();
  }

  @Test
  void manyFleetsThatStartLateOrStopEarly() {
    List<Row> catches = new ArrayList<>(yearly("catch", 100, "fishery"));
    StringBuilder both = new StringBuilder();
    StringBuilder fixed = new StringBuilder();
    for (int i = 0; i < 6; i++) {
      int from = 2001 + 3 * i;
      yearly("catch", 10, "boat" + i).stream()
          .filter(row -> row.year() >= from && row.year() < from + 8)
          .forEach(catches::add);
      both.append(
          "fleets.boat%d: {fishing: free, selectivity_of: fishery, catch: {unit: numbers, sd: 0.05}}%n"
              .formatted(i));
      fixed.append("fleets.boat%d.fishing.intensity: 0.03%n".formatted(i));
    }
    Evaluation truth =
        draw(truth(design(1).with(table("catch", catches)), both.toString() + fixed));
    FitResult fit = assertRecovers(truth, model(observe(truth), both.toString()));
    for (int year = 2001; year <= LAST; year++) {
      assertThat(fbar(fit, Cell.ofYear(year).withFleet("boat2")) > 0)
          .isEqualTo(year >= 2007 && year <= 2014);
    }
  }

  @Test
  void oneFleetAloneWithAZeroAndAMissingEffort() {
    List<Row> effort =
        yearly("effort", 2, "fishery").stream()
            .map(row -> row.with("effort", row.year() % 5))
            .toList();
    StockData design = without(design(1), row -> of(row, "survey")).with(table("effort", effort));
    design =
        edit(
            design,
            TableLayout.CATCH,
            row -> Stream.of(row.year() % 5 == 0 ? row.with("catch", 0) : row));
    String alone = "fleets.survey: null\nfleets.fishery.fishing: effort\n";
    Evaluation truth = draw(truth(design, alone + "fleets.fishery.fishing.catchability: 0.2"));
    StockData data =
        edit(
            observe(truth),
            TableLayout.EFFORT,
            row -> row.year() == 2012 ? Stream.of() : Stream.of(row));
    FitResult fit = assertRecovers(truth, model(data, alone));
    assertThat(InventedStock.parameter(fit, "fleets.fishery.fishing.missing_effort[2012]").value())
        .isCloseTo(2, withinPercentage(15));
  }

  @Test
  void yearsWithoutSamplesOrWithNoDataAtAll() {
    Evaluation truth = draw(truth(design(1), "fleets.fishery.fishing.intensity: 0.3"));
    StockData data =
        edit(
            observe(truth),
            TableLayout.AGE_COMP,
            row -> row.year() % 3 == 0 ? Stream.of() : Stream.of(row));
    FitResult fit = assertRecovers(truth, model(without(data, row -> row.year() == 2012), ""));
    assertThat(fbar(fit, Cell.ofYear(2012))).isEqualTo(fbar(fit, Cell.ofYear(2011)));
    assertThat(fit.warnings())
        .anyMatch(warning -> warning.contains("in 2012 is unknown, so F there is that of"));
    String walk = "fleets.fishery.fishing.intensity: {varies: {type: random-walk, sd: 0.2}}";
    assertThat(model(without(data, row -> row.year() == 2012), walk).evaluate(Map.of()).warnings())
        .anyMatch(warning -> warning.contains("in 2012 is unknown, so the model estimates it"));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 3})
  void anyFirstAgeAndSteepnessOne(int firstAge) {
    String curve = "population.recruitment: {type: beverton-holt, steepness: 1, sd: 0.5}\n";
    String fixed =
        "population.recruitment.unfished: 1000\nfleets.survey.selectivity.midpoint: "
            + (firstAge + 1)
            + "\nfleets.fishery.selectivity.midpoint: "
            + (firstAge + 2.5);
    Evaluation truth = draw(truth(design(firstAge), curve + fixed));
    assertThat(value(truth, "expected_recruitment", Cell.ofYear(LAST)))
        .isCloseTo(1000, within(1e-9));
    assertRecovers(truth, model(observe(truth), curve));
  }

  @Test
  void aSurveyWithItsOwnAgesAndPlusGroup() {
    StockData design =
        edit(
            design(1),
            TableLayout.AGE_COMP,
            row ->
                of(row, "survey") && (row.number("age") < 2 || row.number("age") > 5)
                    ? Stream.of()
                    : Stream.of(row));
    design =
        edit(
            design,
            TableLayout.INDEX,
            row -> IntStream.rangeClosed(2, 5).mapToObj(age -> row.with("age", age)));
    FitResult fit =
        recover(design, "fleets.survey.ages: [2, 8]\nfleets.survey.index.plus_group: true\n");
    ScalarFit.Point last =
        fit.scalarFits().stream()
            .filter(each -> each.series().table().equals("index"))
            .flatMap(each -> each.points().stream())
            .reduce((a, b) -> b)
            .orElseThrow();
    double expected = 0;
    for (int age = 5; age <= 8; age++) {
      Cell cell = Cell.ofYear(LAST).withBin(age);
      expected +=
          value(fit.estimates(), "numbers", cell)
              * Math.exp(-0.5 * (0.25 + value(fit.estimates(), "fishing_mortality", cell)))
              * value(
                  fit.estimates(), Quantity.SELECTIVITY, Cell.ALL.withFleet("survey").withBin(age));
    }
    assertThat(
            last.predicted()
                / InventedStock.parameter(fit, "fleets.survey.index.catchability").value())
        .isCloseTo(expected, withinPercentage(1e-8));
  }

  @Test
  void aSurveyWithAgesOutsideTheModels() {
    StockData design =
        edit(
            design(1),
            TableLayout.INDEX,
            row -> IntStream.rangeClosed(1, 8).mapToObj(age -> row.with("age", age)));
    StockData data = observe(draw(truth(design, "")));
    StockData wider =
        edit(
            data,
            TableLayout.INDEX,
            row -> {
              Row half = row.with("value", row.number("value") / 2);
              return switch ((int) row.number("age")) {
                case 1 -> Stream.of(row, row.with("age", 0));
                case 8 -> Stream.of(half, half.with("age", 11));
                default -> Stream.of(row);
              };
            });
    FitResult fit = fit(model(wider, "")).result();
    assertThat(fit.objective()).isCloseTo(fit(model(data, "")).result().objective(), within(1e-6));
    assertThat(fit.warnings())
        .filteredOn(text -> text.contains("index rows of survey at age"))
        .hasSize(2);
    assertThat(observe(model(wider, "").evaluate(fit.point())).table(TableLayout.INDEX).rows())
        .noneMatch(row -> row.number("age") > 8);
  }

  @Test
  void samplesInALastYearWithoutCatchOrEffortAreWarnedOf() {
    StockData data =
        edit(
            design(1).with(table("effort", yearly("effort", 2, "fishery").subList(0, 24))),
            TableLayout.CATCH,
            row -> row.year() == LAST ? Stream.of() : Stream.of(row));
    assertThat(model(data, "fleets.fishery.fishing: effort").evaluate(Map.of()).warnings())
        .anyMatch(text -> text.contains("The F of fishery in 2025 is 0, as it has samples"));
  }

  @Test
  void theOptionalColumnsOfBiologyCountWithoutBeingNamed() {
    StockData data =
        edit(
            design(1),
            TableLayout.BIOLOGY,
            row ->
                Stream.of(
                    row.with("added_m", row.number("lamprey"))
                        .with("f_before_spawning", 0.4)
                        .with("m_before_spawning", 0.4)));
    String named = "population.added_mortality: lamprey\npopulation.spawning.timing: 0.4";
    Cell last = Cell.ofYear(LAST);
    assertThat(value(draw(truth(data, "")), Quantity.SSB, last))
        .isEqualTo(value(draw(truth(design(1), named)), Quantity.SSB, last));
  }

  @Test
  void anIndexBySexIsRefusedWhereTheSexesAreCombined() {
    StockData data =
        edit(
            design(1),
            TableLayout.INDEX,
            row -> Stream.of(row.with("sex", "female"), row.with("sex", "male")));
    assertThatThrownBy(() -> model(data, "population.sexes: combined").evaluate(Map.of()))
        .hasMessageContaining("the index is given by sex");
  }

  @Test
  void anEmptyCellWithinASampleIsWarnedOf() {
    StockData data =
        edit(
            design(1),
            TableLayout.AGE_COMP,
            row -> {
              boolean empty = row.year() == 2005 || (row.year() == 2006 && row.number("age") == 3);
              return Stream.of(empty ? row.with("proportion", Double.NaN) : row);
            });
    assertThat(model(data, "").evaluate(Map.of()).warnings())
        .anyMatch(text -> text.contains("survey at age 3 in 2006 have empty cells"));
  }

  @Test
  void predictedProportionsOfZero() {
    recover(design(1), "population.initial_abundance.oldest: 4\nfleets.fishery.ages: [2, 8]\n");
  }

  @Test
  void aPeelThatEmptiesASeriesAndCutsAWindow() {
    StockData design = design(1).with(table("index", yearly("value", 10, "late", "survey")));
    String late =
        """
        fleets.late: {selectivity: logistic, index: {unit: weight, sd: 0.1}}
        population.initial_abundance.mortality_years: 24
        fleets.fishery.fishing.intensity: 0.3
        """;
    Evaluation truth =
        draw(truth(without(design, row -> of(row, "late") && row.year() < 2023), late));
    FitResult fit = assertRecovers(truth, model(observe(truth), late + "last_year: 2020"));
    assertThat(fit.parameters()).noneMatch(parameter -> parameter.name().startsWith("fleets.late"));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 1e9})
  void theUnitsOfTheDataDoNotMatter(double factor) {
    StockData data = observe(draw(truth(design(1), "")));
    StockData scaled =
        edit(
            data,
            TableLayout.CATCH,
            row -> Stream.of(row.with("catch", row.number("catch") * factor)));
    assertThat(fit(model(scaled, "")).result().objective())
        .isCloseTo(fit(model(data, "")).result().objective(), within(1e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          fleets.survey.timing: 7                   | fraction of the year
          fleets.survey.ages: [9, 12]               | outside the model's, 1 to 8
          fleets.survey.selectivity_of: trawl       | names a fleet that has one
          fleets.survey.above_length: 30            | needs population.growth
          fleets.fishery.fishing: effort            | no effort for fishery
          fleets.fishery.fishing: null              | must say how it fishes
          fleets.fishery.weight_column: landed      | a column 'landed'
          population.ages: [1, 12]                  | among those of biology.csv
          population.initial_abundance.oldest: 20          | one of the model's bins
          population.ageing_error: data             | needs ageing_error.csv
          population.recruitment: {type: random-walk, sum_to_zero: true} | no mean
          """)
  void impossibleSettingsAreRefusedWithTheirCause(String change, String cause) {
    assertThatThrownBy(() -> model(design(1), change).evaluate(Map.of()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }
}
