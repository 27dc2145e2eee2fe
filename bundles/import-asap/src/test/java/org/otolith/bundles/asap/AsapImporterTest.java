package org.otolith.bundles.asap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.api.data.StockData;
import org.otolith.api.data.TableLayout;
import org.otolith.api.importing.Importer;
import org.otolith.api.input.InputException;
import org.otolith.platform.testkit.ImporterContract;

class AsapImporterTest extends ImporterContract {
  private static final Path SIMULATED = Path.of("src/test/resources/simulated.dat");

  @Override
  protected Importer plugin() {
    return new AsapImporter();
  }

  @Override
  protected Path example(Path folder) throws IOException {
    Files.copy(SIMULATED, folder.resolve("stock.dat"));
    return folder;
  }

  @Test
  void listsWhatItLeavesOut() throws IOException {
    Importer.Imported imported = plugin().read(SIMULATED, settings());
    assertThat(imported.notes())
        .anyMatch(note -> note.startsWith("Old is not in the model"))
        .anyMatch(note -> note.contains("lambda of 0"));
    assertThat(imported.model()).doesNotContain("Old");
    assertThat(StockData.of(imported.tables()).table(TableLayout.INDEX).rows())
        .hasSize(11 + 12 + 3);
  }

  @Test
  void namesTheLineAndCauseOfARefusal(@TempDir Path folder) throws IOException {
    String text = Files.readString(SIMULATED);
    Map<String, String> causes =
        Map.of(
            text.replace("VERSION 3", "VERSION 2"), ":1: this file is for ASAP 2",
            text.replaceFirst("0.4 0.3", "0,4 0.3"),
                ":7: '0,4' is not a number, in natural mortality",
            text.replaceFirst("0.4 0.3", "0.4 -0.3"), ":7: natural mortality must be 0 or more",
            text.substring(0, text.indexOf("# Maturity")),
                ":20: the file ends where it should give maturity",
            text.replace("# Catch\n", "# Catch\n7 "), "missing or extra above",
            text.replace("-23456", "0 -23456"), "the test value -23456 belongs here");
    for (Map.Entry<String, String> each : causes.entrySet()) {
      Path file = Files.writeString(folder.resolve("bad.dat"), each.getKey());
      assertThatThrownBy(() -> plugin().read(file, settings()))
          .isInstanceOf(InputException.class)
          .hasMessageContaining(each.getValue());
    }
  }
}
