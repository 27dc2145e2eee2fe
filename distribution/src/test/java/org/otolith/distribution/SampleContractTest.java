package org.otolith.distribution;

import org.otolith.api.run.Analysis;
import org.otolith.platform.testkit.AnalysisContract;
import org.otolith.platform.testkit.TestPlugins;

/** The command needs a sampler, which is in another bundle. */
class SampleContractTest extends AnalysisContract {
  @Override
  protected Analysis plugin() {
    return TestPlugins.onClassPath().find(Analysis.class, "sample").orElseThrow();
  }

  @Override
  protected String options() {
    return "{warmup: 100, draws: 150}";
  }
}
