package org.otolith.platform.testkit;

import java.util.List;
import java.util.function.DoubleFunction;
import org.otolith.api.math.Real;
import org.otolith.api.population.Observation;
import org.otolith.api.population.Schedule;
import org.otolith.api.population.Stock;

/**
 * A stock in one area that stays as it is, under one fishery.
 *
 * @param recruits of each sex
 * @param f at every age
 */
record TestFish(Stock stock, Real recruits, Real f) implements Observation.Fish {
  private static final double M = 0.2;

  @Override
  public List<String> areas() {
    return List.of();
  }

  @Override
  public Observation.Fish in(String area) {
    throw new IllegalArgumentException("the model has no area '" + area + "'");
  }

  @Override
  public Schedule numbers(double timing) {
    return byAge(age -> alive(age + timing));
  }

  @Override
  public Schedule weight(double timing) {
    return byAge(age -> Real.of(0.1 * (age + 1 + timing)));
  }

  @Override
  public Schedule maturity() {
    return byAge(age -> Real.of(0.1 * (age + 1)));
  }

  @Override
  public Schedule naturalMortality() {
    return byAge(age -> Real.of(M));
  }

  @Override
  public Schedule fishingMortality() {
    return byAge(age -> f);
  }

  @Override
  public List<String> fisheries() {
    return List.of("trawl");
  }

  @Override
  public Schedule landed(String fishery) {
    return byAge(age -> alive(age).minus(alive(age + 1)).times(f).dividedBy(f.plus(M)));
  }

  @Override
  public Real ssb(int year) {
    Real ssb = Real.ZERO;
    for (int bin = 0; bin < stock.bins().size(); bin++) {
      Real mature = numbers(0).at(year, 0)[bin].times(maturity().at(year, 0)[bin]);
      ssb = ssb.plus(mature.times(weight(0).at(year, 0)[bin]));
    }
    return ssb;
  }

  private Real alive(double age) {
    return recruits.times(f.plus(M).times(1 - age).exp());
  }

  private Schedule byAge(DoubleFunction<Real> value) {
    return (year, sex) -> stock.bins().stream().map(value::apply).toArray(Real[]::new);
  }
}
