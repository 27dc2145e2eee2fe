package org.otolith.bundles.study.design;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Settings;
import org.otolith.api.report.Block;
import org.otolith.api.run.Run;
import org.otolith.api.run.Specification;
import org.otolith.api.study.OperatingModel;
import org.otolith.api.study.SimulatedStock;

/** An operating model of a study. It keeps its first population, which is wanted several times. */
public final class World {
  private final Run run;
  private final OperatingModel model;
  private final OperatingModel.Simulator simulator;
  private final SimulatedStock first;

  public World(Run run, Settings file, String name, List<Scenario> scenarios) {
    this.run = run;
    Map<String, Settings> designs = new LinkedHashMap<>();
    scenarios.stream()
        .filter(scenario -> scenario.operatingModel().equals(name))
        .flatMap(scenario -> scenario.designs().stream())
        .forEach(design -> designs.put(design, file.child(StudyFile.SAMPLING).child(design)));
    Settings models = file.child(StudyFile.OPERATING_MODELS);
    model = models.service(name, OperatingModel.class);
    simulator = model.create(run, models.child(name), designs);
    first = draw(0);
  }

  public Description description() {
    return model.description();
  }

  public Optional<Specification> ownModel() {
    return simulator.model();
  }

  public SimulatedStock population(int replicate) {
    return replicate == 0 ? first : draw(replicate);
  }

  /**
   * No stream depends on a name. Comparisons therefore share their random numbers as far as they
   * can, and adding to a study changes none of its other results.
   */
  public SimulatedStock.Observations sample(
      SimulatedStock population, String design, int replicate) {
    return population.sample(design, run.random("study observations", replicate));
  }

  public SimulatedStock.Observations firstSample(String design) {
    return sample(first, design, 0);
  }

  public List<Block> describe() {
    return first.describe(run.random("study description", 0));
  }

  private SimulatedStock draw(int replicate) {
    return simulator.draw(run.random("study population", replicate));
  }
}
