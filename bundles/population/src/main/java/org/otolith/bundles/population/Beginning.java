package org.otolith.bundles.population;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.otolith.api.math.Real;
import org.otolith.api.model.StateProcess;
import org.otolith.api.population.InitialAbundance;
import org.otolith.api.population.Schedule;
import org.otolith.api.population.Stock;

/** The model as the part for its initial abundance sees it. */
record Beginning(Parts parts) implements InitialAbundance.Start {
  @Override
  public Stock stock() {
    return parts.frame();
  }

  @Override
  public Schedule naturalMortality() {
    return parts.mortality().natural();
  }

  @Override
  public Schedule totalMortality() {
    return parts.mortality()::total;
  }

  @Override
  public List<Real> earlierRecruits(int years, boolean unfished) {
    return parts.recruits().begin(years, unfished);
  }

  @Override
  public Optional<Real> unfishedRecruits() {
    return parts.recruits().relation().logUnfished().map(Real::exp);
  }

  @Override
  public Real[][] entering(Real recruits) {
    return bySex(sex -> parts.cycle().entering(sex, recruits));
  }

  @Override
  public Real[][] equilibrium(Real recruits, Real[][] mortality) {
    return bySex(sex -> Reals.times(parts.cycle().perRecruit(sex, mortality[sex]), recruits));
  }

  @Override
  public Real[][] aYearOn(Real[][] numbers, Real[][] mortality) {
    return bySex(
        sex ->
            parts
                .cycle()
                .advance(
                    sex,
                    Reals.of(
                        numbers[sex].length,
                        bin -> numbers[sex][bin].times(mortality[sex][bin].negate().exp()))));
  }

  @Override
  public Optional<StateProcess> survival() {
    return parts.survivalError().map(SurvivalError::process);
  }

  @Override
  public double[] roughNumbers(int sex) {
    return parts.rough().numbers(sex);
  }

  private Real[][] bySex(IntFunction<Real[]> row) {
    return Reals.rows(stock().sexCount(), row);
  }
}
