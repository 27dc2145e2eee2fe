package org.otolith.api.population;

import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;
import org.otolith.api.math.Real;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.StateProcess;
import org.otolith.api.plugin.Plugin;
import org.otolith.api.plugin.Settings;

/** The fish that are alive when the model starts. */
@ConsumerType
public interface InitialAbundance extends Plugin {
  /** Returns the numbers by sex and bin at the start of the first year, without its recruits. */
  Real[][] numbers(ModelContext context, Settings settings, Start start);

  /**
   * Returns whether it builds the numbers from {@link Start}'s arrays alone. In a model with areas,
   * the stock's sexes then stand for those of each area in turn. Otherwise its numbers are those of
   * the whole stock, which the model spreads over the areas as in equilibrium.
   */
  default boolean followsAreas() {
    return false;
  }

  /** The rest of the model, as far as it is known before there are fish. Arrays are by sex, bin. */
  @ConsumerType
  interface Start {
    /** Returns the model's years, sexes and bins. */
    Stock stock();

    /** Returns M, with any added mortality. */
    Schedule naturalMortality();

    /** Returns M plus the F of all fleets. */
    Schedule totalMortality();

    /**
     * Starts the recruitment process early, and returns those years' recruits, earliest first. It
     * may be called once.
     *
     * @param unfished whether the spawners of the time before the model were those of an unfished
     *     stock; otherwise they are unknown
     */
    List<Real> earlierRecruits(int years, boolean unfished);

    /** Returns median recruitment without fishing; a random walk has none. */
    Optional<Real> unfishedRecruits();

    /** Returns recruits in the bins that they enter. */
    Real[][] entering(Real recruits);

    /** Returns the stock that constant recruitment and mortality lead to, recruits included. */
    Real[][] equilibrium(Real recruits, Real[][] mortality);

    /** Returns the survivors of a year, aged or grown. */
    Real[][] aYearOn(Real[][] numbers, Real[][] mortality);

    /** Returns the same for some older fish and a year's recruits, who enter in their seasons. */
    default Real[][] aYearOn(Real[][] older, Real recruits, Real[][] mortality) {
      Real[][] young = entering(recruits);
      Real[][] all = new Real[older.length][older[0].length];
      for (int sex = 0; sex < all.length; sex++) {
        for (int bin = 0; bin < all[sex].length; bin++) {
          all[sex][bin] = older[sex][bin].plus(young[sex][bin]);
        }
      }
      return aYearOn(all, mortality);
    }

    /** Returns the {@link #equilibrium} without the year's recruits. */
    default Real[][] olderInEquilibrium(Real recruits, Real[][] mortality) {
      return aYearOn(equilibrium(recruits, mortality), mortality);
    }

    /** Returns the process that gives survival its error, if numbers are states in later years. */
    Optional<StateProcess> survival();

    /** Returns positive numbers of a likely size for each bin, for starting values. */
    double[] roughNumbers(int sex);
  }
}
