package org.otolith.bundles.recruitment;

import org.junit.jupiter.api.Nested;
import org.otolith.api.population.Recruitment;
import org.otolith.platform.testkit.RecruitmentContract;

class ContractsTest {
  @Nested
  class OfMean extends RecruitmentContract {
    @Override
    protected Recruitment plugin() {
      return new Mean();
    }
  }

  @Nested
  class OfRandomWalk extends RecruitmentContract {
    @Override
    protected Recruitment plugin() {
      return new RandomWalk();
    }
  }

  @Nested
  class OfAutoregressive extends RecruitmentContract {
    @Override
    protected Recruitment plugin() {
      return new Autoregressive();
    }
  }

  @Nested
  class OfRicker extends RecruitmentContract {
    @Override
    protected Recruitment plugin() {
      return new Ricker();
    }
  }

  @Nested
  class OfRickerSteepness extends RecruitmentContract {
    @Override
    protected Recruitment plugin() {
      return new RickerSteepness();
    }
  }

  @Nested
  class OfBevertonHolt extends RecruitmentContract {
    @Override
    protected Recruitment plugin() {
      return new BevertonHolt();
    }
  }

  @Nested
  class OfHockeyStick extends RecruitmentContract {
    @Override
    protected Recruitment plugin() {
      return new HockeyStick();
    }
  }

  @Nested
  class OfBevertonHoltAlphaBeta extends RecruitmentContract {
    @Override
    protected Recruitment plugin() {
      return new BevertonHoltAlphaBeta();
    }
  }
}
