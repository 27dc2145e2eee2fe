package org.otolith.bundles.population;

import org.junit.jupiter.api.Nested;
import org.otolith.api.population.AgeingError;
import org.otolith.api.population.InitialAbundance;
import org.otolith.bundles.population.firstyear.EarlierRecruits;
import org.otolith.bundles.population.firstyear.Equilibrium;
import org.otolith.bundles.population.firstyear.FreeAbundance;
import org.otolith.bundles.population.firstyear.GammaAbundance;
import org.otolith.bundles.population.firstyear.Unfished;
import org.otolith.bundles.population.observations.AgeingFromData;
import org.otolith.bundles.population.observations.LognormalAgeing;
import org.otolith.platform.testkit.AgeingErrorContract;
import org.otolith.platform.testkit.InitialAbundanceContract;

class ContractsTest {
  @Nested
  class OfEquilibrium extends InitialAbundanceContract {
    @Override
    protected InitialAbundance plugin() {
      return new Equilibrium();
    }

    @Override
    protected String options() {
      return "{recruits: estimate}";
    }
  }

  @Nested
  class OfFreeAbundance extends InitialAbundanceContract {
    @Override
    protected InitialAbundance plugin() {
      return new FreeAbundance();
    }
  }

  @Nested
  class OfUnfished extends InitialAbundanceContract {
    @Override
    protected InitialAbundance plugin() {
      return new Unfished();
    }
  }

  @Nested
  class OfEarlierRecruits extends InitialAbundanceContract {
    @Override
    protected InitialAbundance plugin() {
      return new EarlierRecruits();
    }
  }

  @Nested
  class OfGammaAbundance extends InitialAbundanceContract {
    @Override
    protected InitialAbundance plugin() {
      return new GammaAbundance();
    }
  }

  @Nested
  class OfLognormalAgeing extends AgeingErrorContract {
    @Override
    protected AgeingError plugin() {
      return new LognormalAgeing();
    }
  }

  @Nested
  class OfAgeingFromData extends AgeingErrorContract {
    @Override
    protected AgeingError plugin() {
      return new AgeingFromData();
    }
  }
}
