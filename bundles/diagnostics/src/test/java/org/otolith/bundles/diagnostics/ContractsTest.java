package org.otolith.bundles.diagnostics;

import org.junit.jupiter.api.Nested;
import org.otolith.api.run.Analysis;
import org.otolith.platform.testkit.AnalysisContract;

class ContractsTest {
  @Nested
  class Peels extends AnalysisContract {
    @Override
    protected Analysis plugin() {
      return new Retrospective();
    }
  }

  @Nested
  class Residuals extends AnalysisContract {
    @Override
    protected Analysis plugin() {
      return new ResidualAnalysis();
    }
  }

  @Nested
  class Profiles extends AnalysisContract {
    @Override
    protected Analysis plugin() {
      return new Profile();
    }
  }

  @Nested
  class Jitters extends AnalysisContract {
    @Override
    protected Analysis plugin() {
      return new Jitter();
    }
  }

  @Nested
  class SelfTests extends AnalysisContract {
    @Override
    protected Analysis plugin() {
      return new SelfTest();
    }
  }
}
