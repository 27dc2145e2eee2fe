package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.otolith.distribution.InventedStock.FIRST;
import static org.otolith.distribution.InventedStock.LAST;
import static org.otolith.distribution.InventedStock.assertRecovers;
import static org.otolith.distribution.InventedStock.design;
import static org.otolith.distribution.InventedStock.draw;
import static org.otolith.distribution.InventedStock.fit;
import static org.otolith.distribution.InventedStock.model;
import static org.otolith.distribution.InventedStock.observe;
import static org.otolith.distribution.InventedStock.truth;
import static org.otolith.distribution.InventedStock.value;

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
import org.otolith.api.data.Years;
import org.otolith.api.input.InputException;
import org.otolith.api.model.Quantity;
import org.otolith.api.population.Dynamics;
import org.otolith.api.population.Population;
import org.otolith.api.result.Estimate;
import org.otolith.api.result.FitResult;
import org.otolith.api.run.Evaluation;
import org.otolith.api.run.Specification;

/** Seasons, areas, discards, solved fishing, growth and stocking, as a model file gives them. */
class PopulationPartsTest {
  private static final String STEADY =
      """
      population.initial_abundance: equilibrium
      population.recruitment.sd: 0
      fleets.fishery.fishing.intensity: 0.3
      """;
  private static final String SEASONS =
      "population.seasons: {spring: {length: 3}, rest: {length: 9}}\n";
  private static final String AREAS =
      """
      population.areas: {inshore: {}, offshore: {recruit_share: 0.2}}
      population.movement: {moves: {out: {from: inshore, to: offshore, share: 0.3}}}
      """;
  private static final String DISCARDS =
      """
      fleets.fishery.retention: {type: logistic, midpoint: 4, slope: 3}
      fleets.fishery.discard_mortality: 0.4
      """;
  private static final String GROWTH =
      "population.growth: {linf: 60, k: 0.3, t0: -0.5, sd_intercept: 3, sd_slope: 0, classes: "
          + IntStream.rangeClosed(0, 90).boxed().toList()
          + "}\n";

  private static Evaluation at(String changes) {
    return truth(design(1), changes).evaluate(Map.of());
  }

  private static double last(Evaluation model, String quantity) {
    return value(model, quantity, Cell.ofYear(LAST));
  }

  private static double logistic(double x, double midpoint, double slope) {
    return 1 / (1 + Math.exp(-slope * (x - midpoint)));
  }

  @ParameterizedTest
  @ValueSource(strings = {SEASONS, AREAS, SEASONS + AREAS})
  void partsThatAreFishedAlikeChangeNothing(String parts) {
    String spawning = "population.spawning.timing: 0.6\n";
    Evaluation whole = at(spawning);
    Evaluation divided = at(spawning + parts);
    for (String quantity : List.of("ssb", "yield", "fbar", "biomass", "depletion")) {
      assertThat(last(divided, quantity))
          .as(quantity)
          .isCloseTo(last(whole, quantity), withinPercentage(1e-9));
    }
    whole
        .components()
        .forEach(
            (name, value) ->
                assertThat(divided.components().get(name)).as(name).isCloseTo(value, within(1e-6)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "population.seasons.rest.recruit_share: 0.7\n"})
  void aStockThatStartsInEquilibriumStaysThere(String recruits) {
    Evaluation model =
        at(
            STEADY
                + SEASONS
                + AREAS
                + DISCARDS
                + recruits
                + "fleets.fishery.areas: offshore\nfleets.fishery.seasons: spring");
    for (String quantity : List.of("ssb_in_inshore", "ssb_in_offshore", "yield", "discards")) {
      assertThat(last(model, quantity))
          .as(quantity)
          .isCloseTo(value(model, quantity, Cell.ofYear(FIRST)), withinPercentage(1e-9));
    }
    Population population = model.view(Population.class).orElseThrow();
    Dynamics.Outturn recruit =
        population
            .dynamics()
            .orElseThrow()
            .under(new Years(LAST - 2, LAST), new Years(LAST, LAST))
            .perRecruit(last(model, "fbar"));
    assertThat(1000 * recruit.yield()).isCloseTo(last(model, "yield"), withinPercentage(1e-9));
    assertThat(1000 * recruit.discards())
        .isCloseTo(last(model, "discards"), withinPercentage(1e-9));
    assertThat(1000 * recruit.ssb()).isCloseTo(last(model, "ssb"), withinPercentage(1e-9));
  }

  @Test
  void discardsThatLiveAreNotRemoved() {
    Evaluation model =
        at(
            STEADY
                + DISCARDS
                + "fleets.thrown: {catch_of: fishery, catch: {fleet: fishery, unit: weight, part:"
                + " discarded, sd: 0.1}}");
    double alive = 1000;
    double landed = 0;
    double discarded = 0;
    for (int age = 1; age < 200; age++) {
      int own = Math.min(age, 8);
      double caught = 0.3 * logistic(own, 3.5, 2);
      double kept = logistic(own, 4, 3);
      double z = 0.25 + caught * (kept + 0.4 * (1 - kept));
      double weight =
          alive * -Math.expm1(-z) / z * 1e-5 * Math.pow(InventedStock.length(own - 1), 3);
      landed += caught * kept * weight;
      discarded += caught * (1 - kept) * weight;
      alive *= Math.exp(-z);
    }
    assertThat(last(model, "yield")).isCloseTo(landed, withinPercentage(1e-9));
    assertThat(last(model, "dead_discards")).isCloseTo(0.4 * discarded, withinPercentage(1e-9));
    assertThat(
            model.scalarFits().stream()
                .filter(fit -> fit.series().fleet().equals("thrown"))
                .findFirst()
                .orElseThrow()
                .points()
                .get(0)
                .predicted())
        .isCloseTo(discarded, withinPercentage(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", SEASONS + AREAS + DISCARDS})
  void solvedFishingAgreesWithFishingThatIsEstimatedFromExactCatches(String parts) {
    String start = "population.initial_abundance: unfished\n";
    Evaluation truth = draw(truth(design(1), start + parts + "fleets.fishery.catch.sd: 0.0001"));
    StockData data = observe(truth);
    FitResult free = fit(model(data, start + parts + "fleets.fishery.catch.sd: 0.001")).result();
    FitResult solved =
        assertRecovers(
            truth,
            model(
                data,
                start
                    + parts
                    + "fleets.fishery.fishing: from-catch\nfleets.fishery.catch: {unit: weight}"));
    assertThat(solved.parameters()).noneMatch(each -> each.name().contains("fishing"));
    assertThat(solved.warnings()).isEmpty();
    for (Estimate estimate : solved.totals(Quantity.FBAR)) {
      assertThat(estimate.value())
          .isCloseTo(
              value(free.estimates(), Quantity.FBAR, estimate.cell()), withinPercentage(0.1));
    }
  }

  @Test
  void aFleetTakesTheRowsOfItsSeason() {
    StockData data =
        InventedStock.edit(
            design(1),
            TableLayout.CATCH,
            row ->
                Stream.of(
                    row.with("season", "Spring").with("catch", 7), row.with("season", "rest")));
    Evaluation spring = truth(data, SEASONS + "fleets.fishery.seasons: spring").evaluate(Map.of());
    assertThat(spring.scalarFits().get(0).points())
        .hasSize(25)
        .allMatch(point -> point.observed() == 7);
    assertThatThrownBy(() -> truth(data, SEASONS).evaluate(Map.of()))
        .hasMessageContaining("give each season a fleet of its own");
    StockData ofOne =
        InventedStock.edit(
            design(1), TableLayout.CATCH, row -> Stream.of(row.with("season", "spring")));
    assertThat(truth(ofOne, SEASONS).evaluate(Map.of()).warnings())
        .anyMatch(
            text -> text.contains("have the season spring, but are compared with spring and rest"));
  }

  @Test
  void aCatchThatTheStockCannotGiveIsWarnedOfAndNotSimulated() {
    Evaluation model =
        at(
            """
            population.initial_abundance: unfished
            population.recruitment: {type: mean, median: 10, sd: 0}
            fleets.fishery.fishing: from-catch
            """);
    assertThat(model.warnings())
        .anyMatch(text -> text.contains("The catch of fishery is not taken in"));
    assertThat(observe(model).table(TableLayout.CATCH).rows())
        .hasSize(25)
        .allSatisfy(
            row ->
                assertThat(row.number("catch"))
                    .isCloseTo(
                        value(model, "yield", Cell.ofYear(row.year())), withinPercentage(1e-9)));
  }

  @Test
  void solvedFishingTakesACatchFromTheAgesThatItsRowsHold() {
    StockData data =
        InventedStock.edit(
            design(1),
            TableLayout.CATCH,
            row ->
                Stream.of(
                    row.with("age", 4).with("catch", 20), row.with("age", 5).with("catch", 30)));
    Evaluation model =
        truth(
                data,
                """
                population.initial_abundance: unfished
                population.recruitment.sd: 0
                fleets.fishery.fishing: from-catch
                fleets.fishery.catch: {unit: numbers, scale: 0.5}
                """)
            .evaluate(Map.of());
    double caught = 0;
    for (int age = 4; age <= 8; age++) {
      Cell cell = Cell.ofYear(LAST).withBin(age);
      double f = value(model, "fishing_mortality", cell);
      caught += value(model, "numbers", cell) * f / (f + 0.25) * -Math.expm1(-f - 0.25);
    }
    assertThat(caught).isCloseTo(100, within(1e-6));
    assertThat(value(model, "exact_catch", Cell.ofYear(LAST).withFleet("fishery"))).isEqualTo(50);
  }

  @Test
  void aSexWhoseCatchIsUnknownIsFishedOnWhileTheOtherIsSpared() {
    StockData data =
        InventedStock.edit(
            design(1),
            TableLayout.CATCH,
            row ->
                row.year() == LAST
                    ? Stream.of(row.with("sex", "female").with("catch", 0))
                    : Stream.of(row.with("sex", "female"), row.with("sex", "male")));
    Row unknown = Row.of("year", LAST, "fleet", "fishery", "sex", "male");
    Evaluation model =
        truth(
                data.with(
                    InventedStock.table(
                        "catch",
                        Stream.concat(
                                data.table(TableLayout.CATCH).rows().stream(), Stream.of(unknown))
                            .toList())),
                """
                population.initial_abundance: unfished
                population.recruitment.sd: 0
                fleets.fishery.fishing: from-catch
                """)
            .evaluate(Map.of());
    Cell males = new Cell(null, "male", LAST, 8.0);
    assertThat(value(model, "fishing_mortality", males))
        .isPositive()
        .isEqualTo(value(model, "fishing_mortality", males.withYear(LAST - 1)));
  }

  @Test
  void aPeelMayEndBeforeStockingBegins() {
    StockData data =
        design(1)
            .with(InventedStock.table("stocking", List.of(Row.of("year", LAST, "number", 500))));
    Evaluation peel =
        truth(data, STEADY + "population.stocking: {survival: estimate}\nlast_year: " + (LAST - 1))
            .evaluate(Map.of());
    assertThat(value(peel, "ssb", Cell.ofYear(LAST - 1)))
        .isEqualTo(value(at(STEADY), "ssb", Cell.ofYear(LAST - 1)));
  }

  @Test
  void aFleetTakesTheEffortOfItsSeason() {
    List<Row> effort =
        InventedStock.yearly("effort", 2, "fishery").stream()
            .flatMap(
                row ->
                    Stream.of(
                        row.with("season", "spring"), row.with("season", "rest").with("effort", 5)))
            .toList();
    StockData data = design(1).with(InventedStock.table("effort", effort));
    String model = SEASONS + "fleets.fishery.fishing: {type: effort, catchability: 0.1}\n";
    Evaluation spring = truth(data, model + "fleets.fishery.seasons: spring").evaluate(Map.of());
    assertThat(value(spring, "fishing_mortality", Cell.ofYear(LAST).withBin(8)))
        .isCloseTo(0.2 * logistic(8, 3.5, 2), within(1e-12));
    assertThatThrownBy(() -> truth(data, model).evaluate(Map.of()))
        .hasMessageContaining("also gives the effort of fishery in 2001");
  }

  @Test
  void anIndexOfRecruitsCountsThoseOfEverySeason() {
    Evaluation model =
        at(
            STEADY
                + SEASONS
                + AREAS
                + """
                fleets.survey.seasons: rest
                fleets.survey.areas: offshore
                fleets.survey.index.of: recruits
                """);
    assertThat(model.scalarFits().get(1).points())
        .allSatisfy(point -> assertThat(point.predicted()).isCloseTo(2, within(1e-9)));
  }

  @Test
  void sharesThatExceedTheWholeAreWarnedOf() {
    String areas = "population.areas: {a: {}, b: {recruit_share: 0.9}, c: {}}\n";
    Evaluation start = at(STEADY + areas);
    assertThat(last(start, "recruitment_in_b")).isCloseTo(900, within(1e-9));
    assertThat(start.warnings()).isEmpty();
    assertThat(
            at(STEADY
                    + areas
                    + """
                    population.areas.c.recruit_share: {start: 0.3}
                    population.movement.moves: {x: {from: b, to: a, share: 0.95}, y: {from: b, to: c}}
                    """)
                .warnings())
        .anyMatch(text -> text.contains("and a gets none"))
        .anyMatch(text -> text.contains("The shares that leave b"));
  }

  @Test
  void weightsFollowGrowthAtTheTimeOfSpawning() {
    Evaluation model =
        at(
            STEADY
                + GROWTH
                + """
                population.growth.within_year: true
                population.weight_at_length: {scale: 0.00001, exponent: 3}
                population.spawning.timing: 0.5
                fleets.fishery.fishing.intensity: 0.000000001
                """);
    double expected = 0;
    for (int age = 1; age < 200; age++) {
      int own = Math.min(age, 8);
      double length = 60 * -Math.expm1(-0.3 * (own + 0.5 + 0.5));
      // The third moment of a normal, with the variance that classes of width 1 add.
      double weight = 1e-5 * (Math.pow(length, 3) + 3 * length * (9 + 1.0 / 12));
      expected += 1000 * Math.exp(-0.25 * (age - 0.5)) * Math.min(1, (own - 1) / 4.0) * weight;
    }
    assertThat(last(model, "ssb")).isCloseTo(expected, withinPercentage(1e-4));
  }

  @Test
  void eachYearClassGrowsByTheCurveOfEachYear() {
    Evaluation model =
        at(
            GROWTH
                + "population.growth.linf: {value: 60, varies: {type: blocks, starts: [2010]}, for:"
                + " {2010: 80}}");
    double before = 60 * -Math.expm1(-0.3 * 3.5);
    assertThat(value(model, "mean_length", Cell.ofYear(2010).withBin(3)))
        .isCloseTo(before, within(1e-10));
    assertThat(value(model, "mean_length", Cell.ofYear(2012).withBin(5)))
        .isCloseTo(80 - (80 - before) * Math.exp(-0.6), within(1e-10));
    assertThat(value(model, "mean_length", Cell.ofYear(LAST).withBin(8)))
        .isCloseTo(80 * -Math.expm1(-0.3 * 8.5), within(1e-10));
  }

  @Test
  void stockedFishJoinAtTheirAgeAndAnIndexCanCountRecruits() {
    StockData data =
        design(1)
            .with(
                InventedStock.table(
                    "stocking", List.of(Row.of("year", 2010, "age", 2, "number", 500))));
    Evaluation wild = at(STEADY);
    Evaluation model =
        truth(
                data,
                STEADY + "population.stocking: {survival: 0.4}\nfleets.survey.index.of: recruits")
            .evaluate(Map.of());
    assertThat(model.warnings()).noneMatch(text -> text.contains("stocking"));
    Cell later = Cell.ofYear(2011).withBin(3);
    assertThat(value(model, "numbers", later) - value(wild, "numbers", later))
        .isCloseTo(200 * Math.exp(-0.25 - 0.3 * logistic(2, 3.5, 2)), within(1e-9));
    assertThat(model.scalarFits().get(1).points())
        .allSatisfy(point -> assertThat(point.predicted()).isCloseTo(10, within(1e-9)));
  }

  @Test
  void aGivenMatrixAndMoultingMoveFishBetweenSizes() {
    List<Row> biology =
        IntStream.of(10, 20, 30)
            .mapToObj(
                length ->
                    Row.of("length", length, "weight", 1, "maturity", 1, "m", 0.2, "moult", 0.6))
            .toList();
    List<Row> matrix =
        List.of(
            Row.of("length", 10, "next_length", 20, "proportion", 0.75),
                Row.of("length", 10, "next_length", 30, "proportion", 0.25),
            Row.of("length", 20, "next_length", 30, "proportion", 1),
                Row.of("length", 30, "next_length", 30, "proportion", 1));
    StockData data =
        StockData.of(
            List.of(
                InventedStock.table("biology_by_length", biology),
                InventedStock.table("growth_matrix", matrix),
                InventedStock.table("index", InventedStock.yearly("value", 10, "survey"))));
    Specification bySize =
        InventedStock.MODELS.parse(
            """
            format: 1
            population:
              type: size-structured
              growth: {matrix: data, moulting: {column: moult}}
              recruit_sizes: {mean: 1, sd: 0.1}
              initial_abundance: equilibrium
              recruitment: {type: mean, median: 1000, sd: 0}
            fleets:
              survey: {index: {unit: numbers, sd: 0.1}}
            """,
            data);
    Evaluation model = bySize.evaluate(Map.of());
    assertThat(model.warnings()).isEmpty();
    Evaluation divided =
        InventedStock.changed(
                bySize,
                SEASONS
                    + AREAS
                    + """
                    population.seasons.rest.recruit_share: 0.7
                    fleets.fishery: {fishing: {type: free, intensity: 0.8}, seasons: spring, areas: inshore}
                    """)
            .evaluate(Map.of());
    assertThat(last(divided, "ssb_in_inshore"))
        .as("an equilibrium with late recruits")
        .isCloseTo(value(divided, "ssb_in_inshore", Cell.ofYear(FIRST)), withinPercentage(1e-9));
    double s = Math.exp(-0.2);
    double small = 1000 / (1 - 0.4 * s);
    assertThat(value(model, "numbers", Cell.ofYear(LAST).withBin(10)))
        .isCloseTo(small, within(1e-8));
    assertThat(value(model, "numbers", Cell.ofYear(LAST).withBin(20)))
        .isCloseTo(small * s * 0.6 * 0.75 / (1 - 0.4 * s), within(1e-8));
    assertThat(last(model, "abundance")).isCloseTo(1000 / (1 - s), within(1e-8));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "population.seasons: {a: {length: 3}, b: {length: 4}} | lengths sum to 7",
        "fleets.fishery.areas: north | is not named under population.seasons",
        "population.areas: {a: {recruit_share: 0.5}, b: {recruit_share: 0.2}} | must sum to 1",
        "population.movement: {moves: {out: {from: a, to: b}}} | two or more population.areas",
        "fleets.fishery.catch.part: discarded | fishery has no retention",
        "fleets.survey.catch_of: survey | names an earlier fleet that fishes",
        "population.weight_at_length: {scale: 1, exponent: 3} | add population.growth"
      })
  void partsThatDoNotFitTogetherAreRefused(String change, String cause) {
    assertThatThrownBy(() -> at(change))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }
}
