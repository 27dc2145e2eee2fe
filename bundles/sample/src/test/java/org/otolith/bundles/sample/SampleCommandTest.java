package org.otolith.bundles.sample;

import org.otolith.api.run.Analysis;
import org.otolith.platform.testkit.AnalysisContract;

class SampleCommandTest extends AnalysisContract {
  @Override
  protected Analysis plugin() {
    return new SampleCommand();
  }

  @Override
  protected String options() {
    return "{warmup: 100, draws: 150}";
  }
}
