package org.otolith.bundles.compare;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.otolith.api.run.Analysis;
import org.otolith.platform.testkit.AnalysisContract;

class ContractTest extends AnalysisContract {
  @Override
  protected Analysis plugin() {
    return new Compare();
  }

  @Override
  protected List<Path> arguments(Path folder) throws IOException {
    Path first = super.arguments(folder).get(0);
    return List.of(first, Files.copy(first, folder.resolve("second.yaml")));
  }
}
