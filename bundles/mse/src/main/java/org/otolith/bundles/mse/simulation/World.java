package org.otolith.bundles.mse.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.otolith.api.harvest.Outset;
import org.otolith.api.harvest.Projection;
import org.otolith.api.harvest.RecruitmentScenario;
import org.otolith.api.harvest.RecruitmentScenario.Future;
import org.otolith.api.harvest.RecruitmentScenario.Scenario;
import org.otolith.api.input.InputException;
import org.otolith.api.plugin.Settings;
import org.otolith.api.report.Block;
import org.otolith.api.run.Run;
import org.otolith.bundles.mse.input.Policy;

/** The operating model: the futures that every policy meets. Safe to use from several threads. */
public final class World {
  /**
   * The unfished biomass is simulated at least this often and this long, however small the
   * evaluation.
   */
  private static final int UNFISHED_SIMULATIONS = 1000;

  private static final int UNFISHED_YEARS = 50;
  private static final int BATCHES = 20;

  private final Run run;
  private final List<Outset> stocks;
  private final int simulations;
  private final int years;
  private final int interval;
  private final double cap;
  private final Scenario scenario;
  private final List<Chance> chances;
  private final Yardstick yardstick;
  private final double assumedUnfished;

  /** Fits the recruitment scenario, draws every future, and simulates the unfished biomass. */
  public World(Run run, Settings file, List<Outset> stocks) {
    this.run = run;
    this.stocks = stocks;
    simulations = file.integer("simulations");
    years = file.integer("years");
    interval = file.child("assessment").integer("every");
    cap = file.child("fishing").number("max_f");
    scenario = scenario(file);
    chances =
        IntStream.range(0, simulations)
            .mapToObj(i -> Chance.draw(run, file, i, stock(i), future(scenario, i)))
            .toList();
    int batches = Math.min(BATCHES, simulations);
    yardstick = Yardstick.of(unfished(scenario), batches, file.number("risk_threshold"));
    if (!(yardstick.unfished() > 0 && Double.isFinite(yardstick.unfished()))) {
      throw new InputException(
          file.location("recruitment"),
          "under this recruitment the biomass without fishing comes to "
              + yardstick.unfished()
              + ", so policies cannot be measured against it");
    }
    Settings assumed = file.child("assumed_unfished");
    double believed =
        assumed.has("recruitment")
            ? Yardstick.of(unfished(scenario(assumed)), 0, 0).unfished()
            : yardstick.unfished();
    assumedUnfished =
        assumed.number("times") * (assumed.has("biomass") ? assumed.number("biomass") : believed);
  }

  public int simulations() {
    return simulations;
  }

  public Yardstick yardstick() {
    return yardstick;
  }

  /** Returns the unfished biomass that the rules are given. */
  public double assumedUnfished() {
    return assumedUnfished;
  }

  public List<Block> describeRecruitment() {
    return scenario.describe();
  }

  /** Returns which stock a simulation starts from: they are reused if few, and thinned if many. */
  public int draw(int simulation) {
    long spread = Math.max(simulations, stocks.size());
    return (int) (simulation * spread / simulations % stocks.size());
  }

  public Outset stock(int simulation) {
    return stocks.get(draw(simulation));
  }

  /** Returns the assessor of an open loop, who sees the true stock with an error in its size. */
  public Assessor erring(int simulation) {
    double[] errors = chances.get(simulation).assessment();
    return (step, truth) -> Optional.of(truth.assessed(errors[step], assumedUnfished));
  }

  /** Runs one future under one policy. */
  public Trajectory simulate(int simulation, Policy policy, Assessor assessor) {
    run.events().checkCancelled();
    Chance chance = chances.get(simulation);
    return new Course(chance, policy, assessor, interval, cap).run();
  }

  private Scenario scenario(Settings holder) {
    return holder
        .service("recruitment", RecruitmentScenario.class)
        .fit(stocks, holder.child("recruitment"));
  }

  private Future future(Scenario of, int simulation) {
    return of.draw(
        stock(simulation), Math.max(years, UNFISHED_YEARS), run.random("recruitment", simulation));
  }

  /** Returns the biomass in the last years of each future without fishing. */
  private List<double[]> unfished(Scenario under) {
    List<double[]> lastYears = new ArrayList<>();
    for (int simulation = 0;
        simulation < Math.max(simulations, UNFISHED_SIMULATIONS);
        simulation++) {
      Future future = future(under, simulation);
      Projection stock = new Projection(stock(simulation));
      double[] last = new double[Trajectory.FINAL_YEARS];
      for (int step = 0; step < Math.max(years, UNFISHED_YEARS); step++) {
        stock.recruit(future);
        last[step % last.length] = stock.biomass();
        stock.take(0, 0);
      }
      lastYears.add(last);
    }
    return lastYears;
  }
}
