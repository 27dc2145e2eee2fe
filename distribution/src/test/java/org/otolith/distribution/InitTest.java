package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.api.model.Quantity;
import org.otolith.api.result.Estimate;
import org.otolith.api.result.FitResult;

/** What {@code init} makes of a stock whose numbers are worked out here, from 2000 to 2019. */
class InitTest {
  private static final int YEARS = 20;
  private static final int AGES = 10;
  private static final double M = 0.2;

  @TempDir Path folder;

  /** By year and age, in thousands; with weights in kg, biomass is in tonnes. */
  private final double[][] numbers = new double[YEARS + 1][AGES];

  private final double[][] caught = new double[YEARS][AGES];

  private static double weight(int age) {
    return 3 * Math.pow(1 - Math.exp(-0.3 * (age + 1.5)), 3);
  }

  private static double mature(int age) {
    return 1 / (1 + Math.exp(2 * (2.5 - age)));
  }

  /** Starts in equilibrium with the first year's F, and fishes the mature fish. */
  private void live(IntToDoubleFunction f, IntToDoubleFunction selectivity) throws IOException {
    double[] now = new double[AGES];
    for (int t = -80; t < YEARS; t++) {
      double[] next = new double[AGES];
      next[0] = 1000 * (t < 0 ? 1 : Math.exp(0.3 * Math.sin(2.3 * t)));
      for (int a = 0; a < AGES; a++) {
        double fishing = f.applyAsDouble(Math.max(0, t)) * selectivity.applyAsDouble(a);
        next[Math.min(a + 1, AGES - 1)] += now[a] * Math.exp(-M - fishing);
        caught[Math.max(0, t)][a] = now[a] * fishing / (M + fishing) * -Math.expm1(-M - fishing);
      }
      numbers[Math.max(0, t)] = now;
      now = next;
    }
    Files.write(
        folder.resolve("biology.csv"),
        Stream.concat(
                Stream.of("age,weight (kg),maturity,m"),
                IntStream.range(0, AGES)
                    .mapToObj(a -> a + 1 + "," + weight(a) + "," + mature(a) + "," + M))
            .toList());
    write(
        "index",
        "value (t)",
        y -> y < 3 ? null : "survey," + 0.01 * Math.sqrt(ssb(y) * (ssb(y) - tonnes(y))));
  }

  private void live(IntToDoubleFunction f) throws IOException {
    live(f, InitTest::mature);
  }

  private double ssb(int year) {
    return IntStream.range(0, AGES)
        .mapToDouble(a -> numbers[year][a] * weight(a) * mature(a))
        .sum();
  }

  /** Returns the mature fish of the middle of the year, whose weight the index follows. */
  private double[] surveyed(int year) {
    return IntStream.range(0, AGES)
        .mapToDouble(
            a -> mature(a) * Math.sqrt(numbers[year][a] * (numbers[year][a] - caught[year][a])))
        .toArray();
  }

  private double tonnes(int year) {
    return IntStream.range(0, AGES).mapToDouble(a -> caught[year][a] * weight(a)).sum();
  }

  /** Writes a table from each year's rows, which are parted by spaces; null is none. */
  private void write(String table, String columns, IntFunction<String> rows) throws IOException {
    List<String> lines = new ArrayList<>(List.of("year,fleet," + columns));
    for (int y = 0; y < YEARS; y++) {
      String ofYear = rows.apply(y);
      for (String row : ofYear == null ? new String[0] : ofYear.split(" ", -1)) {
        lines.add(2000 + y + "," + row);
      }
    }
    Files.write(folder.resolve(table + ".csv"), lines);
  }

  /** Returns a row for each age up to a plus group. */
  private static String byAge(String fleet, double[] values, int plusGroup) {
    List<String> rows = new ArrayList<>();
    for (int a = 0; a < plusGroup; a++) {
      double sum =
          IntStream.range(a, a == plusGroup - 1 ? AGES : a + 1).mapToDouble(i -> values[i]).sum();
      rows.add(fleet + "," + (a + 1) + "," + sum);
    }
    return String.join(" ", rows);
  }

  private Execution init(Object... flags) throws IOException {
    Files.deleteIfExists(folder.resolve("model.yaml"));
    return Product.run(Stream.concat(Stream.of("init", folder), Stream.of(flags)).toArray());
  }

  private String model() throws IOException {
    return Files.readString(folder.resolve("model.yaml"));
  }

  private FitResult fit() {
    FitResult fit = Product.otolith().fit(folder.resolve("model.yaml"));
    assertThat(fit.convergence().converged()).as("%s", fit.warnings()).isTrue();
    return fit;
  }

  private void assertSpawners(FitResult fit, double percent) {
    for (Estimate each : fit.totals(Quantity.SSB)) {
      assertThat(each.value())
          .as("%s", each.cell())
          .isCloseTo(ssb(each.cell().year() - 2000), withinPercentage(percent));
    }
  }

  private static double landed(FitResult fit, int year) {
    return fit.totals("yield").get(year - fit.years().first()).value();
  }

  @Test
  void aFisheryThatGrowsFromNothingStartsUnfished() throws IOException {
    live(y -> y < 12 ? 0.001 * Math.pow(1.7, y) : 0.2);
    write("catch", "catch (t)", y -> "trawl," + tonnes(y));
    init().assertStatus(0);
    assertThat(model()).contains("initial_abundance: unfished  # CHECK");
    assertSpawners(fit(), 30);
  }

  @Test
  void aFisheryThatWasLargeAtOnceDoesNot() throws IOException {
    live(y -> 0.3);
    write("catch", "catch (t)", y -> "trawl," + tonnes(y));
    assertThat(init().assertStatus(0).err()).contains("If fishing began then");
    assertThat(model()).contains("initial_abundance: equilibrium");
  }

  @Test
  void theCatchsPlusGroupIsFishedToTheOldestAge() throws IOException {
    live(y -> 0.3 + 0.1 * Math.sin(y));
    IntFunction<double[]> noise =
        y ->
            IntStream.range(0, AGES)
                .mapToDouble(a -> Math.exp(0.1 * Math.sin(7.0 * y * (a + 2) + a)))
                .toArray();
    write(
        "catch",
        "age,catch ('000)",
        y ->
            byAge(
                "trawl",
                IntStream.range(0, AGES)
                    .mapToDouble(a -> caught[y][a] * noise.apply(y)[a])
                    .toArray(),
                6));
    write(
        "index",
        "age,value",
        y ->
            byAge(
                "survey",
                IntStream.range(0, AGES)
                    .mapToDouble(a -> numbers[y][a] * noise.apply(y + 31)[a])
                    .toArray(),
                6));
    init().assertStatus(0);
    assertThat(model()).contains("ages: [1, 10]  # CHECK", "plus_group: true  # CHECK");
    assertSpawners(fit(), 20);
  }

  @Test
  void yearsWithoutRowsOrSamplesAreAClosure() throws IOException {
    live(y -> y >= 16 || y == 8 || y == 9 ? 0 : 0.3);
    write("catch", "catch (t)", y -> tonnes(y) == 0 ? null : "trawl," + tonnes(y));
    assertThat(init().assertStatus(0).err())
        .contains("no catch in 2008, 2009 and 2016 to 2019", "set missing_catch to fished");
    FitResult fit = fit();
    assertThat(List.of(landed(fit, 2008), landed(fit, 2019))).containsOnly(0.0);
  }

  @Test
  void yearsWithEmptyCatchesOrWithSamplesAreUnknown() throws IOException {
    live(y -> 0.3);
    write(
        "catch",
        "catch (t)",
        y -> y == 8 || y == 9 ? null : "trawl," + (y > 17 ? "NA" : tonnes(y)));
    write("age_comp", "age,count", y -> y > 17 ? null : byAge("trawl", caught[y], AGES));
    init().assertStatus(0);
    assertThat(model())
        .contains("missing_catch: fished  # CHECK: the catch in 2008, 2009, 2018 and 2019");
    FitResult fit = fit();
    for (int year : List.of(8, 19)) {
      assertThat(landed(fit, 2000 + year)).isCloseTo(tonnes(year), withinPercentage(30));
    }
  }

  @Test
  void aClosureAndAnUnknownCatchAreToldApart() throws IOException {
    live(y -> y >= 6 && y <= 8 ? 0 : 0.3);
    write(
        "catch", "catch (t)", y -> tonnes(y) == 0 ? null : "trawl," + (y == 13 ? "NA" : tonnes(y)));
    write("age_comp", "age,count", y -> tonnes(y) == 0 ? null : byAge("trawl", caught[y], AGES));
    assertThat(init().assertStatus(0).err()).contains("no catch in 2006 to 2008", "closed_years");
    FitResult fit = fit();
    assertThat(landed(fit, 2007)).isZero();
    assertThat(landed(fit, 2013)).isCloseTo(tonnes(13), withinPercentage(30));
    assertSpawners(fit, 20);
  }

  @Test
  void theModelStartsWithTheCatchesOfAFisheryThatIsAlreadyLarge() throws IOException {
    live(y -> 0.3);
    write("catch", "catch (t)", y -> y < 7 ? null : "trawl," + tonnes(y));
    assertThat(init().assertStatus(0).err()).contains("missing in 2003 to 2006", "first_year");
    assertThat(fit().years().first()).isEqualTo(2007);
  }

  @Test
  void fleetsInDifferentUnitsAreConverted() throws IOException {
    live(y -> 0.15 + 0.015 * y);
    write(
        "catch",
        "catch",
        y ->
            "trawl,"
                + 0.7 * tonnes(y)
                + " pots,"
                + 0.1 * tonnes(y) * 2204.62
                + " anglers,"
                + 0.2 * 1000 * IntStream.range(0, AGES).mapToDouble(a -> caught[y][a]).sum());
    write("age_comp", "age,count", y -> byAge("trawl", caught[y], AGES));
    assertThat(init().assertStatus(0).err()).contains("unit is not stated", "--catch-unit");
    Execution told =
        init("--catch-unit", "t", "--catch-unit", "Pots=lb", "--catch-unit", "anglers=fish");
    assertThat(told.assertStatus(0).out()).contains("units: {weight: t, numbers: thousands");
    assertThat(told.err().lines())
        .singleElement()
        .asString()
        .contains("whether trawl misses the oldest fish");
    FitResult fit = fit();
    assertThat(landed(fit, 2010)).isCloseTo(tonnes(10), withinPercentage(3));
    assertThat(fit.totals(Quantity.SSB).get(0).quantity().unit()).isEqualTo("t");
    assertSpawners(fit, 20);
    assertThat(init("--catch-unit", "seine=t").assertStatus(2).err()).contains("no fleet 'seine'");
  }

  @Test
  void aWeightyGuessIsWarnedOfUntilItsMarkIsRemoved() throws IOException {
    live(y -> 0.15 + 0.015 * y);
    write("catch", "catch,source", y -> "trawl," + tonnes(y) + ",logbooks");
    write(
        "age_comp",
        "1,2,3,4,5,6+",
        y -> "trawl,0.05,0.1,0.2,0.25,0.15,0.25 survey,0.05,0.1,0.2,0.25,0.15,0.25");
    assertThat(init().assertStatus(0).err().lines())
        .singleElement()
        .asString()
        .contains("unit is not stated");
    Path file = folder.resolve("model.yaml");
    assertThat(Product.run("check", file).err().lines())
        .singleElement()
        .asString()
        .contains("model.yaml:6: the catch's unit", "remove its CHECK!");

    Files.writeString(file, model().replace("CHECK!", ""));
    Execution settled = Product.run("check", file);
    assertThat(settled.err()).isEmpty();
    assertThat(settled.out())
        .contains(
            "'source'", "6 numbered columns are read as ages", "'weight (kg)' is read as weight");
  }

  @Test
  void aFisheryForMalesLeavesTheFemalesUnfished() throws IOException {
    live(y -> 0.15 + 0.015 * y);
    Path biology = folder.resolve("biology.csv");
    Files.write(
        biology,
        Files.readAllLines(biology).stream()
            .flatMap(
                line ->
                    line.startsWith("age")
                        ? Stream.of("sex," + line)
                        : Stream.of("F," + line, "M," + line))
            .toList());
    Files.delete(folder.resolve("index.csv"));
    write("catch", "sex,catch (t)", y -> "trawl,M," + tonnes(y));
    write("effort", "effort", y -> "trawl," + (10 + y));
    write("age_comp", "sex,age,count", y -> byAge("trawl,M", caught[y], AGES));
    init().assertStatus(0);
    FitResult fit = fit();
    assertThat(landed(fit, 2010)).isCloseTo(tonnes(10), withinPercentage(3));
    live(y -> 0);
    assertSpawners(fit, 25);
  }

  @Test
  void dataWithoutBiologyAreToldWhatTheyLack() throws IOException {
    write("catch", "catch (t)", y -> "trawl,10");
    assertThat(init().assertStatus(2).err()).contains("no biology.csv");
  }

  @Test
  void samplesThatAreCappedMayVaryLessThanTheCapImplies() throws IOException {
    live(y -> 0.15 + 0.015 * y);
    write("catch", "catch (t)", y -> "trawl," + tonnes(y));
    write("age_comp", "age,count", y -> byAge("trawl", caught[y], AGES));
    init().assertStatus(0);
    Path model = folder.resolve("model.yaml");
    String finding = "trawl age compositions((?!Those).)*vary less";
    assertThat(
            Product.results(folder.resolve("capped"), "residuals", model)
                .json()
                .get("checks")
                .toString())
        .doesNotContainPattern(finding);
    assertThat(
            Product.results(
                    folder.resolve("fixed"),
                    "residuals",
                    model,
                    "--weighting",
                    "{type: fixed, size: 50}")
                .json()
                .get("checks")
                .toString())
        .containsPattern(finding);
  }

  @Test
  void unitsThatCannotFitTogetherAreWarnedOf() throws IOException {
    live(y -> 0.3);
    write("catch", "catch (t)", y -> "trawl," + tonnes(y));
    assertThat(init("--weight-unit", "t").err()).contains("the heaviest fish weigh 2630 kg");
    assertThat(init("--weight-unit", "cm").err()).contains("cm is not known as a unit of weight");
    assertThat(init("--catch-unit", "g").err()).contains("the largest catch is about");
    assertThat(init("--catch-unit", "boxes").err()).contains("boxes, which is not known");
    write("catch", "catch (t)", y -> "trawl," + tonnes(y) * (y < 12 ? 1 : 1000));
    assertThat(init().err()).containsPattern("catch of trawl rises \\d+-fold in 2012");
    write("catch", "catch,unit", y -> "trawl,5," + (y < 12 ? "t" : "kg"));
    assertThat(init().err()).contains("is in t and kg");
    Files.writeString(
        folder.resolve("biology.csv"),
        "age,weight,catch_weight\nyears,kg,g\n1,0.5,600\n2,1,1100\n");
    assertThat(init().err()).contains("catch_weight and weight cannot be in one unit");
    assertThat(model()).contains("weight_column: weight", "units: {weight: t, numbers: thousands");
  }

  @Test
  void aFleetWithFewerOldFishThanTheSurveyGetsADome() throws IOException {
    for (double drop : List.of(0.0, 0.7)) {
      live(y -> 0.15 + 0.015 * y, a -> mature(a) * (1 - drop / (1 + Math.exp(1.5 * (6 - a)))));
      write("catch", "catch (t)", y -> "trawl," + tonnes(y));
      write(
          "age_comp",
          "age,count",
          y -> byAge("trawl", caught[y], AGES) + " " + byAge("survey", surveyed(y), AGES));
      init().assertStatus(0);
      assertThat(model().contains("fewer old fish than those of survey")).isEqualTo(drop > 0);
      assertSpawners(fit(), 25);
    }
  }
}
