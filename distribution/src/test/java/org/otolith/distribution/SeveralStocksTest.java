package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.data.StockData;
import org.otolith.api.data.TableLayout;
import org.otolith.api.input.InputException;
import org.otolith.api.run.Evaluation;
import org.otolith.api.run.Specification;

/** A model of two stocks, against models of each alone. */
class SeveralStocksTest {
  private static final String HEAD =
      """
      format: 1
      fleets:
        fishery:
          fishing: {type: free, intensity: 0.3}
          areas: south
          selectivity: {type: logistic, midpoint: 3, slope: 2}
          catch: {unit: weight, sd: 0.1}
          age_comp: {}
        survey: {areas: south, timing: 0.5, index: {unit: numbers, sd: 0.1, catchability: 0.01}}
      population:
        type: age-structured
      """;
  private static final String MIGRANT =
      "initial_abundance: equilibrium, recruitment: {type: mean, median: 1000, sd: 0}, movement: {moves: {out: {from: north, to: south, share: 0.2}}}";
  private static final String RESIDENT =
      "initial_abundance: equilibrium, recruitment: {type: mean, median: 400, sd: 0}";

  private final StockData design = InventedStock.design(1);
  private final Specification both =
      InventedStock.MODELS.parse(
          HEAD
              + "  areas: {north: {}, south: {}}\n  stocks: {migrant: {home: north, %s}, resident: {home: south, %s}}"
                  .formatted(MIGRANT, RESIDENT),
          InventedStock.edit(
              design,
              TableLayout.BIOLOGY,
              row ->
                  Stream.of(row.with("stock", "migrant"), heavier(row).with("stock", "Resident"))));

  @Test
  void fleetsSeeTheSumOfTheStocksEachWithItsOwnBiologyAndSpawnersAtHome() {
    Evaluation whole = both.evaluate(Map.of());
    Evaluation migrant = alone(0, MIGRANT, design);
    Evaluation resident =
        alone(
            1,
            RESIDENT,
            InventedStock.edit(design, TableLayout.BIOLOGY, row -> Stream.of(heavier(row))));
    for (String table : List.of("catch", "index")) {
      assertThat(predicted(whole, table))
          .isCloseTo(
              predicted(migrant, table) + predicted(resident, table), withinPercentage(1e-9));
    }
    assertThat(value(whole, "ssb_of_migrant"))
        .isCloseTo(value(migrant, "ssb_in_north"), withinPercentage(1e-9))
        .isLessThan(value(migrant, "ssb"));
    assertThat(value(whole, "ssb"))
        .isCloseTo(value(migrant, "ssb_in_north") + value(resident, "ssb"), withinPercentage(1e-9));
    assertThat(value(whole, "recruitment")).isCloseTo(1400, within(1e-9));
    assertThat(value(whole, "fbar_in_south")).isCloseTo(value(resident, "fbar"), within(1e-12));
    assertThat(value(whole, "fbar"))
        .isStrictlyBetween(value(migrant, "fbar"), value(resident, "fbar"));
  }

  /** In mid-year the north has its fish of that time, of which a fifth are about to come south. */
  @Test
  void aSurveyAfterMovementAlsoSeesTheFishThatAreAboutToArrive() {
    double before = predicted(both.evaluate(Map.of()), "index");
    double north = predicted(both.with("fleets.survey.areas", "north").evaluate(Map.of()), "index");
    assertThat(
            predicted(
                both.with("fleets.survey.after_movement", "true").evaluate(Map.of()), "index"))
        .isCloseTo(before + 0.2 * north, withinPercentage(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "population.stocks.other | {home: south} | no rows whose stock is 'other'",
        "population.stocks.resident.home | null | needs a home, one of north, south",
        "population.stocks.resident | null | stocks lists two or more",
        "population.stocking | {} | stocking cannot be used in a model of several stocks",
        "fleets.fishery.fishing | from-catch | F cannot be solved from the catch of several stocks"
      })
  void whatItCannotDoIsRefused(String key, String value, String cause) {
    assertThatThrownBy(() -> both.with(key, value).evaluate(Map.of()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  private static Row heavier(Row row) {
    return row.with("weight", 1.5 * row.number("weight")).with("m", 0.4);
  }

  private static Evaluation alone(int southernShare, String keys, StockData data) {
    String head = HEAD.substring(0, HEAD.indexOf("population:"));
    String population =
        "population: {type: age-structured, areas: {north: {}, south: {recruit_share: %d}}, %s}";
    return InventedStock.MODELS
        .parse(head + population.formatted(southernShare, keys), data)
        .evaluate(Map.of());
  }

  private static double predicted(Evaluation model, String table) {
    return model.scalarFits().stream()
        .filter(fit -> fit.series().table().equals(table))
        .findAny()
        .orElseThrow()
        .points()
        .get(9)
        .predicted();
  }

  private static double value(Evaluation model, String quantity) {
    return InventedStock.value(model, quantity, Cell.ofYear(2010));
  }
}
