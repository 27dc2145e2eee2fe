package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An importer writes nothing that its own model then warns of without need. */
class ImportedWarningsTest {
  @TempDir Path folder;

  private String warnings(String source) {
    Path stock =
        Product.results(folder.resolve("stock"), "import", Product.shared("formats/" + source))
            .folder();
    return Product.run("check", stock.resolve("model.yaml")).assertStatus(0).err();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"asap/snema-yellowtail", "ss3/iberian-sardine", "ss3/simple", "ss3/spiny-dogfish"})
  void spareWeightsWideAgesAndIdleFleetsAreNotWarnedOf(String source) {
    assertThat(warnings(source)).isEmpty();
  }

  @Test
  void aWeightOfZeroIsKeptAsSamKeepsIt() {
    assertThat(warnings("sam/nss-herring")).contains("weigh nothing").doesNotContain("filled");
  }
}
