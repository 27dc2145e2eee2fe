package org.otolith.bundles.mse.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.otolith.api.harvest.Outset;
import org.otolith.api.harvest.Projection;
import org.otolith.api.harvest.Prospects;
import org.otolith.api.harvest.RecruitmentScenario.Future;
import org.otolith.api.input.InputException;
import org.otolith.api.plugin.Settings;
import org.otolith.api.run.Outcome;
import org.otolith.api.run.Run;
import org.otolith.bundles.mse.input.Origin;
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

  /** With few simulations, the unfished biomass still has this many courses of the processes. */
  private static final int FEWEST_COURSES = 200;

  /** In an open loop, more simulations than this reuse those courses, with new recruitment. */
  private static final int MOST_COURSES = 2000;

  private final Run run;
  private final Settings file;
  private final List<Outset> stocks;
  private final int simulations;
  private final int interval;
  private final double cap;
  private final int horizon;
  private final Prospects prospects;

  /** Each of the stocks or, if processes go on, of the first futures, with its years to come. */
  private final List<Outset> onward;

  private final UnfishedBiomass unfished;
  private final double assumedUnfished;

  /** Fits the recruitment scenario, carries the stocks on, and simulates the unfished biomass. */
  public World(Run run, Settings file, Origin origin) {
    this.run = run;
    this.file = file;
    stocks = origin.stocks();
    simulations = file.integer("simulations");
    interval = file.child("assessment").integer("every");
    cap = file.child("fishing").number("max_f");
    horizon = Math.max(file.integer("years"), UNFISHED_YEARS);
    Settings chosen =
        origin
            .model()
            .flatMap(model -> Prospects.scenarioOf(file, model.fit().specification().settings()))
            .orElse(file);
    prospects = new Prospects(run, stocks, file, Optional.of(chosen), horizon);
    onward = carriedOn();
    int batches = Math.min(BATCHES, simulations);
    unfished =
        UnfishedBiomass.of(withoutFishing(prospects), batches, file.number("risk_threshold"));
    if (!(unfished.level() > 0 && Double.isFinite(unfished.level()))) {
      throw new InputException(
          chosen.location("recruitment"),
          "under this recruitment the biomass without fishing comes to "
              + unfished.level()
              + ", so policies cannot be measured against it");
    }
    Settings assumed = file.child("assumed_unfished");
    double believed =
        assumed.has("recruitment")
            ? UnfishedBiomass.of(
                    withoutFishing(new Prospects(run, stocks, file, Optional.of(assumed), horizon)),
                    0,
                    0)
                .level()
            : unfished.level();
    assumedUnfished =
        assumed.number("times") * (assumed.has("biomass") ? assumed.number("biomass") : believed);
  }

  public int simulations() {
    return simulations;
  }

  public UnfishedBiomass unfished() {
    return unfished;
  }

  /** Returns the unfished biomass that the rules are given. */
  public double assumedUnfished() {
    return assumedUnfished;
  }

  public Prospects prospects() {
    return prospects;
  }

  /** Returns which stock a simulation starts from: they are reused if few, and thinned if many. */
  public int draw(int simulation) {
    long spread = Math.max(simulations, stocks.size());
    return (int) (simulation * spread / simulations % stocks.size());
  }

  public Outset stock(int simulation) {
    return stocks.get(draw(simulation));
  }

  /** Draws the chance of a future in an open loop. */
  public Chance chance(int simulation) {
    return chance(simulation, onward(simulation));
  }

  /** Draws that of a future whose stock is observed. */
  public Chance observedChance(int simulation) {
    return chance(simulation, prospects.carriedOn(stock(simulation), simulation, true));
  }

  /** Returns the assessor of an open loop, who sees the true stock with an error in its size. */
  public Assessor erring(Chance chance) {
    double[] errors = chance.assessment();
    return (step, truth) -> Optional.of(truth.assessed(errors[step], assumedUnfished));
  }

  /** Runs one future under one policy. */
  public Trajectory simulate(Chance chance, Policy policy, Assessor assessor) {
    run.events().checkCancelled();
    return new Course(chance, policy, assessor, interval, cap).run();
  }

  private Chance chance(int simulation, Outset stock) {
    return Chance.draw(
        run,
        file,
        simulation,
        stock,
        prospects.recruitment(stock, run.random("recruitment", simulation)));
  }

  private List<Outset> carriedOn() {
    if (stocks.get(0).outlook().isEmpty()) {
      return stocks;
    }
    boolean byFuture = prospects.othersGoOn();
    int count =
        byFuture ? Math.max(FEWEST_COURSES, Math.min(simulations, MOST_COURSES)) : stocks.size();
    IntFunction<Outset> carried =
        i -> byFuture ? prospects.carriedOn(stock(i), i, false) : prospects.expected(stocks.get(i));
    List<Outcome<Outset>> outcomes = run.parallel("processes", count, carried);
    // One that failed is tried again here, so that its own error ends the run.
    return IntStream.range(0, count)
        .mapToObj(i -> outcomes.get(i).value().orElseGet(() -> carried.apply(i)))
        .toList();
  }

  private Outset onward(int simulation) {
    return onward.get(prospects.othersGoOn() ? simulation % onward.size() : draw(simulation));
  }

  /** Returns the biomass in the last years of each future without fishing. */
  private List<double[]> withoutFishing(Prospects under) {
    List<double[]> lastYears = new ArrayList<>();
    for (int simulation = 0;
        simulation < Math.max(simulations, UNFISHED_SIMULATIONS);
        simulation++) {
      Outset outset = onward(simulation);
      Future future = under.recruitment(outset, run.random("recruitment", simulation));
      Projection stock = new Projection(outset);
      double[] last = new double[Trajectory.FINAL_YEARS];
      for (int step = 0; step < horizon; step++) {
        stock.recruit(future);
        last[step % last.length] = stock.biomass();
        stock.take(0, 0);
      }
      lastYears.add(last);
    }
    return lastYears;
  }
}
