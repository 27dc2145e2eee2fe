package org.otolith.bundles.population;

import org.junit.jupiter.api.Nested;
import org.otolith.api.population.AgeingError;
import org.otolith.api.population.FirstYear;
import org.otolith.platform.testkit.AgeingErrorContract;
import org.otolith.platform.testkit.FirstYearContract;

class ContractsTest {
  @Nested
  class OfEquilibrium extends FirstYearContract {
    @Override
    protected FirstYear plugin() {
      return new Equilibrium();
    }

    @Override
    protected String options() {
      return "{recruits: estimate}";
    }
  }

  @Nested
  class OfFreeFirstYear extends FirstYearContract {
    @Override
    protected FirstYear plugin() {
      return new FreeFirstYear();
    }
  }

  @Nested
  class OfUnfished extends FirstYearContract {
    @Override
    protected FirstYear plugin() {
      return new Unfished();
    }
  }

  @Nested
  class OfEarlierRecruits extends FirstYearContract {
    @Override
    protected FirstYear plugin() {
      return new EarlierRecruits();
    }
  }

  @Nested
  class OfGammaFirstYear extends FirstYearContract {
    @Override
    protected FirstYear plugin() {
      return new GammaFirstYear();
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
