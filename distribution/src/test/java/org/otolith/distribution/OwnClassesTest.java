package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.otolith.distribution.InventedStock.design;
import static org.otolith.distribution.InventedStock.draw;
import static org.otolith.distribution.InventedStock.edit;
import static org.otolith.distribution.InventedStock.observe;
import static org.otolith.distribution.InventedStock.table;
import static org.otolith.distribution.InventedStock.truth;
import static org.otolith.distribution.InventedStock.yearly;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.data.StockData;
import org.otolith.api.data.TableLayout;
import org.otolith.api.result.Assumption;
import org.otolith.api.result.CompositionFit;
import org.otolith.api.result.ScalarFit;
import org.otolith.api.run.Evaluation;
import org.otolith.api.run.Fit;
import org.otolith.platform.model.SavedFit;

/**
 * Samples and rows with classes of their own. A stock is observed in fine classes and then in
 * coarse ones, and each coarse prediction must be the sum of the fine ones that it holds.
 */
class OwnClassesTest {
  private static final String GROWTH =
      """
      population.growth: {linf: 60, k: 0.3, t0: -0.5, sd_intercept: 1.5, sd_slope: 0.06}
      fleets.fishery.length_comp: {}
      fleets.survey.length_comp: {}
      """;
  private static final String BY_AGE =
      "fleets.fishery.catch: {unit: numbers, sd: 0.05}\nfleets.survey.index.plus_group: true\n";
  private static final NavigableSet<Double> AGES = steps(1, 8, 1);

  @TempDir Path folder;

  private static NavigableSet<Double> steps(int from, int to, int step, double... more) {
    NavigableSet<Double> edges = new TreeSet<>();
    IntStream.iterate(from, x -> x <= to, x -> x + step).forEach(x -> edges.add((double) x));
    Arrays.stream(more).forEach(edges::add);
    return edges;
  }

  private static Evaluation at(StockData data, String changes) {
    return draw(truth(data, changes));
  }

  private static StockData lengths(int fish) {
    List<Row> rows = new ArrayList<>();
    for (Row sample : yearly("n", fish, "fishery", "survey")) {
      steps(10, 70, 1)
          .forEach(edge -> rows.add(sample.with("length", edge).with("proportion", 1 / 61.0)));
    }
    return design(1).with(table("length_comp", rows));
  }

  private static StockData valuesByAge() {
    Function<Row, Stream<Row>> byAge = row -> AGES.stream().map(age -> row.with("age", age));
    StockData design = edit(edit(design(1), TableLayout.CATCH, byAge), TableLayout.INDEX, byAge);
    return observe(at(design, BY_AGE));
  }

  /** Sums a table into each row's classes. The last of them holds all larger fish. */
  private static StockData pooled(
      StockData data,
      TableLayout layout,
      boolean marked,
      Function<Cell, NavigableSet<Double>> classes) {
    String bin = layout.keys().contains("age") ? "age" : "length";
    String value = layout.values().get(0);
    Map<Cell, Row> rows = new LinkedHashMap<>();
    for (Row row : data.table(layout).rows()) {
      NavigableSet<Double> edges = classes.apply(row.cell());
      double edge = Objects.requireNonNull(edges.floor(row.number(bin)));
      double end = Objects.requireNonNullElse(edges.higher(edge), Double.POSITIVE_INFINITY);
      Row own = row.with(bin, edge).withBinEnd(marked ? end : Double.NaN);
      rows.merge(own.cell(), own, (a, b) -> a.with(value, a.number(value) + b.number(value)));
    }
    return data.with(table(layout.name(), List.copyOf(rows.values())));
  }

  private static Map<Cell, Double> predictions(Evaluation model, TableLayout layout) {
    Map<Cell, Double> values = new HashMap<>();
    for (ScalarFit fit : model.scalarFits()) {
      if (fit.series().table().equals(layout.name())) {
        fit.points().forEach(point -> values.put(point.cell(), point.predicted()));
      }
    }
    for (CompositionFit fit : model.compositionFits()) {
      for (CompositionFit.Year sample :
          fit.series().table().equals(layout.name())
              ? fit.samples()
              : List.<CompositionFit.Year>of()) {
        for (int i = 0; i < sample.cells().size(); i++) {
          values.put(
              sample.cells().get(i).withFleet(fit.series().fleet()).withYear(sample.year()),
              sample.expected()[i]);
        }
      }
    }
    return values;
  }

  /** Checks the coarse data, a simulation of them and a peel, and returns their warnings. */
  private static List<String> assertSums(
      StockData fine,
      String changes,
      TableLayout layout,
      boolean marked,
      Function<Cell, NavigableSet<Double>> classes) {
    Map<Cell, Double> sums = new HashMap<>();
    predictions(at(fine, changes), layout)
        .forEach(
            (cell, value) ->
                sums.merge(
                    cell.withBin(Objects.requireNonNull(classes.apply(cell).floor(cell.bin()))),
                    value,
                    Double::sum));
    StockData data = pooled(fine, layout, marked, classes);
    Evaluation coarse = at(data, changes);
    for (Evaluation model : List.of(coarse, at(observe(coarse), changes))) {
      Map<Cell, Double> predicted = predictions(model, layout);
      assertThat(predicted.keySet()).isEqualTo(sums.keySet());
      sums.forEach(
          (cell, sum) ->
              assertThat(predicted.get(cell))
                  .as("%s", cell)
                  .isCloseTo(sum, within(1e-9 * (1 + sum))));
    }
    assertThat(predictions(at(data, changes + "last_year: 2008"), layout).keySet())
        .containsExactlyInAnyOrderElementsOf(
            sums.keySet().stream().filter(cell -> year(cell) <= 2008).toList());
    return coarse.warnings();
  }

  private static int year(Cell cell) {
    return Objects.requireNonNull(cell.year());
  }

  @ParameterizedTest
  @CsvSource({"2, 5, false", "3, 5, false", "3, 5, true"})
  void fleetsWithClassesOfDifferentWidths(int fishery, int survey, boolean marked) {
    StockData fine = observe(at(lengths(500), GROWTH));
    assertThat(
            assertSums(
                fine,
                GROWTH,
                TableLayout.LENGTH_COMP,
                marked,
                cell -> steps(10, 70, "survey".equals(cell.fleet()) ? survey : fishery)))
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void classesThatWidenWithLengthAndChangeOverTheYears(boolean marked) {
    Function<Cell, NavigableSet<Double>> classes =
        cell ->
            "survey".equals(cell.fleet())
                ? steps(10, 70, year(cell) < 2010 || year(cell) == 2020 ? 5 : 2)
                : steps(10, 40, 2, 46, 52, 58, 64, 70);
    List<String> warnings =
        assertSums(
            observe(at(lengths(500), GROWTH)), GROWTH, TableLayout.LENGTH_COMP, marked, classes);
    assertThat(warnings)
        .hasSize(marked ? 0 : 1)
        .allMatch(text -> text.contains("survey in 2010, 2020 and 2021"));
  }

  @Test
  void classesThatCutTheModelsShareTheirFish() {
    List<Row> weights =
        steps(10, 70, 2).stream().map(edge -> Row.of("length", edge, "weight", 1)).toList();
    StockData fine = observe(at(lengths(500), GROWTH)).with(table("biology_by_length", weights));
    Map<Cell, Double> byTwo = predictions(at(fine, GROWTH), TableLayout.LENGTH_COMP);
    Evaluation coarse =
        at(pooled(fine, TableLayout.LENGTH_COMP, false, cell -> steps(10, 70, 5)), GROWTH);
    Cell cell = new Cell("survey", null, 2005, 40.0);
    assertThat(predictions(coarse, TableLayout.LENGTH_COMP).get(cell))
        .isCloseTo(
            byTwo.get(cell) + byTwo.get(cell.withBin(42)) + byTwo.get(cell.withBin(44)) / 2,
            within(1e-12));
    assertThat(coarse.warnings()).anyMatch(text -> text.contains("cut the model's classes"));
  }

  @ParameterizedTest
  @CsvSource({
    "age_comp, false",
    "age_comp, true",
    "catch, false",
    "catch, true",
    "index, false",
    "index, true"
  })
  void aPlusGroupThatChanges(String table, boolean marked) {
    TableLayout layout =
        TableLayout.OBSERVATIONS.stream()
            .filter(each -> each.name().equals(table))
            .findFirst()
            .orElseThrow();
    List<String> warnings =
        assertSums(
            valuesByAge(),
            BY_AGE,
            layout,
            marked,
            cell -> year(cell) < 2012 ? steps(1, 5, 1) : AGES);
    assertThat(warnings).allMatch(text -> text.contains("at age 5 in 2001 to 2011"));
    assertThat(warnings.isEmpty()).isEqualTo(marked);
  }

  @ParameterizedTest
  @CsvSource({"age_comp, false", "age_comp, true", "catch, false", "index, true"})
  void groupedAges(String table, boolean marked) {
    TableLayout layout =
        TableLayout.OBSERVATIONS.stream()
            .filter(each -> each.name().equals(table))
            .findFirst()
            .orElseThrow();
    assertThat(
            assertSums(valuesByAge(), BY_AGE, layout, marked, cell -> steps(1, 4, 1, 6, 8))
                .isEmpty())
        .isEqualTo(marked);
  }

  @Test
  void groupsThatArePooledAnywayNeedNoWarning() {
    StockData data =
        pooled(valuesByAge(), TableLayout.AGE_COMP, false, cell -> steps(1, 4, 1, 6, 8));
    assertThat(at(data, "").warnings()).isNotEmpty();
    assertThat(
            at(data, "fleets.fishery.age_comp.pool_above: 4\nfleets.survey.age_comp.pool_above: 4")
                .warnings())
        .isEmpty();
  }

  @Test
  void anIndexWithoutAPlusGroupKeepsSingleAgesButSaysSo() {
    StockData data =
        pooled(
            valuesByAge(),
            TableLayout.INDEX,
            false,
            cell -> year(cell) < 2012 ? steps(1, 5, 1) : AGES);
    Cell cell = new Cell("survey", null, 2005, 5.0);
    Evaluation model = at(data, "");
    assertThat(predictions(model, TableLayout.INDEX).get(cell))
        .isEqualTo(predictions(at(valuesByAge(), ""), TableLayout.INDEX).get(cell));
    assertThat(model.warnings()).singleElement().asString().contains("mark it as 5+");
    assertThat(at(data, "fleets.survey.index.plus_group: false").warnings()).isEmpty();
  }

  @Test
  void aPlusGroupPaddedWithZerosIsWarnedOf() {
    StockData data =
        pooled(
            valuesByAge(),
            TableLayout.AGE_COMP,
            false,
            cell -> year(cell) < 2012 ? steps(1, 5, 1) : AGES);
    StockData padded =
        edit(
            data,
            TableLayout.AGE_COMP,
            row ->
                row.year() < 2012 && row.number("age") == 5
                    ? IntStream.rangeClosed(5, 8)
                        .mapToObj(
                            age -> age == 5 ? row : row.with("age", age).with("proportion", 0))
                    : Stream.of(row));
    assertThat(at(padded, BY_AGE).warnings())
        .isNotEmpty()
        .allMatch(text -> text.contains("remove the zeros"));
  }

  @ParameterizedTest
  @CsvSource({"15, 0.3", "60, 0.3", "60, 1.2", "400, 1.2"})
  void samplesThatOmitTheirZerosAreReadAsIfTheyHadThem(int fish, double f) {
    String changes = GROWTH + "fleets.fishery.fishing.intensity.value: " + f + "\n";
    Evaluation truth =
        at(
            edit(lengths(fish), TableLayout.AGE_COMP, row -> Stream.of(row.with("n", fish))),
            changes);
    for (int seed = 0; seed < 3; seed++) {
      StockData all = truth.simulate(new SplittableRandom(seed));
      StockData dense = all;
      StockData sparse = all;
      for (TableLayout layout : List.of(TableLayout.AGE_COMP, TableLayout.LENGTH_COMP)) {
        Predicate<Row> seen = row -> row.number("proportion") > 0;
        Map<String, NavigableSet<Double>> bins = new HashMap<>();
        NavigableSet<Double> any = new TreeSet<>();
        for (Row row : all.table(layout).filter(seen).rows()) {
          bins.computeIfAbsent(row.text("fleet"), fleet -> new TreeSet<>()).add(row.cell().bin());
          any.add(row.cell().bin());
        }
        sparse = sparse.with(all.table(layout).filter(seen));
        // The length classes of the model are those that some fleet lists.
        dense =
            dense.with(
                all.table(layout)
                    .filter(
                        row -> {
                          NavigableSet<Double> own = bins.get(row.text("fleet"));
                          Double bin = row.cell().bin();
                          return own.floor(bin) != null
                              && own.ceiling(bin) != null
                              && (row.has("age") || any.contains(bin));
                        }));
      }
      Evaluation model = at(sparse, changes);
      assertThat(model.warnings()).isEmpty();
      assertThat(model.components()).isEqualTo(at(dense, changes).components());
    }
  }

  @Test
  void classesSurviveARunFolder() throws IOException {
    Function<Cell, NavigableSet<Double>> classes =
        cell -> year(cell) == 2003 ? steps(1, 3, 1, 5) : AGES;
    StockData data =
        pooled(
            pooled(valuesByAge(), TableLayout.CATCH, true, classes),
            TableLayout.AGE_COMP,
            true,
            classes);
    Fit fit =
        InventedStock.fit(
            InventedStock.model(data, BY_AGE + "fleets.survey.age_comp.weighting: francis"));
    SavedFit.write(fit, folder);
    assertThat(SavedFit.reopen(InventedStock.MODELS, folder).result().objective())
        .isCloseTo(fit.result().objective(), within(1e-6));
    CompositionFit ages = fit.result().compositionFits().get(0);
    assertThat(ages.centres(ages.samples().get(2))).containsExactly(1, 2, 3.5, 5);
  }

  @Test
  void anIndexOfOneSexIsThatSexsShare() {
    StockData data = edit(design(1), TableLayout.INDEX, row -> Stream.of(row.with("sex", "male")));
    String share = "population.female_share: 0.6\n";
    Evaluation combined = at(data, share);
    Map<Cell, Double> separate =
        predictions(at(data, share + "population.sexes: separate"), TableLayout.INDEX);
    assertThat(predictions(combined, TableLayout.INDEX))
        .hasSize(25)
        .allSatisfy(
            (cell, value) ->
                assertThat(value).isCloseTo(separate.get(cell), withinPercentage(1e-8)));
    assertThat(combined.warnings())
        .singleElement()
        .asString()
        .contains("males only", "40%", "population.sexes");
  }

  @Test
  void aStockOfOneSexIsFittedWhole() {
    StockData males = design(1);
    for (TableLayout layout : List.of(TableLayout.CATCH, TableLayout.INDEX, TableLayout.AGE_COMP)) {
      males = edit(males, layout, row -> Stream.of(row.with("sex", "male")));
    }
    Evaluation model = at(males, "");
    assertThat(model.components()).isEqualTo(at(design(1), "").components());
    assertThat(model.warnings()).isEmpty();
    assertThat(model.assumptions()).anyMatch(each -> each.statement().contains("whole stock"));

    StockData withFemales =
        edit(
            males,
            TableLayout.BIOLOGY,
            row -> Stream.of(row.with("sex", "female"), row.with("sex", "male")));
    assertThat(at(withFemales, "").warnings()).anyMatch(each -> each.contains("whole stock"));
  }

  @Test
  void aSampleOfOneSexIsComparedWithThatSexOrWarnedOf() {
    StockData data =
        edit(
            design(1),
            TableLayout.AGE_COMP,
            row ->
                row.year() == 2004
                    ? Stream.of(row.with("sex", "female"))
                    : Stream.of("female", "male")
                        .map(sex -> row.with("sex", sex).with("proportion", 1 / 16.0)));
    Evaluation separate = at(data, "");
    assertThat(separate.compositionFits().get(0).samples().get(3).cells())
        .hasSize(8)
        .allMatch(cell -> "female".equals(cell.sex()));
    assertThat(separate.warnings()).anyMatch(text -> text.contains("in 2004 list only females"));
    assertThat(at(data, "population.sexes: combined").warnings())
        .singleElement()
        .asString()
        .contains("in 2004 are of females only");
  }

  @Test
  void proportionsThatMissOneByMoreThanRoundingAreWarnedOf() {
    StockData data =
        edit(
            design(1),
            TableLayout.AGE_COMP,
            row ->
                Stream.of(
                    row.with(
                        "proportion",
                        row.year() == 2007 && row.number("age") == 2
                            ? 0.0125
                            : row.year() == 2009 ? 0.13 : 0.125)));
    assertThat(at(data, "").warnings())
        .singleElement()
        .asString()
        .contains("in 2007 have proportions that sum to 0.88");
  }

  @Test
  void poolingThatTheModelFileAsksForIsListedWithoutAWarning() {
    Evaluation model = at(design(1), "fleets.survey.age_comp.pool_above: 6");
    assertThat(model.warnings()).isEmpty();
    assertThat(model.assumptions())
        .filteredOn(each -> each.kind() == Assumption.Kind.POOLED)
        .singleElement()
        .satisfies(
            each ->
                assertThat(each.message())
                    .contains("at ages 7 and 8", "fleets.survey.age_comp.pool_above"));
  }
}
