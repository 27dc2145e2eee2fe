package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.api.data.Cell;
import org.otolith.api.data.StockData;
import org.otolith.api.input.InputException;
import org.otolith.api.math.Real;
import org.otolith.api.model.ModelContext;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.NaturalMortality;
import org.otolith.api.population.Schedule;
import org.otolith.api.population.Stock;
import org.otolith.api.run.Evaluation;
import org.otolith.api.run.Specification;
import org.otolith.platform.testkit.TestPlugins;

/** What the user is told of keys and flags without effect, and what they are spared. */
class IdleKeysTest {
  private static final StockData DATA = InventedStock.design(1);
  private static final String M = "population.natural_mortality";

  @TempDir Path work;

  private static Specification withRate(String rate) {
    return InventedStock.model(DATA, M + ": {type: estimated, rate: " + rate + "}");
  }

  private static List<String> idle(Specification model) {
    return model.evaluate(Map.of()).warnings().stream()
        .filter(warning -> warning.contains("has no effect"))
        .toList();
  }

  @Test
  void forNamesTheFirstBlockByItsFirstYear() {
    Specification model =
        withRate("{start: 0.4, varies: {type: blocks, starts: [2010]}, for: {2001: 0.15}}");
    Evaluation start = model.evaluate(Map.of());
    for (int year = InventedStock.FIRST; year <= InventedStock.LAST; year++) {
      assertThat(InventedStock.value(start, "natural_mortality", Cell.ofYear(year)))
          .isCloseTo(year < 2010 ? 0.15 : 0.4, within(1e-12));
    }
    assertThat(start.parameters())
        .filteredOn(each -> each.name().equals(M + ".rate"))
        .extracting(each -> each.cell().year() + " " + each.role())
        .containsExactly("2001 FIXED", "2010 ESTIMATED");
    assertThat(idle(model)).isEmpty();
  }

  @Test
  void aYearThatStartsNoBlockIsRefused() {
    Specification model = withRate("{varies: {type: blocks, starts: [2010]}, for: {2011: 0.15}}");
    assertThatThrownBy(() -> model.evaluate(Map.of()))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("'2011' starts no block", "2001, 2010");
  }

  @Test
  void aYearOfARandomWalkCannotBeFixedAndThatIsSaid() {
    assertThat(idle(withRate("{varies: random-walk, for: {2011: 0.15}}")))
        .singleElement()
        .asString()
        .contains(M + ".rate.for.2011 has no effect");
  }

  @Test
  void aPeelOrARefitIsNotBlamedForWhatItLeavesOut() {
    Specification model =
        withRate("{varies: {type: blocks, starts: [2024]}, for: {2024: 0.15}}")
            .withWeighting("{type: francis, start: 50}")
            .with("reweighting.max_refits", "3");
    assertThat(idle(model)).isEmpty();
    assertThat(idle(model.with("last_year", "2020"))).isEmpty();
    assertThat(idle(model.withData(InventedStock.without(DATA, row -> row.year() > 2020))))
        .isEmpty();
    assertThat(idle(model.withFixed(M + ".rate", 0.3))).isEmpty();
  }

  /** Reads one key at once, one only when asked for a schedule, and one never. */
  private static final class Forgetful implements NaturalMortality {
    @Override
    public Description description() {
      return Description.of(
          "forgetful",
          "A constant rate.",
          Option.number("rate", "The rate."),
          Option.number("times", "Multiplies it."),
          Option.number("shape", "Bends it."));
    }

    @Override
    public Schedule rates(ModelContext context, Settings settings, Stock stock) {
      double rate = settings.number("rate");
      return (year, sex) ->
          stock.bins().stream()
              .map(bin -> Real.of(rate * settings.number("times")))
              .toArray(Real[]::new);
    }
  }

  @Test
  void aPluginsUnreadKeyIsFoundWithoutItsHelp() {
    String text =
        """
        format: 1
        population:
          type: age-structured
          natural_mortality:
            type: forgetful
            rate: 0.1
            times: 2
            shape: 3
        fleets:
          fishery: {fishing: free, catch: {unit: weight}}
        """;
    assertThat(idle(TestPlugins.onClassPath().with(new Forgetful()).models().parse(text, DATA)))
        .singleElement()
        .asString()
        .startsWith("model.yaml:8: " + M + ".shape has no effect");
  }

  @Test
  void checkAndFitGiveTheFileTheLineTheKeyAndTheReason() throws IOException {
    Path model =
        Files.writeString(
            work.resolve("model.yaml"),
            """
            format: 1
            population:
              type: age-structured
              natural_mortality:
                type: estimated
                rate:
                  value: 0.1
                  varies: {type: deviations, sd: 0.05, correlation: estimate}
              initial_abundance: unfished
              recruitment: {type: mean, sd: 0.3}
            fleets:
              fishery: {fishing: free, selectivity: logistic, catch: {unit: weight}, age_comp: {}}
              survey: {selectivity: logistic, index: {unit: numbers, sd: 0.2}, age_comp: {}}
            """);
    Path data = Product.example("snapper");
    String warning =
        model + ":8: " + M + ".rate.varies.correlation has no effect: it is across ages or lengths";
    assertThat(Product.run("check", model, "--data", data).assertStatus(0).err())
        .containsOnlyOnce(warning);
    Path out = work.resolve("out");
    Product.run(
        "fit",
        model,
        "--data",
        data,
        "--out",
        out,
        "--set",
        "search={max_iterations: 2, restarts: 0}");
    assertThat(new Results(out).warnings()).filteredOn(each -> each.startsWith(warning)).hasSize(1);
  }

  @Test
  void theExampleModelsHaveNoSuchKey() {
    Stream.of(
            "whitefish/sca",
            "whitefish/ssm",
            "whitefish/truth",
            "snapper/model",
            "snapper/truth",
            "seasons-and-areas/model",
            "seasons-and-areas/truth",
            "cisco/scaa",
            "cisco/scsa",
            "cisco/truth",
            "cisco/truth-growth")
        .forEach(
            name ->
                assertThat(
                        Product.run("check", Product.example(name + ".yaml")).assertStatus(0).err())
                    .doesNotContain("no effect"));
  }

  @Test
  void flagsAndKeysThatACommandIgnoresAreNamed() {
    Path file = Product.example("prepare/prepare.yaml");
    assertThat(Product.results(work.resolve("plain"), "prepare", file).warnings())
        .noneMatch(warning -> warning.contains("no effect"));
    Results results =
        Product.results(
            work.resolve("flags"),
            "prepare",
            file,
            "--likelihood",
            "dirichlet",
            "--weighting",
            "francis",
            "--data",
            Product.example("snapper"),
            "--seed",
            7,
            "--set",
            "yield.reporting_rate=0.5");
    assertThat(results.warnings())
        .filteredOn(warning -> warning.contains(" has no effect"))
        .extracting(warning -> warning.substring(0, warning.indexOf(" has no effect")))
        .containsExactlyInAnyOrder(
            "--likelihood", "--weighting", "--data", "--seed", "--set: yield.reporting_rate");
  }
}
