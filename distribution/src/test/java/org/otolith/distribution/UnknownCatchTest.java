package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.otolith.distribution.InventedStock.FIRST;
import static org.otolith.distribution.InventedStock.LAST;
import static org.otolith.distribution.InventedStock.assertRecovers;
import static org.otolith.distribution.InventedStock.design;
import static org.otolith.distribution.InventedStock.draw;
import static org.otolith.distribution.InventedStock.edit;
import static org.otolith.distribution.InventedStock.model;
import static org.otolith.distribution.InventedStock.observe;
import static org.otolith.distribution.InventedStock.table;
import static org.otolith.distribution.InventedStock.truth;
import static org.otolith.distribution.InventedStock.value;
import static org.otolith.distribution.InventedStock.yearly;

import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.data.StockData;
import org.otolith.api.data.TableLayout;
import org.otolith.api.data.Years;
import org.otolith.api.model.Quantity;
import org.otolith.api.result.Assumption;
import org.otolith.api.result.Assumption.Kind;
import org.otolith.api.result.FitResult;
import org.otolith.api.run.Evaluation;

/** A catch that the data do not give is never taken for 0, or invented, in silence. */
class UnknownCatchTest {
  private static final String BY_EFFORT = "fleets.fishery.fishing: effort\n";

  private static StockData emptied(StockData data, IntPredicate years) {
    return edit(
        data,
        TableLayout.CATCH,
        row -> Stream.of(years.test(row.year()) ? row.with("catch", Double.NaN) : row));
  }

  private static StockData leftOut(StockData data, IntPredicate years) {
    return data.with(data.table(TableLayout.CATCH).filter(row -> !years.test(row.year())));
  }

  private static Evaluation start(StockData data, String changes) {
    return model(data, changes).evaluate(Map.of());
  }

  private static List<Assumption> ofCatch(Evaluation model) {
    return model.assumptions().stream().filter(Assumption::standsForCatch).toList();
  }

  private static Assumption only(Evaluation model, Kind kind, String cells, boolean material) {
    assertThat(ofCatch(model)).hasSize(1);
    Assumption found = ofCatch(model).get(0);
    assertThat(found.kind()).isEqualTo(kind);
    assertThat(found.cellsInWords()).isEqualTo(cells);
    assertThat(model.warnings().contains(found.message())).isEqualTo(material);
    return found;
  }

  private static double fbar(Evaluation model, int year) {
    return value(model, Quantity.FBAR, Cell.ofYear(year));
  }

  private static double oldestF(Evaluation model, int year, String sex) {
    return value(model, "fishing_mortality", Cell.ofYear(year).withSex(sex).withBin(8));
  }

  @Test
  void completeCatchesAssumeNothing() {
    assertThat(ofCatch(start(design(1), ""))).isEmpty();
    assertThat(start(design(1), "").warnings()).isEmpty();
  }

  @Test
  void emptyCatchesAtEitherEndAreFished() {
    Evaluation truth = draw(truth(design(1), "fleets.fishery.fishing.intensity: 0.3"));
    StockData data = emptied(observe(truth), year -> year < 2006 || year == LAST);
    FitResult fit = assertRecovers(truth, model(data, ""));
    assertThat(fit.yearsOfAssumedCatch()).containsExactly(2001, 2002, 2003, 2004, 2005, LAST);
    only(start(data, ""), Kind.CARRIED_OVER, "in 2001 to 2005 and 2025", true);
  }

  @Test
  void anEmptyCatchWithoutAnEffortIsFished() {
    List<Row> effort = yearly("effort", 2, "fishery").subList(0, 24);
    StockData data = emptied(design(1).with(table("effort", effort)), year -> year == LAST);
    Evaluation model = start(data, BY_EFFORT);
    assertThat(fbar(model, LAST)).isPositive().isEqualTo(fbar(model, LAST - 1));
    only(model, Kind.FILLED, "in 2025", true);
  }

  @Test
  void anEffortOfZeroIsAKnownClosure() {
    List<Row> effort =
        yearly("effort", 2, "fishery").stream()
            .map(row -> row.year() == 2010 ? row.with("effort", 0) : row)
            .toList();
    StockData data = leftOut(design(1).with(table("effort", effort)), year -> year == 2010);
    assertThat(ofCatch(start(data, BY_EFFORT))).isEmpty();
  }

  @Test
  void yearsBeforeTheFirstCatchAreNamedUntilTheModelFileSettlesThem() {
    StockData data = leftOut(design(1), year -> year < 2005);
    assertThat(only(start(data, ""), Kind.ZERO, "in 2001 to 2004", true).key())
        .isEqualTo("first_year");
    only(start(data, "fleets.fishery.years: [2005, 2025]"), Kind.ZERO, "in 2001 to 2004", false);
    assertThat(ofCatch(start(data, "first_year: 2005"))).isEmpty();
  }

  @Test
  void aProcessThatRunsOnAfterTheLastCatchIsNamed() {
    StockData data = leftOut(design(1), year -> year > 2021);
    String varies = "fleets.fishery.fishing.intensity: {varies: {type: deviations, sd: 1}}\n";
    only(start(data, varies), Kind.FILLED, "in 2022 to 2025", true);
    Evaluation closed = start(data, varies + "fleets.fishery.fishing.missing_catch: closed");
    only(closed, Kind.ZERO, "in 2022 to 2025", false);
    assertThat(fbar(closed, LAST)).isZero();
  }

  @Test
  void onlyAFleetThatMattersIsWarnedOfWhenItStops() {
    String boat =
        "fleets.boat: {fishing: free, selectivity_of: fishery, catch: {unit: weight, sd: 0.1}}";
    for (double size : new double[] {1, 100}) {
      Stream<Row> own = yearly("catch", size, "boat").stream().limit(24);
      List<Row> catches = Stream.concat(yearly("catch", 100, "fishery").stream(), own).toList();
      only(start(design(1).with(table("catch", catches)), boat), Kind.ZERO, "in 2025", size > 1);
    }
  }

  @Test
  void aPeelTreatsAGapAsTheFullFitDoes() {
    Evaluation peel = start(leftOut(design(1), year -> year == 2020), "last_year: 2020");
    assertThat(fbar(peel, 2020)).isPositive().isEqualTo(fbar(peel, 2019));
  }

  @Test
  void aSexThatNothingRecordsIsNotCaught() {
    StockData males = edit(design(1), TableLayout.CATCH, row -> Stream.of(row.with("sex", "male")));
    for (String fishing : List.of("", BY_EFFORT)) {
      Evaluation model =
          start(
              males.with(table("effort", yearly("effort", 2, "fishery"))),
              "population.sexes: separate\n" + fishing);
      assertThat(oldestF(model, 2010, "female")).isZero();
      assertThat(oldestF(model, 2010, "male")).isPositive();
      only(model, Kind.ZERO, "for females in 2001 to 2025", true);
    }
  }

  @Test
  void aSexThatOnlyTheSamplesHoldIsFishedLikeTheOther() {
    StockData males = edit(design(1), TableLayout.CATCH, row -> Stream.of(row.with("sex", "male")));
    StockData data =
        edit(
            males,
            TableLayout.AGE_COMP,
            row ->
                Stream.of("female", "male")
                    .map(sex -> row.with("sex", sex).with("proportion", 0.0625)));
    Evaluation model = start(data, "");
    assertThat(oldestF(model, 2010, "female")).isPositive().isEqualTo(oldestF(model, 2010, "male"));
    only(model, Kind.FILLED, "for females in 2001 to 2025", true);
  }

  @Test
  void oneYearOfOneSexTakesThatSexsLastYear() {
    StockData data =
        edit(
            design(1),
            TableLayout.CATCH,
            row ->
                Stream.of(row.with("sex", "male"), row.with("sex", "female").with("catch", 20))
                    .limit(row.year() == 2010 ? 1 : 2));
    Evaluation model = start(data, "");
    assertThat(oldestF(model, 2010, "female")).isEqualTo(oldestF(model, 2009, "female"));
    only(model, Kind.CARRIED_OVER, "for females in 2010", true);
  }

  @Test
  void rowsThatAreNotFittedDoNotSetTheYears() {
    List<Row> index =
        Stream.concat(
                yearly("value", 10, "survey").stream(),
                Stream.of(1990, 2028).map(year -> Row.of("year", year, "fleet", "old", "value", 1)))
            .toList();
    StockData data = design(1).with(table("index", index));
    assertThat(model(data, "").years()).isEqualTo(new Years(FIRST, LAST));
    assertThat(start(data, "").warnings())
        .singleElement()
        .asString()
        .contains("index rows of old in 1990 and 2028", "fleets.old.index");
    assertThat(model(data, "fleets.old.index: {unit: numbers, sd: 0.2}").years())
        .isEqualTo(new Years(1990, 2028));
  }
}
