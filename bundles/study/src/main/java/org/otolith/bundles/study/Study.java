package org.otolith.bundles.study;

import org.osgi.service.component.annotations.Component;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Settings;
import org.otolith.api.run.Analysis;
import org.otolith.api.run.ReplicatedAnalysis;
import org.otolith.api.run.Replicates;
import org.otolith.api.run.Run;
import org.otolith.bundles.study.design.StudyFile;

/** {@code otolith study}. */
@Component(service = Analysis.class)
public final class Study implements ReplicatedAnalysis {
  @Override
  public Description description() {
    return Description.of(
        "study",
        "Tests estimators on simulated data, over operating models, sampling designs and"
            + " replicates.",
        StudyFile.REPLICATES.optional());
  }

  @Override
  public Arguments arguments() {
    return new Arguments("FILE", "The study file.", false);
  }

  @Override
  public Replicates plan(Run run, Settings options) {
    Settings file = StudyFile.read(run, run.arguments().get(0));
    int count = (options.has("replicates") ? options : file).integer("replicates");
    return new Experiment(run, file, count);
  }
}
