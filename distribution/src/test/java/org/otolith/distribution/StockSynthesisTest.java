package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Imports Stock Synthesis files, and runs the model that comes with them. */
class StockSynthesisTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"goa-flathead-sole", "pacific-hake"})
  void aRealModelConvergesAndTakesItsCatches(String name) {
    Results stock =
        Product.results(folder.resolve("stock"), "import", Product.shared("formats/ss3/" + name));
    Map<Integer, Double> yield =
        Product.results(folder.resolve("fit"), "fit", stock.folder().resolve("model.yaml"))
            .totals("yield", "estimate");
    assertThat(stock.csv("catch.csv"))
        .hasSize(yield.size())
        .allSatisfy(
            row ->
                assertThat(yield.get(Integer.valueOf(row.get("year"))))
                    .isCloseTo(Double.parseDouble(row.get("catch")), withinPercentage(2)));
  }

  @Test
  void aFileWithEveryOptionalSectionGivesASoundModel() {
    Path files = Product.CHECKOUT.resolve("bundles/import-stock-synthesis/src/test/resources");
    Product.run(
            "check",
            Product.results(folder.resolve("stock"), "import", files)
                .folder()
                .resolve("model.yaml"))
        .assertStatus(0);
  }
}
