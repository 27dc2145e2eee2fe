package org.otolith.platform.input.settings;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MirrorTest {
  @ParameterizedTest
  @CsvSource({
    "study.yaml, home/ann/study.yaml",
    "../grids/gulf, home/grids/gulf",
    "/data/stock, data/stock",
    "/copy/home/ann/../../data, data",
    "/copy/home/../../../data, data"
  })
  void everyPathLeadsIntoTheCopy(String named, String copy) {
    Path root = Path.of("/copy");
    assertThat(new Mirror(root, "home/ann").copyOf(Path.of(named))).isEqualTo(root.resolve(copy));
  }
}
