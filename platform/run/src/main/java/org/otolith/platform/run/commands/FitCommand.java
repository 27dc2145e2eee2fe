package org.otolith.platform.run.commands;

import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.RunResult;
import org.otolith.api.run.Analysis;
import org.otolith.api.run.Run;

/** {@code otolith fit}. */
final class FitCommand implements Analysis {
  @Override
  public Description description() {
    return Description.of(
        "fit", "Fits a model to a stock's data, and writes the estimates and a report.");
  }

  @Override
  public RunResult run(Run run, Settings options) {
    return RunResult.builder(run.fit().result()).build();
  }
}
