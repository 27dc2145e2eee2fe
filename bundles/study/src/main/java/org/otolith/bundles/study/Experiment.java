package org.otolith.bundles.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import org.otolith.api.data.RowWriter;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Problem;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.RunResult;
import org.otolith.api.run.Outcome;
import org.otolith.api.run.Packet;
import org.otolith.api.run.Replicates;
import org.otolith.api.run.Run;
import org.otolith.api.study.SimulatedStock;
import org.otolith.bundles.study.design.Scenario;
import org.otolith.bundles.study.design.World;
import org.otolith.bundles.study.estimators.Estimator;
import org.otolith.bundles.study.estimators.Estimators;
import org.otolith.bundles.study.estimators.Treatment;
import org.otolith.bundles.study.results.FirstReplicate;
import org.otolith.bundles.study.results.StudyReport;
import org.otolith.bundles.study.results.Tables;
import org.otolith.bundles.study.results.Tally;
import org.otolith.bundles.study.scores.Attempt;

/** A study's work. A replicate is one population of each operating model, and every fit to them. */
final class Experiment implements Replicates {
  private final Run run;
  private final Settings file;
  private final int count;
  private final Map<String, World> worlds = new LinkedHashMap<>();
  private final List<Treatment> treatments = new ArrayList<>();

  Experiment(Run run, Settings file, int count) {
    this.run = run;
    this.file = file;
    this.count = count;
    List<Scenario> scenarios = Scenario.in(file);
    List<Problem> problems = new ArrayList<>();
    for (String name : scenarios.stream().map(Scenario::operatingModel).distinct().toList()) {
      try {
        worlds.put(name, new World(run, file, name, scenarios));
      } catch (InputException e) {
        problems.addAll(e.problems());
      }
    }
    InputException.throwIfAny(problems);
    for (Scenario scenario : scenarios) {
      Map<String, Estimator> estimators =
          new Estimators(run, file).of(scenario, world(scenario), problems);
      boolean named = file.has("featured") && scenario.designs().contains(file.text("featured"));
      String featured = named ? file.text("featured") : scenario.designs().get(0);
      for (String design : scenario.designs()) {
        treatments.add(new Treatment(scenario, design, estimators, design.equals(featured)));
      }
    }
    InputException.throwIfAny(problems);
    new Estimators(run, file).checkQuantities(treatments);
  }

  @Override
  public int count() {
    return count;
  }

  /** Returns an attempt for each treatment and estimator, in order. */
  @Override
  public Packet compute(int replicate) {
    Map<Integer, List<Attempt>> attempts = new TreeMap<>();
    // One population is held at a time.
    worlds.forEach(
        (name, world) -> {
          SimulatedStock population = world.population(replicate);
          for (int t = 0; t < treatments.size(); t++) {
            if (treatments.get(t).scenario().operatingModel().equals(name)) {
              attempts.put(t, attempts(treatments.get(t), population, replicate));
            }
          }
        });
    Packet.Writer out = Packet.writer();
    attempts.values().stream()
        .flatMap(List::stream)
        .forEach(attempt -> (replicate < Tally.DETAILED ? attempt : attempt.brief()).write(out));
    return out.packet();
  }

  @Override
  public RunResult summarise(Iterable<Outcome<Packet>> outcomes) {
    List<Tally> tallies = new ArrayList<>();
    for (Treatment treatment : treatments) {
      treatment.estimators().keySet().forEach(name -> tallies.add(new Tally(treatment, name)));
    }
    try (RowWriter table = run.openTable("replicates", Tables.REPLICATE_COLUMNS)) {
      int number = 0;
      for (Outcome<Packet> outcome : outcomes) {
        number++;
        Optional<Packet.Reader> in = outcome.value().map(Packet::reader);
        for (Tally tally : tallies) {
          Attempt attempt =
              in.map(Attempt::read).orElseGet(() -> Attempt.failed(outcome.failure()));
          tally.add(attempt);
          Tables.rows(number, tally, attempt).forEach(table::write);
        }
      }
    }
    FirstReplicate.write(run, worlds, treatments);
    return new StudyReport(file, count, worlds, tallies).result();
  }

  private List<Attempt> attempts(Treatment treatment, SimulatedStock population, int replicate) {
    SimulatedStock.Observations observations =
        world(treatment.scenario()).sample(population, treatment.design(), replicate);
    Map<String, NavigableMap<Integer, Double>> truth = population.truth();
    List<Map.Entry<String, Estimator>> estimators = List.copyOf(treatment.estimators().entrySet());
    IntFunction<Attempt> attempt =
        index -> {
          String label =
              "replicate %s, %s, %s"
                  .formatted(replicate + 1, treatment.name(), estimators.get(index).getKey());
          Optional<RandomGenerator> featured =
              treatment.featured() && replicate < Tally.DETAILED
                  ? Optional.of(run.random("study residuals", replicate))
                  : Optional.empty();
          return estimators
              .get(index)
              .getValue()
              .attempt(
                  new Estimator.Trial(
                      label,
                      truth,
                      () -> population.trueValues(treatment.design()),
                      observations,
                      featured));
        };
    return run.parallel("estimators", estimators.size(), attempt).stream()
        .map(outcome -> outcome.value().orElseGet(() -> Attempt.failed(outcome.failure())))
        .toList();
  }

  private World world(Scenario scenario) {
    return Objects.requireNonNull(worlds.get(scenario.operatingModel()));
  }
}
