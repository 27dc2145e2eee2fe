package org.otolith.platform.cli.remote;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code --server} sends, and what it keeps at home. */
class InputsTest {
  @TempDir private Path root;

  @Test
  void followsAStudyToItsModelsTablesAndRunsAndNoFurther() throws IOException {
    write(
        "study/plan.yaml",
        "name: 🐟 private\nmodel: ../stock/m.yaml\nworlds: [{data: grid}, {run: ../done}]");
    write("study/private/notes.csv", "");
    write("study/grid/cells.csv", "");
    write("stock/m.yaml", "name: ../key.pem\npopulation: age-structured");
    write("stock/catch.csv", "");
    write("stock/letter.docx", "");
    write("key.pem", "");
    write("done/result.json", "{}");
    write("done/saved/model.yaml", "");
    Inputs inputs = new Inputs(false);
    inputs.add(root.resolve("study/plan.yaml"));
    assertThat(inputs.root()).isEqualTo(root);
    assertThat(inputs.files())
        .map(file -> root.relativize(file).toString())
        .containsExactlyInAnyOrder(
            "study/plan.yaml",
            "study/grid/cells.csv",
            "stock/m.yaml",
            "stock/catch.csv",
            "done/result.json",
            "done/saved/model.yaml");
  }

  @Test
  void leavesAModelsOwnDataWhenOthersAreGiven() throws IOException {
    write("m.yaml", "data: .\npopulation: age-structured");
    write("catch.csv", "");
    Inputs inputs = new Inputs(true);
    inputs.add(root.resolve("m.yaml"));
    assertThat(inputs.files()).containsExactly(root.resolve("m.yaml"));
  }

  @Test
  void rewritesAPathInPlaceSoThatLinesKeepTheirNumbers() {
    String yaml = "name: 🐟🐟 # fish\ndata: '" + root + "'\nformat: 1\n";
    assertThat(Mention.rewrite(yaml, Mention.in(yaml, "", root), target -> "a b"))
        .isEqualTo("name: 🐟🐟 # fish\ndata: \"a b\"\nformat: 1\n");
  }

  private void write(String name, String text) throws IOException {
    Files.createDirectories(root.resolve(name).getParent());
    Files.writeString(root.resolve(name), text);
  }
}
