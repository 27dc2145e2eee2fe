package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.otolith.distribution.InventedStock.FIRST;
import static org.otolith.distribution.InventedStock.LAST;
import static org.otolith.distribution.InventedStock.design;
import static org.otolith.distribution.InventedStock.edit;
import static org.otolith.distribution.InventedStock.model;
import static org.otolith.distribution.InventedStock.value;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.data.StockData;
import org.otolith.api.data.TableLayout;
import org.otolith.api.model.Quantity;
import org.otolith.api.population.Population;
import org.otolith.api.run.Evaluation;

/** What a model makes of the gaps in its biology, and what it says of them. */
class BiologyGapsTest {
  private static Evaluation start(StockData data, String changes) {
    return model(data, changes).evaluate(Map.of());
  }

  private static StockData byYear(UnaryOperator<Row> change) {
    return edit(
        design(1),
        TableLayout.BIOLOGY,
        row ->
            IntStream.rangeClosed(FIRST, LAST)
                .mapToObj(year -> change.apply(row.with("year", year))));
  }

  private static double lastSsb(Evaluation model) {
    return value(model, Quantity.SSB, Cell.ofYear(LAST));
  }

  @Test
  void aWeightOfZeroInOneYearIsAGap() {
    StockData data =
        byYear(row -> row.year() == LAST && row.number("age") == 8 ? row.with("weight", 0) : row);
    Evaluation filled = start(data, "");
    assertThat(lastSsb(filled)).isEqualTo(lastSsb(start(design(1), "")));
    assertThat(filled.warnings())
        .singleElement()
        .asString()
        .contains("weight at age 8 in 2025 is 0", "population.zero_weights");

    Evaluation kept = start(data, "population.zero_weights: zero");
    assertThat(kept.view(Population.class).orElseThrow().weight().at(LAST, 0)[7]).isZero();
    assertThat(kept.warnings()).singleElement().asString().contains("weigh nothing");
  }

  @Test
  void onlyTheYoungestFishMayAlwaysWeighNothing() {
    for (int age : new int[] {1, 8}) {
      StockData data = byYear(row -> row.number("age") == age ? row.with("weight", 0) : row);
      assertThat(start(data, "").warnings()).hasSize(age == 1 ? 0 : 1);
    }
  }

  @Test
  void aMissingYearIsOneWarningForAllItsColumns() {
    StockData all = byYear(row -> row);
    StockData data = all.with(all.table(TableLayout.BIOLOGY).filter(row -> row.year() != 2010));
    assertThat(start(data, "").warnings())
        .singleElement()
        .asString()
        .contains("weight", "maturity", "at ages 1 to 8 in 2010", "nearest year");
  }

  @Test
  void theBiologyOfTwoStocksIsWarnedOf() {
    StockData data =
        edit(
            design(1),
            TableLayout.BIOLOGY,
            row ->
                Stream.of(
                    row.with("stock", "north").with("weight", 9), row.with("stock", "south")));
    Evaluation model = start(data, "");
    assertThat(lastSsb(model)).isEqualTo(lastSsb(start(design(1), "")));
    assertThat(model.warnings())
        .singleElement()
        .asString()
        .contains("weight at ages 1 to 8 is given more than once");
  }

  @Test
  void aSexWithoutBiologyIsWarnedOf() {
    StockData data =
        edit(design(1), TableLayout.BIOLOGY, row -> Stream.of(row.with("sex", "female")));
    assertThat(start(data, "population.sexes: separate").warnings())
        .singleElement()
        .asString()
        .contains("weight for males", "that of females")
        .doesNotContain("maturity");
  }

  @Test
  void aPlusGroupThatCutsOffGrowingFishIsWarnedOf() {
    assertThat(start(design(1), "population.ages: [1, 4]").warnings())
        .anyMatch(
            text -> text.contains("biology at ages 5 to 8") && text.contains("times as much"));
    StockData grown = edit(design(1), TableLayout.BIOLOGY, row -> Stream.of(row.with("weight", 1)));
    assertThat(start(grown, "population.ages: [1, 4]").warnings())
        .noneMatch(text -> text.contains("biology at ages"));
  }

  @Test
  void anAgeingErrorThatTheModelFileForgetsIsWarnedOf() {
    List<Row> exact =
        IntStream.rangeClosed(1, 8)
            .mapToObj(age -> Row.of("age", age, "read_age", age, "proportion", 1))
            .toList();
    StockData data = design(1).with(InventedStock.table("ageing_error", exact));
    assertThat(start(data, "").warnings())
        .singleElement()
        .asString()
        .contains("population.ageing_error");
    assertThat(start(data, "population.ageing_error: data").warnings()).isEmpty();
  }

  @Test
  void matureRecruitsLeaveTheUnfishedStockAtItsOwnLevel() {
    StockData mature =
        edit(
            design(0),
            TableLayout.BIOLOGY,
            row -> Stream.of(row.with("maturity", 1).with("weight", 1)));
    Population stock =
        start(
                mature,
                "population.recruitment: {type: beverton-holt, unfished: 1000, steepness: 0.4, sd:"
                    + " 0.5}")
            .view(Population.class)
            .orElseThrow();
    // Under M = 0.25, the fish that are older than the recruits number R0 s / (1 - s).
    double survival = Math.exp(-0.25);
    assertThat(stock.recruitment().median().applyAsDouble(1000 * survival / (1 - survival)))
        .isCloseTo(1000, withinPercentage(1e-8));
  }
}
