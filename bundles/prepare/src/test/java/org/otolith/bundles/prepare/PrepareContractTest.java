package org.otolith.bundles.prepare;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.otolith.api.run.Analysis;
import org.otolith.platform.testkit.AnalysisContract;

class PrepareContractTest extends AnalysisContract {
  @Override
  protected Analysis plugin() {
    return new Prepare();
  }

  @Override
  protected List<Path> arguments(Path folder) throws IOException {
    SimulatedRecords.main(new String[] {folder.toString()});
    Path file = folder.resolve("prepare.yaml");
    return List.of(Files.copy(ExampleTest.EXAMPLE.resolve("prepare.yaml"), file));
  }
}
