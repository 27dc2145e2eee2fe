package org.otolith.bundles.weighting;

import org.junit.jupiter.api.Nested;
import org.otolith.api.likelihood.WeightingScheme;
import org.otolith.platform.testkit.WeightingSchemeContract;

class ContractsTest {
  @Nested
  class FixedSize extends WeightingSchemeContract {
    @Override
    protected WeightingScheme plugin() {
      return new Fixed();
    }

    @Override
    protected String options() {
      return "{size: 60}";
    }
  }

  @Nested
  class CappedSize extends WeightingSchemeContract {
    @Override
    protected WeightingScheme plugin() {
      return new Capped();
    }
  }

  @Nested
  class MethodA extends WeightingSchemeContract {
    @Override
    protected WeightingScheme plugin() {
      return new McAllisterIanelli();
    }

    @Override
    protected String options() {
      return "{form: yearly}";
    }
  }

  @Nested
  class MethodB extends WeightingSchemeContract {
    @Override
    protected WeightingScheme plugin() {
      return new PearsonVariance();
    }
  }

  @Nested
  class MethodC extends WeightingSchemeContract {
    @Override
    protected WeightingScheme plugin() {
      return new ChiSquare();
    }

    @Override
    protected String options() {
      return "{form: saturating, intensity: trips}";
    }
  }

  @Nested
  class MethodD extends WeightingSchemeContract {
    @Override
    protected WeightingScheme plugin() {
      return new Francis();
    }
  }

  @Nested
  class MethodE extends WeightingSchemeContract {
    @Override
    protected WeightingScheme plugin() {
      return new FrancisSaturating();
    }
  }

  @Nested
  class MethodF extends WeightingSchemeContract {
    @Override
    protected WeightingScheme plugin() {
      return new GeneralisedMean();
    }
  }
}
