package org.otolith.distribution;

import java.nio.file.Path;
import org.junit.jupiter.api.Nested;
import org.otolith.api.model.ProcessModel;
import org.otolith.platform.testkit.ProcessModelContract;
import org.otolith.platform.testkit.TestPlugins;

/** A process model is tested here because it needs the parts and likelihoods of other bundles. */
class ProcessModelContractsTest {
  private static ProcessModel installed(String id) {
    return TestPlugins.onClassPath().find(ProcessModel.class, id).orElseThrow();
  }

  @Nested
  class ByAge extends ProcessModelContract {
    @Override
    protected ProcessModel plugin() {
      return installed("age-structured");
    }

    @Override
    protected Path modelFile() {
      return Product.example("cisco/scaa.yaml");
    }
  }

  @Nested
  class BySize extends ProcessModelContract {
    @Override
    protected ProcessModel plugin() {
      return installed("size-structured");
    }

    @Override
    protected Path modelFile() {
      return Product.example("cisco/scsa.yaml");
    }
  }
}
