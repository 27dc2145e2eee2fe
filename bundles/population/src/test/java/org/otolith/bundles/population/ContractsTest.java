package org.otolith.bundles.population;

import org.junit.jupiter.api.Nested;
import org.otolith.api.population.AgeingError;
import org.otolith.api.population.Growth;
import org.otolith.api.population.InitialAbundance;
import org.otolith.api.population.Movement;
import org.otolith.bundles.population.firstyear.EarlierRecruits;
import org.otolith.bundles.population.firstyear.Equilibrium;
import org.otolith.bundles.population.firstyear.FreeAbundance;
import org.otolith.bundles.population.firstyear.GammaAbundance;
import org.otolith.bundles.population.firstyear.Unfished;
import org.otolith.bundles.population.growth.VonBertalanffy;
import org.otolith.bundles.population.movement.MovementShares;
import org.otolith.bundles.population.observations.AgeingFromData;
import org.otolith.bundles.population.observations.LognormalAgeing;
import org.otolith.platform.testkit.AgeingErrorContract;
import org.otolith.platform.testkit.GrowthContract;
import org.otolith.platform.testkit.InitialAbundanceContract;
import org.otolith.platform.testkit.MovementContract;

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
  class OfVonBertalanffy extends GrowthContract {
    @Override
    protected Growth plugin() {
      return new VonBertalanffy();
    }
  }

  @Nested
  class OfMovementShares extends MovementContract {
    @Override
    protected Movement plugin() {
      return new MovementShares();
    }

    @Override
    protected String options() {
      return """
      moves:
        out: {from: north, to: south, after: winter, share: {groups: [1, 4]}}
        back: {from: south, to: middle}
      """;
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
