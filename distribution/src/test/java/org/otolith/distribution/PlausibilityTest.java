package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.otolith.distribution.InventedStock.design;
import static org.otolith.distribution.InventedStock.draw;
import static org.otolith.distribution.InventedStock.edit;
import static org.otolith.distribution.InventedStock.model;
import static org.otolith.distribution.InventedStock.observe;
import static org.otolith.distribution.InventedStock.table;
import static org.otolith.distribution.InventedStock.truth;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.otolith.api.data.Row;
import org.otolith.api.data.StockData;
import org.otolith.api.data.TableLayout;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.RunResult;
import org.otolith.api.run.FitOptions;

/** A result that cannot be true fails a check, however well it fits. */
class PlausibilityTest {
  private static final StockData DATA = observe(draw(truth(design(1), "")));

  private static List<String> checks(StockData data, String changes) {
    FitOptions once = FitOptions.labelled("test").withoutRestarts();
    FitResult fit = InventedStock.MODELS.fit(model(data, changes), once).result();
    return RunResult.builder(fit).build().checks().stream()
        .map(check -> check.status() + " " + check.name())
        .toList();
  }

  @Test
  void aSoundFitHasNone() {
    assertThat(checks(DATA, "")).isEmpty();
  }

  @Test
  void fishingOnItsUpperBoundFails() {
    assertThat(checks(DATA, "fleets.fishery.fishing.intensity: {upper: 0.35}"))
        .containsExactly("FAIL Fishing mortality");
  }

  @Test
  void anExtremeFFailsIfItLastsAndOtherwiseWarns() {
    String key = "fleets.fishery.fishing.intensity: ";
    StockData lasting = observe(draw(truth(design(1), key + "5")));
    assertThat(checks(lasting, key + "5")).contains("FAIL Fishing mortality");
    StockData once = observe(draw(truth(design(1), key + "{value: 0.3, for: {2010: 6}}")));
    assertThat(checks(once, "")).containsExactly("WARN Fishing mortality");
  }

  @Test
  void aStockThatStartsEmptyFails() {
    assertThat(checks(DATA, "population.initial_abundance: {type: free, numbers: 0.01}"))
        .contains("FAIL First-year stock");
  }

  @Test
  void aNegativeLengthFails() {
    List<Row> classes = Stream.of(10, 30, 50).map(cm -> Row.of("length", cm, "weight", 1)).toList();
    String growth = "population.growth: {linf: 60, k: 0.3, t0: 1.5, sd_intercept: 3, sd_slope: 0}";
    assertThat(checks(DATA.with(table("biology_by_length", classes)), growth))
        .containsExactly("FAIL Possible values");
  }

  @Test
  void lightFishingIsWarnedOfUnlessASurveySetsTheSize() {
    StockData light = observe(draw(truth(design(1), "fleets.fishery.fishing.intensity: 0.02")));
    String prior =
        """
        fleets.survey.index.catchability: {prior: {type: lognormal, median: 0.01, sd: %s}}
        fleets.survey.index.sd: 0.3
        fleets.fishery.age_comp.weighting: capped
        fleets.survey.age_comp.weighting: capped
        """;
    assertThat(checks(light, prior.formatted(0.5))).containsExactly("WARN Size of the stock");
    assertThat(checks(light, prior.formatted(0.1))).isEmpty();
  }

  @Test
  void aCatchInOtherUnitsThanAnAbsoluteIndexIsWarnedOf() {
    StockData tonnes =
        edit(
            DATA,
            TableLayout.CATCH,
            row -> Stream.of(row.with("catch", row.number("catch") / 1e4)));
    assertThat(checks(tonnes, "fleets.survey.index.catchability: 0.01"))
        .contains("WARN Size of the stock");
  }
}
