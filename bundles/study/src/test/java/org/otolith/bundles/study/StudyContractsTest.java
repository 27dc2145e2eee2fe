package org.otolith.bundles.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Nested;
import org.otolith.api.run.Analysis;
import org.otolith.api.study.OperatingModel;
import org.otolith.bundles.study.truth.KnownProportions;
import org.otolith.platform.testkit.AnalysisContract;
import org.otolith.platform.testkit.OperatingModelContract;

class StudyContractsTest {
  @Nested
  class Proportions extends OperatingModelContract {
    @Override
    protected OperatingModel plugin() {
      return new KnownProportions();
    }

    @Override
    protected String options() {
      return "{proportions: [[0.2, 0.5, 0.3], [0.6, 0.3, 0.1]]}";
    }

    @Override
    protected String sampling() {
      return "{distribution: logistic-normal, phi: 0.5}";
    }
  }

  @Nested
  class Command extends AnalysisContract {
    @Override
    protected Analysis plugin() {
      return new Study();
    }

    /** Studies the contract's own model, as both the truth and the estimator. */
    @Override
    protected List<Path> arguments(Path folder) throws IOException {
      super.arguments(folder);
      String study =
          """
          format: 1
          replicates: 3
          operating_models: {own: {type: fitted, model: model.yaml, processes: draw}}
          estimators: {same: {}, stiff: {set: {population.sd: 0.05}}}
          """;
      return List.of(Files.writeString(folder.resolve("study.yaml"), study));
    }
  }
}
