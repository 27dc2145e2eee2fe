package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code advice}, {@code project} and {@code mse} claim, on a stock simulated here. */
class AdviceClaimsTest {
  private static final int FIRST = 2001;
  private static final int LAST = 2016;
  private static final double[] SELECTED = {0.1, 0.5, 0.9, 1, 1};
  private static final String CURVE = "population.recruitment={type: beverton-holt, sd: 0.3}";
  private static final String MSY = "Maximum sustainable yield";
  private static final String MODEL =
      """
      format: 1
      population:
        type: age-structured
        natural_mortality: {type: fixed, rate: 0.3}
        initial_abundance: earlier-recruits
        recruitment: {type: mean, sd: 0.5}
      fleets:
        trawl: {fishing: free, selectivity: logistic, catch: {unit: weight, sd: 0.1}, age_comp: {}}
        survey: {timing: 0, selectivity_of: trawl, index: {unit: numbers, sd: 0.1}}
      """;

  @TempDir Path folder;
  private final List<String> catches = new ArrayList<>(List.of("year,fleet,catch"));

  /** Recruitment rises as fishing thins the spawners, which takes steepness to its bound. */
  @BeforeEach
  void simulate() throws IOException {
    Random random = new Random(1);
    StringBuilder index = new StringBuilder("year,fleet,value\n");
    StringBuilder ages = new StringBuilder("year,fleet,age,proportion,n\n");
    double[] numbers = {1000, 740, 520, 350, 700};
    for (int year = FIRST; year <= LAST; year++) {
      double f = 0.1 + 0.025 * (year - FIRST);
      double[] caught = new double[numbers.length];
      double[] next = new double[numbers.length];
      double count = 0;
      double weight = 0;
      double seen = 0;
      for (int i = 0; i < numbers.length; i++) {
        double z = 0.3 + f * SELECTED[i];
        caught[i] = numbers[i] * f * SELECTED[i] / z * (1 - Math.exp(-z));
        count += caught[i];
        weight += caught[i] * (i + 1);
        seen += numbers[i] * SELECTED[i];
        next[Math.min(i + 1, next.length - 1)] += numbers[i] * Math.exp(-z);
      }
      for (int i = 0; i < numbers.length; i++) {
        ages.append(year + ",trawl," + (i + 1) + "," + caught[i] / count + ",200\n");
      }
      catches.add(year + ",trawl," + Math.round(weight * Math.exp(0.1 * random.nextGaussian())));
      index.append(year + ",survey," + seen * Math.exp(0.1 * random.nextGaussian()) + "\n");
      next[0] = 1000 * Math.exp(0.02 * (year - FIRST) + 0.2 * random.nextGaussian());
      numbers = next;
    }
    Files.write(folder.resolve("catch.csv"), catches);
    Files.writeString(folder.resolve("index.csv"), index);
    Files.writeString(folder.resolve("age_comp.csv"), ages);
    Files.writeString(
        folder.resolve("biology.csv"),
        "age,weight,maturity\n1,1,0\n2,2,0.5\n3,3,1\n4,4,1\n5,5,1\n");
    Files.writeString(folder.resolve("model.yaml"), MODEL);
  }

  private Execution run(String command, Object... options) {
    List<Object> args = new ArrayList<>(List.of(command, folder.resolve("model.yaml")));
    args.addAll(List.of(options));
    args.addAll(List.of("--out", written().folder()));
    return Product.run(args.toArray());
  }

  private Results written() {
    return new Results(folder.resolve("out"));
  }

  private double level(String path) {
    return written().json().requiredAt("/advice/levels/" + path).asDouble();
  }

  private Map<String, Map<String, String>> byKey(String file, String key) {
    return written().csv(file).stream().collect(Collectors.toMap(row -> row.get(key), row -> row));
  }

  private double observedCatch(int year) {
    String row = catches.get(1 + year - FIRST);
    return Double.parseDouble(row.substring(row.lastIndexOf(',') + 1));
  }

  @Test
  void nothingIsAdvisedUnlessARuleIsNamed() throws IOException {
    String said =
        run("assess", "--skip", "residuals,retro,jitter,profile", "--advice", "{draws: 0}")
            .assertStatus(0)
            .out();
    assertThat(said).contains("No control rule was named");
    assertThat(said + Files.readString(folder.resolve("out/report.html")))
        .doesNotContainIgnoringCase("catch advice")
        .doesNotContain("advises", "allows a catch");
    assertThat(written().checks())
        .containsKey("Spawning potential")
        .doesNotContainKey("Catch advice");
    assertThat(written().json().requiredAt("/advice/rule").asText())
        .isEqualTo("great-lakes (mortality 0.65, spr 0.2)");
    double kept = level("rule/catch/estimate");

    assertThat(run("advice", "--draws", 0, "--rule", "great-lakes").out())
        .contains("a ceiling, not a target");
    assertThat(written().checks()).containsKey("Catch advice");
    assertThat(level("rule/catch/estimate")).isPositive().isEqualTo(kept);
  }

  @Test
  void aCatchOfZeroNamesItsCause() {
    String rule = "{type: two-threshold-rate, u: 0.2, sb_lower: 0.9, sb_threshold: 0.95}";
    for (String command : List.of("advice", "project")) {
      assertThat(run(command, "--draws", 0, "--rule", rule).out())
          .contains("sb_lower (90%): the fishery closes");
    }
  }

  @Test
  void aCatchFarAboveAnyPastOneSaysSo() {
    String said = run("project", "--draws", 0, "--multiplier", "1,20").assertStatus(0).out();
    assertThat(said)
        .containsOnlyOnce("times the largest of the past, at 20 times recent F")
        .doesNotContain("Recent F: Its catch");
  }

  @Test
  void steepnessOnItsBoundIsDrawnFromItsProfile() {
    run("advice", "--set", CURVE).assertStatus(0);
    assertThat(byKey("parameters.csv", "parameter").get("population.recruitment.steepness"))
        .containsEntry("at_bound", "true");
    assertThat(written().checks()).containsEntry(MSY, "warn");
    double best = written().objective();
    double lowest = level("fmsy/f/lower");

    run("advice", "--set", CURVE, "--set", "population.recruitment.steepness=0.7", "--draws", 0);
    assertThat(written().objective() - best).as("well inside the interval").isBetween(0.0, 1.3);
    assertThat(level("fmsy/f/estimate")).isGreaterThan(lowest);
    run("advice", "--set", CURVE, "--set", "population.recruitment.steepness=0.3", "--draws", 0);
    assertThat(written().objective() - best).as("well outside it").isGreaterThan(3);
    assertThat(level("fmsy/f/estimate")).isLessThan(lowest);
  }

  @Test
  void anyOtherBoundThatDecidesAVerdictIsNamed() {
    String said =
        run(
                "advice",
                "--draws",
                20,
                "--spr-limit",
                0,
                "--set",
                "population.natural_mortality={type: estimated, rate: {upper: 0.15}}")
            .out();
    assertThat(written().checks()).containsEntry("Spawning potential", "warn");
    assertThat(said)
        .contains("population.natural_mortality.rate, which ended on its bound of 0.15");
    assertThat(written().json().requiredAt("/advice/profiled").toString())
        .contains("natural_mortality");
  }

  @Test
  void anIntervalStopsAtItsParametersBounds() {
    String key = "fleets.trawl.selectivity.midpoint";
    run("fit").assertStatus(0);
    Map<String, String> free = byKey("parameters.csv", "parameter").get(key);
    double bound = (Results.number(free, "estimate") + Results.number(free, "upper")) / 2;
    run(
        "fit",
        "--set",
        "fleets.trawl.selectivity={type: logistic, midpoint: {upper: " + bound + "}}");
    Map<String, String> bounded = byKey("parameters.csv", "parameter").get(key);
    assertThat(Results.number(bounded, "upper")).isCloseTo(bound, within(1e-9));
    assertThat(Results.number(bounded, "lower"))
        .isCloseTo(Results.number(free, "lower"), withinPercentage(0.01));
  }

  @Test
  void aHandfulOfDrawsGivesNoIntervalOrRisk() {
    run("project", "--draws", 3, "--f", "recent").assertStatus(0);
    assertThat(written().csv("catch_options.csv").get(0))
        .containsEntry("catch_lower", "")
        .containsEntry("any_year_risk", "");
    assertThat(written().warnings()).anyMatch(text -> text.contains("too few"));
  }

  @Test
  void withoutACovarianceNoCommandSpeaksJava() {
    for (String command : List.of("advice", "project", "residuals")) {
      Execution done = run(command, "--set", "fleets.trawl.catch.scale=estimate").assertStatus(3);
      assertThat(done.out() + done.err()).doesNotContain("Exception", "task was lost");
      assertThat(written().checks()).doesNotContainEntry("Spawning potential", "pass");
    }
  }

  @Test
  void lastYearsCatchIsTheObservedOne() {
    run("project", "--draws", 0).assertStatus(0);
    double observed = observedCatch(LAST);
    assertThat(Math.abs(written().totals("yield", "estimate").get(LAST) / observed - 1))
        .isGreaterThan(1e-3);
    assertThat(
            Results.number(byKey("catch_options.csv", "option").get("Last year's catch"), "catch"))
        .isCloseTo(observed, withinPercentage(1e-6));
  }

  @Test
  void anAssumedCatchIsNotLastYearsAndRecentFSaysSo() throws IOException {
    catches.set(catches.size() - 1, LAST + ",trawl,");
    Files.write(folder.resolve("catch.csv"), catches);
    run("project", "--draws", 0).assertStatus(0);
    Map<String, Map<String, String>> options = byKey("catch_options.csv", "option");
    assertThat(options).doesNotContainKey("Last year's catch");
    assertThat(Results.number(options.get("Catch of " + (LAST - 1)), "catch"))
        .isCloseTo(observedCatch(LAST - 1), withinPercentage(1e-6));
    assertThat(written().warnings())
        .anyMatch(text -> text.contains(LAST + " is fished at the model's own F"))
        .noneMatch(text -> text.startsWith("Recent F rests on"));

    catches.set(catches.size() - 3, (LAST - 2) + ",trawl,");
    Files.write(folder.resolve("catch.csv"), catches);
    run("project", "--draws", 0).assertStatus(0);
    assertThat(written().warnings())
        .anyMatch(text -> text.matches("Recent F rests on .* trawl in " + (LAST - 2) + " .*"));

    Path file = folder.resolve("mse.yaml");
    Files.writeString(
        file, "{format: 1, model: model.yaml, simulations: 5, years: 5, policies: [great-lakes]}");
    Product.results(folder.resolve("mse"), "mse", file);
    assertThat(Files.readString(folder.resolve("mse/report.html")))
        .contains("the catch observed in " + (LAST - 1));
  }
}
