package org.otolith.bundles.mortality;

import org.junit.jupiter.api.Nested;
import org.otolith.api.model.Prior;
import org.otolith.api.population.Fishing;
import org.otolith.api.population.NaturalMortality;
import org.otolith.platform.testkit.FishingContract;
import org.otolith.platform.testkit.NaturalMortalityContract;
import org.otolith.platform.testkit.PriorContract;

class ContractsTest {
  @Nested
  class OfFixedMortality extends NaturalMortalityContract {
    @Override
    protected NaturalMortality plugin() {
      return new FixedMortality();
    }

    @Override
    protected String options() {
      return "{rate: 0.2, male_rate: 0.3}";
    }
  }

  @Nested
  class OfMortalityFromData extends NaturalMortalityContract {
    @Override
    protected NaturalMortality plugin() {
      return new MortalityFromData();
    }
  }

  @Nested
  class OfEstimatedMortality extends NaturalMortalityContract {
    @Override
    protected NaturalMortality plugin() {
      return new EstimatedMortality();
    }

    @Override
    protected String options() {
      return "{rate: {by_sex: true}, times_column: m}";
    }
  }

  @Nested
  class OfFreeFishing extends FishingContract {
    @Override
    protected Fishing plugin() {
      return new FreeFishing();
    }
  }

  @Nested
  class OfEffortFishing extends FishingContract {
    @Override
    protected Fishing plugin() {
      return new EffortFishing();
    }
  }

  @Nested
  class OfPaulyPrior extends PriorContract {
    @Override
    protected Prior plugin() {
      return new PaulyPrior();
    }

    @Override
    protected String options() {
      return "{linf_cm: 60, k: 0.3, temperature: 6}";
    }
  }

  @Nested
  class OfThenPrior extends PriorContract {
    @Override
    protected Prior plugin() {
      return new ThenPrior();
    }

    @Override
    protected String options() {
      return "{max_age: 20}";
    }
  }
}
