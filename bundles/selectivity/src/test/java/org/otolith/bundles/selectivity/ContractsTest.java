package org.otolith.bundles.selectivity;

import org.junit.jupiter.api.Nested;
import org.otolith.api.population.Selectivity;
import org.otolith.platform.testkit.SelectivityContract;

class ContractsTest {
  @Nested
  class OfLogistic extends SelectivityContract {
    @Override
    protected Selectivity plugin() {
      return new Logistic();
    }
  }

  @Nested
  class OfDoubleLogistic extends SelectivityContract {
    @Override
    protected Selectivity plugin() {
      return new DoubleLogistic();
    }

    @Override
    protected String options() {
      return "{drop: estimate}";
    }
  }

  @Nested
  class OfLognormal extends SelectivityContract {
    @Override
    protected Selectivity plugin() {
      return new Lognormal();
    }
  }

  @Nested
  class OfGamma extends SelectivityContract {
    @Override
    protected Selectivity plugin() {
      return new Gamma();
    }
  }

  @Nested
  class OfFree extends SelectivityContract {
    @Override
    protected Selectivity plugin() {
      return new Free();
    }

    @Override
    protected String options() {
      return "{flat_from: 6}";
    }
  }
}
