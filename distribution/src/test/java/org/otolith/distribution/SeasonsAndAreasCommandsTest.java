package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every command works on a model with seasons, areas and discards. */
class SeasonsAndAreasCommandsTest {
  private static final Path MODEL = Product.example("seasons-and-areas/model.yaml");
  private static final Path POLICIES = Product.example("seasons-and-areas/mse.yaml");

  @TempDir private static Path work;
  private static Results assessed;
  private static Map<String, Double> estimates;

  @BeforeAll
  static void assess() {
    assessed =
        run(
            "assess",
            MODEL,
            "--retro={peels: 2}",
            "--jitter={starts: 1}",
            "--profile={points: 3}",
            "--advice={draws: 30}");
    estimates =
        assessed.csv("parameters.csv").stream()
            .collect(
                Collectors.toMap(
                    row -> row.get("parameter"), row -> Results.number(row, "estimate")));
  }

  @Test
  void theTrueModelPassesEveryDiagnostic() {
    assertThat(assessed.checks())
        .containsKeys("One-step-ahead residuals", "Process residuals", "Hindcast skill", "Jitter")
        .allSatisfy((name, status) -> assertThat(status).as(name).isEqualTo("pass"));
    assertThat(assessed.warnings()).isEmpty();
  }

  @Test
  void theAreasAddUpToTheStockAndTheReportShowsThem() throws IOException {
    assessed
        .totals("ssb", "estimate")
        .forEach(
            (year, ssb) ->
                assertThat(total("ssb_in_inshore", year) + total("ssb_in_offshore", year))
                    .isCloseTo(ssb, withinPercentage(1e-9)));
    assertThat(total("dead_discards", 2024))
        .isCloseTo(0.6 * total("discards", 2024), withinPercentage(1e-9));
    assertThat(Files.readString(assessed.folder().resolve("report.html")))
        .contains("in inshore", "in offshore", "Discards");
  }

  @Test
  void perRecruitValuesAreThoseOfAYearClassFollowedByHand() {
    JsonNode recent = assessed.json().requiredAt("/advice/levels/recent");
    PerRecruit fished = follow(recentF("trawl"), recentF("gillnet"));
    assertThat(recent.requiredAt("/spr/estimate").asDouble())
        .isCloseTo(fished.ssb() / follow(0, 0).ssb(), withinPercentage(1e-6));
    assertThat(recent.requiredAt("/yield_per_recruit/estimate").asDouble())
        .isCloseTo(fished.landed(), withinPercentage(1e-6));
  }

  @Test
  void aForecastAtRecentFishingLandsWhatTheAdviceSays() {
    double advised = assessed.json().requiredAt("/advice/levels/recent/catch/estimate").asDouble();
    List<Map<String, String>> options =
        run("project", MODEL, "--draws=100", "--f=recent", "--catch=3000").csv("catch_options.csv");
    assertThat(options).hasSize(2);
    assertThat(options)
        .anySatisfy(
            row ->
                assertThat(Results.number(row, "catch")).isCloseTo(advised, withinPercentage(5)));
    assertThat(options)
        .anySatisfy(row -> assertThat(Results.number(row, "catch")).isCloseTo(3000, within(0.01)));
  }

  @Test
  void itIsRefittedToItsOwnSimulationsAndUnderOtherSettings() {
    assertThat(run("self-test", MODEL, "--replicates=4").checks())
        .containsEntry("Self-test", "pass");
    assertThat(
            run(
                    "compare",
                    MODEL,
                    "--likelihoods=multinomial,dirichlet-multinomial-linear",
                    "--simulations=20")
                .checks())
        .containsEntry("Convergence", "pass");
    Results varied = run("sensitivity", MODEL, "--vary=fleets.trawl.discard_mortality=0.2,1");
    assertThat(varied.checks().values()).doesNotContain("fail");
    assertThat(varied.csv("sensitivity.csv").toString()).contains("discard_mortality");
  }

  @Test
  void aShortSampleLiesAboutTheMode() {
    Path out = work.resolve("sample");
    Execution sampled =
        Product.run(
            "sample",
            MODEL,
            "--chains=1",
            "--warmup=30",
            "--draws=60",
            "--max-draws=60",
            "--out",
            out);
    assertThat(sampled.status()).as(sampled.err()).isIn(0, 3);
    double se = assessed.totals("ssb_in_offshore", "se").get(2024);
    assertThat(new Results(out).totals("ssb_in_offshore", "estimate").get(2024))
        .isCloseTo(total("ssb_in_offshore", 2024), within(se));
    assertThat(new Results(out).totals("ssb_in_offshore", "se").get(2024))
        .isBetween(se / 1.6, se * 1.6);
  }

  @Test
  void aHigherHarvestRateLandsMoreAndLeavesLess() {
    List<Map<String, String>> policies =
        run("mse", POLICIES, "--set=simulations=20", "--set=years=5").csv("mse.csv");
    assertThat(Results.number(policies.get(1), "yield"))
        .isGreaterThan(Results.number(policies.get(0), "yield"));
    assertThat(Results.number(policies.get(1), "final_sb"))
        .isLessThan(Results.number(policies.get(0), "final_sb"));
  }

  @Test
  void refitsInAClosedLoopFollowTheTrueStock() {
    Results loop =
        Product.results(
            work.resolve("loop"),
            "mse",
            POLICIES,
            "--set=simulations=6",
            "--set=years=3",
            "--set=assessment={method: refit}",
            "--set=policies=[{id: one, rule: constant-rate, u: 0.2}]");
    Map<String, String> policy = loop.csv("mse.csv").get(0);
    assertThat(Results.number(policy, "failed_refits")).isZero();
    // One assessment errs by about 10%.
    assertThat(Results.number(policy, "assessed_ratio")).isBetween(0.85, 1.15);
  }

  private record PerRecruit(double ssb, double landed) {}

  /** Follows one recruit through the model file's seasons and areas. Age 8 is a plus group. */
  private static PerRecruit follow(double trawl, double gillnet) {
    List<Map<String, String>> biology = Results.readCsv(MODEL.resolveSibling("biology.csv"));
    double offshore = estimates.get("population.areas.offshore.recruit_share");
    double inshore = 1 - offshore;
    double ssb = 0;
    double landed = 0;
    for (int year = 1; year <= 200; year++) {
      int age = Math.min(year, 8);
      double weight = Results.number(biology.get(age - 1), "weight");
      double caught = trawl * logistic("trawl.selectivity", age);
      double kept = caught * logistic("trawl.retention", age);
      double z = 0.25 + kept + 0.6 * (caught - kept);
      double spawning = inshore * Math.exp(-0.25 / 4) + offshore * Math.exp(-z / 4);
      ssb += spawning * weight * Results.number(biology.get(age - 1), "maturity");

      landed += weight * offshore * kept / z * -Math.expm1(-z / 3);
      offshore *= Math.exp(-z / 3);
      double shoreward = offshore * estimates.get("population.movement.moves.shoreward.share");
      offshore -= shoreward;
      inshore = inshore * Math.exp(-0.25 / 3) + shoreward;

      double netted = gillnet * logistic("gillnet.selectivity", age);
      double summer = netted + 0.25 * 2 / 3;
      landed += weight * offshore * kept / z * -Math.expm1(-z * 2 / 3);
      landed += weight * inshore * netted / summer * -Math.expm1(-summer);
      inshore *= Math.exp(-summer);
      double seaward = inshore * estimates.get("population.movement.moves.seaward.share");
      inshore -= seaward;
      offshore = offshore * Math.exp(-z * 2 / 3) + seaward;
    }
    return new PerRecruit(ssb, landed);
  }

  private static double logistic(String curve, int age) {
    double midpoint = estimates.get("fleets." + curve + ".midpoint");
    return 1 / (1 + Math.exp(-estimates.get("fleets." + curve + ".slope") * (age - midpoint)));
  }

  private static double recentF(String fleet) {
    return IntStream.rangeClosed(2022, 2024)
        .mapToDouble(
            year -> estimates.get("fleets.%s.fishing.intensity[%d]".formatted(fleet, year)))
        .average()
        .orElseThrow();
  }

  private static double total(String quantity, int year) {
    return assessed.totals(quantity, "estimate").get(year);
  }

  private static Results run(String command, Path file, String... flags) {
    Object[] args = Stream.concat(Stream.of(command, file), Stream.of(flags)).toArray();
    return Product.results(work.resolve(command), args);
  }
}
