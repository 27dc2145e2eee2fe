package org.otolith.bundles.mse.simulation;

import java.util.Optional;
import org.otolith.api.harvest.Projection;
import org.otolith.api.harvest.Status;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.bundles.mse.input.Policy;

/** One future under one policy, as it unfolds. */
final class Course {
  private final Chance chance;
  private final Policy policy;
  private final Assessor assessor;
  private final int interval;
  private final double highestF;
  private final Projection stock;
  private final double[] biomass;
  private final double[] catches;
  private final double[] discards;
  private final double[] assessed;
  private double quota;

  /**
   * Starts a future that is assessed at an interval of years, and fished up to a cap on intensity.
   */
  Course(Chance chance, Policy policy, Assessor assessor, int interval, double cap) {
    this.chance = chance;
    this.policy = policy;
    this.assessor = assessor;
    this.interval = interval;
    highestF = chance.stock().regime().fAtIntensity(cap);
    stock = new Projection(chance.stock());
    biomass = new double[chance.males().length];
    catches = new double[biomass.length];
    discards = new double[chance.stock().regime().hasDiscards() ? biomass.length : 0];
    assessed = new double[biomass.length];
    quota = chance.stock().lastCatch();
  }

  Trajectory run() {
    for (int step = 0; step < biomass.length; step++) {
      recruit(step);
      manage(step);
      fish(step);
    }
    return new Trajectory(biomass, catches, discards, assessed, assessor.refits());
  }

  private void recruit(int step) {
    stock.recruit(chance.recruitment());
    biomass[step] = stock.biomass();
  }

  private void manage(int step) {
    Optional<Status> status =
        step % interval == 0 ? assessor.assess(step, stock) : Optional.empty();
    assessed[step] = status.isPresent() ? status.get().biomass() / stock.catchScale() : Double.NaN;
    quota = status.isPresent() ? policy.rule().quota(status.get()) : quota;
    if (!(quota >= 0 && quota < Double.POSITIVE_INFINITY)) {
      throw new InputException(
          Location.NONE, "the rule " + policy.description().id() + " gave a quota of " + quota);
    }
  }

  private void fish(int step) {
    stock.scaleMales(chance.males()[step]);
    assessor.beforeFishing(stock);
    Projection.Harvest harvest = stock.take(quota * chance.implementation()[step], highestF);
    assessor.afterFishing(stock, harvest);
    catches[step] = harvest.yield();
    if (discards.length > 0) {
      discards[step] = harvest.discards();
    }
  }
}
