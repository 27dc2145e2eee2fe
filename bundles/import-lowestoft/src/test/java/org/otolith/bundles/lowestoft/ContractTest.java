package org.otolith.bundles.lowestoft;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.otolith.api.importing.Importer;
import org.otolith.platform.testkit.ImporterContract;

class ContractTest extends ImporterContract {
  @Override
  protected Importer plugin() {
    return new LowestoftImporter();
  }

  @Override
  protected Path example(Path folder) throws IOException {
    Map<String, String> rows =
        Map.of("cn", "40 20 10", "sw", "0.5 1 2", "mo", "0 0.5 1", "nm", "0.3 0.2 0.2");
    for (Map.Entry<String, String> file : rows.entrySet()) {
      Files.writeString(
          folder.resolve(file.getKey() + ".dat"),
          "Title\n1 2\n2001 2004\n1 3\n1\n" + (file.getValue() + "\n").repeat(4));
    }
    Files.writeString(
        folder.resolve("survey.dat"),
        "Title\n101\nSpring\n2002 2004\n1 1 0.2 0.3\n1 2\n" + "1 8 5\n".repeat(3));
    return folder;
  }
}
