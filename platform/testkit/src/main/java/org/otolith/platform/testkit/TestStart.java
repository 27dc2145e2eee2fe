package org.otolith.platform.testkit;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.otolith.api.math.Real;
import org.otolith.api.model.StateProcess;
import org.otolith.api.population.InitialAbundance;
import org.otolith.api.population.Schedule;
import org.otolith.api.population.Stock;

/** A stock's first year, with natural mortality 0.2 and fishing mortality 0.1. */
record TestStart(Stock stock) implements InitialAbundance.Start {
  private static final Real RECRUITS = Real.of(1000);

  @Override
  public Schedule naturalMortality() {
    return (year, sex) -> filled(Real.of(0.2));
  }

  @Override
  public Schedule totalMortality() {
    return (year, sex) -> filled(Real.of(0.3));
  }

  @Override
  public List<Real> earlierRecruits(int years, boolean unfished) {
    return Collections.nCopies(years, RECRUITS);
  }

  @Override
  public Optional<Real> unfishedRecruits() {
    return Optional.of(RECRUITS);
  }

  @Override
  public Real[][] entering(Real recruits) {
    Real[][] numbers = {filled(Real.ZERO), filled(Real.ZERO)};
    numbers[0][0] = recruits.times(0.5);
    numbers[1][0] = recruits.times(0.5);
    return numbers;
  }

  @Override
  public Real[][] equilibrium(Real recruits, Real[][] mortality) {
    Real[][] numbers = entering(recruits);
    int last = stock.bins().size() - 1;
    for (int sex = 0; sex < numbers.length; sex++) {
      for (int bin = 0; bin < last; bin++) {
        numbers[sex][bin + 1] = numbers[sex][bin].dividedBy(mortality[sex][bin].exp());
      }
      numbers[sex][last] =
          numbers[sex][last].dividedBy(mortality[sex][last].negate().exp().complement());
    }
    return numbers;
  }

  @Override
  public Real[][] aYearOn(Real[][] numbers, Real[][] mortality) {
    Real[][] next = entering(Real.ZERO);
    for (int sex = 0; sex < next.length; sex++) {
      for (int bin = 0; bin < next[sex].length; bin++) {
        int older = Math.min(bin + 1, next[sex].length - 1);
        next[sex][older] =
            next[sex][older].plus(numbers[sex][bin].dividedBy(mortality[sex][bin].exp()));
      }
    }
    return next;
  }

  @Override
  public Optional<StateProcess> survival() {
    return Optional.empty();
  }

  @Override
  public double[] roughNumbers(int sex) {
    return stock.bins().stream().mapToDouble(age -> 500 * Math.exp(-0.3 * age)).toArray();
  }

  private Real[] filled(Real value) {
    return Collections.nCopies(stock.bins().size(), value).toArray(Real[]::new);
  }
}
