package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a later release has stored is refused for that reason, and is left as it is. */
class StoredFormatsTest {
  private static final String REFUSAL =
      "this is format 2, but this release of Otolith reads format 1";

  @TempDir private Path work;

  @ParameterizedTest
  @ValueSource(strings = {"fit", "mse", "study", "prepare"})
  void aLaterFileIsRefusedForItsFormatAlone(String command) throws IOException {
    Path file = Files.writeString(work.resolve("later.yaml"), "format: 2\nnovelty: 1\n");
    assertThat(refusal(command, file, "--out", work.resolve("out")))
        .contains("later.yaml:1", REFUSAL)
        .doesNotContain("novelty");
  }

  @Test
  void aLaterRunIsNeitherReadNorReplaced() throws IOException {
    Path model = Product.example("whitefish/sca.yaml");
    Path run = Product.results(work.resolve("run"), "fit", model).folder();
    for (String name : List.of(".otolith", "result.json", "saved/format.yaml")) {
      Path file = run.resolve(name);
      Files.writeString(file, Files.readString(file).replaceFirst("(format\\W+)1", "$12"));
    }
    Path out = work.resolve("out");
    assertThat(refusal("mse", Product.example("cisco/mse.yaml"), "--posterior", run, "--out", out))
        .contains(REFUSAL);
    assertThat(refusal("compare", run, model, "--out", out)).contains("not format 1");
    assertThat(refusal("fit", model, "--out", run)).contains("a later release");
  }

  private static String refusal(Object... args) {
    return Product.run(args).assertStatus(2).err();
  }
}
