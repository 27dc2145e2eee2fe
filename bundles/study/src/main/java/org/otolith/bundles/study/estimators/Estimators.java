package org.otolith.bundles.study.estimators;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Problem;
import org.otolith.api.plugin.Settings;
import org.otolith.api.run.Run;
import org.otolith.api.run.Specification;
import org.otolith.api.study.SimulatedStock;
import org.otolith.bundles.study.design.Changes;
import org.otolith.bundles.study.design.Scenario;
import org.otolith.bundles.study.design.StudyFile;
import org.otolith.bundles.study.design.World;

/** Makes a study's estimators, and tries each on the first replicate before any work is done. */
public record Estimators(Run run, Settings file) {
  /** Returns a scenario's estimators by name, and adds the problems of any that cannot be used. */
  public Map<String, Estimator> of(Scenario scenario, World world, List<Problem> problems) {
    // The design with most data has every series that the others might.
    SimulatedStock.Observations example =
        scenario.designs().stream()
            .map(world::firstSample)
            .max(Comparator.comparingInt(Estimators::rows))
            .orElseThrow();
    Map<String, Estimator> estimators = new LinkedHashMap<>();
    for (String name : scenario.estimators()) {
      try {
        estimators.put(name, create(name, scenario, world, example));
      } catch (InputException e) {
        problems.addAll(e.problems());
      }
    }
    return estimators;
  }

  /** A parameter may belong to some of the models only, but one that none has is a mistake. */
  public void checkQuantities(List<Treatment> treatments) {
    List<ModelEstimator> models =
        treatments.stream()
            .flatMap(treatment -> treatment.estimators().values().stream())
            .filter(ModelEstimator.class::isInstance)
            .map(ModelEstimator.class::cast)
            .toList();
    if (models.isEmpty()) {
      return;
    }
    InputException.throwIfAny(
        file.texts("quantities").stream()
            .distinct()
            .filter(id -> models.stream().noneMatch(model -> model.quantities().contains(id)))
            .map(id -> file.location("quantities").problem(models.get(0).refusal(id)))
            .toList());
  }

  private Estimator create(
      String name, Scenario scenario, World world, SimulatedStock.Observations example) {
    Settings all = file.child(StudyFile.ESTIMATORS);
    Settings own = all.child(name);
    Optional<Path> path =
        Stream.of(own, file).filter(s -> s.has("model")).map(s -> s.file("model")).findFirst();
    if (path.isEmpty() && world.ownModel().isEmpty()) {
      if (!own.has("weighting")
          || own.has("likelihood")
          || own.has("set")
          || example.compositions().isEmpty()) {
        throw new InputException(
            all.location(name),
            all.path(name) + " needs a model file: give model here, or at the top of this file");
      }
      return new WeightingEstimator(own, example.compositions());
    }
    if (example.data().years().isEmpty()) {
      throw new InputException(
          all.location(name),
          "%s has a model, but the operating model '%s' gives no data to fit"
              .formatted(all.path(name), scenario.operatingModel()));
    }
    Specification model =
        path.isPresent()
            ? run.readModel(path.get(), example.data())
            : world.ownModel().orElseThrow().withData(example.data());
    if (scenario.changes().isPresent()) {
      model = Changes.apply(model, scenario.changes().get());
    }
    Specification changed = Changes.apply(model, own);
    Changes.at(all, name, () -> changed.evaluate(Map.of()));
    return new ModelEstimator(run, changed, file, world.population(0).truth().keySet());
  }

  private static int rows(SimulatedStock.Observations observations) {
    return observations.data().tables().values().stream().mapToInt(t -> t.rows().size()).sum();
  }
}
