package org.otolith.api.run;

import org.osgi.annotation.versioning.ConsumerType;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.RunResult;

/**
 * An analysis whose long work is numbered replicates. The platform runs them with progress, saves
 * each as it ends so that an interrupted command carries on, and gives the command the flags {@code
 * --shard}, {@code --merge} and {@code --spark}.
 */
@ConsumerType
public interface ReplicatedAnalysis extends Analysis {
  /**
   * Reads and checks the input, and returns the work. It is called again in every process that
   * shares the work, so it must write nothing, give the same plan for the same input and seed, and
   * read only files that options and settings name.
   */
  Replicates plan(Run run, Settings options);

  /** Does the whole plan in memory, as when another analysis calls this one. */
  @Override
  default RunResult run(Run run, Settings options) {
    Replicates plan = plan(run, options);
    return plan.summarise(run.parallel(plan.task(), plan.count(), plan::compute));
  }
}
