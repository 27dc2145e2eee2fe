package org.otolith.bundles.mse;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.otolith.api.harvest.Outset;
import org.otolith.api.harvest.Window;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Problem;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.RunResult;
import org.otolith.api.run.Outcome;
import org.otolith.api.run.Packet;
import org.otolith.api.run.Replicates;
import org.otolith.api.run.Run;
import org.otolith.bundles.mse.input.Origin;
import org.otolith.bundles.mse.input.Policy;
import org.otolith.bundles.mse.loop.Feedback;
import org.otolith.bundles.mse.report.Futures;
import org.otolith.bundles.mse.report.MseResult;
import org.otolith.bundles.mse.simulation.Assessor;
import org.otolith.bundles.mse.simulation.Chance;
import org.otolith.bundles.mse.simulation.Performance;
import org.otolith.bundles.mse.simulation.Trajectory;
import org.otolith.bundles.mse.simulation.World;

/**
 * Every policy in every future. In a closed loop each future is a replicate; an open loop is so
 * quick that it is done at once, a policy to a task.
 */
final class Trials implements Replicates {
  private final Run run;
  private final Settings file;
  private final List<Policy> policies;
  private final Origin origin;
  private final Optional<Feedback> feedback;
  private final World world;

  Trials(Run run, Settings file, List<Policy> policies, Origin origin) {
    this.run = run;
    this.file = file;
    this.policies = policies;
    this.origin = origin;
    feedback =
        file.child("assessment").text("method").equals("error")
            ? Optional.empty()
            : Optional.of(new Feedback(run, file, origin));
    world = new World(run, file, origin);
  }

  @Override
  public String task() {
    return "simulations";
  }

  @Override
  public int count() {
    return feedback.isPresent() ? world.simulations() : 0;
  }

  @Override
  public Packet compute(int simulation) {
    Function<String, Assessor> assessors = feedback.orElseThrow().in(simulation, world);
    Chance chance = world.observedChance(simulation);
    Packet.Writer packet = Packet.writer();
    policies.forEach(
        policy -> world.simulate(chance, policy, assessors.apply(policy.id())).write(packet));
    return packet.packet();
  }

  @Override
  public RunResult summarise(Iterable<Outcome<Packet>> outcomes) {
    List<String> warnings = new ArrayList<>(origin.warnings());
    origin
        .model()
        .ifPresent(
            model ->
                warnings.addAll(
                    world
                        .prospects()
                        .warnings(
                            model.fit().result(),
                            Outset.of(model.population(), Window.of(file).in(model.fit()))
                                .orElseThrow(),
                            file.integer("years"))));
    origin
        .model()
        .flatMap(model -> world.unfished().aboveThePast(model.population(), origin.weightUnit()))
        .ifPresent(warnings::add);
    feedback.map(Feedback::warnings).ifPresent(warnings::addAll);
    List<Performance> performances =
        feedback.isPresent() ? closedLoop(outcomes) : openLoop(warnings);
    List<String> sampling = feedback.map(Feedback::account).orElse(List.of());
    return new MseResult(file, origin, world, performances).build(warnings, sampling);
  }

  private List<Performance> openLoop(List<String> warnings) {
    List<Chance> chances = IntStream.range(0, world.simulations()).mapToObj(world::chance).toList();
    List<Outcome<Performance>> outcomes =
        run.parallel(
            "policies",
            policies.size(),
            i -> {
              List<Trajectory> trajectories = new ArrayList<>();
              for (Chance chance : chances) {
                trajectories.add(world.simulate(chance, policies.get(i), world.erring(chance)));
              }
              return Performance.of(policies.get(i), trajectories, world.unfished());
            });
    List<Problem> failures = new ArrayList<>();
    for (int i = 0; i < policies.size(); i++) {
      if (outcomes.get(i).value().isEmpty()) {
        failures.add(
            policies
                .get(i)
                .location()
                .problem(
                    "policy "
                        + policies.get(i).id()
                        + " failed, and is left out: "
                        + outcomes.get(i).failure()));
      }
    }
    if (failures.size() == policies.size()) {
      throw new InputException(failures);
    }
    failures.forEach(failure -> warnings.add(failure.toString()));
    List<Performance> performances =
        outcomes.stream().flatMap(outcome -> outcome.value().stream()).toList();
    Futures.write(run, performances, IntStream.range(0, world.simulations()).boxed().toList());
    return performances;
  }

  private List<Performance> closedLoop(Iterable<Outcome<Packet>> outcomes) {
    List<Packet.Reader> readers = new ArrayList<>();
    List<Integer> completed = new ArrayList<>();
    String failure = "";
    int simulation = 0;
    for (Outcome<Packet> outcome : outcomes) {
      if (outcome.value().isPresent()) {
        readers.add(outcome.value().get().reader());
        completed.add(simulation);
      }
      simulation++;
      failure = outcome.failure();
    }
    if (readers.isEmpty()) {
      throw new InputException(file.location("assessment"), "every simulation failed: " + failure);
    }
    List<Performance> performances = new ArrayList<>();
    for (Policy policy : policies) {
      performances.add(
          Performance.of(
              policy, readers.stream().map(Trajectory::read).toList(), world.unfished()));
    }
    Futures.write(run, performances, completed);
    return performances;
  }
}
