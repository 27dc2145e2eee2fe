package org.otolith.bundles.advice;

import org.junit.jupiter.api.Nested;
import org.otolith.api.run.Analysis;
import org.otolith.platform.testkit.AnalysisContract;

/** The kit's model offers no population, so these also show that such a model is told so. */
class ContractsTest {
  @Nested
  class ReferencePoints extends AnalysisContract {
    @Override
    protected Analysis plugin() {
      return new Advice();
    }
  }

  @Nested
  class Forecasts extends AnalysisContract {
    @Override
    protected Analysis plugin() {
      return new Project();
    }
  }
}
