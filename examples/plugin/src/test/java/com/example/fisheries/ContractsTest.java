package com.example.fisheries;

import java.nio.file.Path;
import org.junit.jupiter.api.Nested;
import org.otolith.api.harvest.ControlRule;
import org.otolith.api.likelihood.CompositionLikelihood;
import org.otolith.api.likelihood.ScalarLikelihood;
import org.otolith.api.model.ProcessModel;
import org.otolith.api.population.Selectivity;
import org.otolith.platform.testkit.CompositionLikelihoodContract;
import org.otolith.platform.testkit.ControlRuleContract;
import org.otolith.platform.testkit.ProcessModelContract;
import org.otolith.platform.testkit.ScalarLikelihoodContract;
import org.otolith.platform.testkit.SelectivityContract;

class ContractsTest {
  @Nested
  class Curve extends SelectivityContract {
    @Override
    protected Selectivity plugin() {
      return new Gompertz();
    }
  }

  @Nested
  class Indices extends ScalarLikelihoodContract {
    @Override
    protected ScalarLikelihood plugin() {
      return new LogLogistic();
    }
  }

  @Nested
  class Compositions extends CompositionLikelihoodContract {
    @Override
    protected CompositionLikelihood plugin() {
      return new IndependentLogisticNormal();
    }
  }

  @Nested
  class Quota extends ControlRuleContract {
    @Override
    protected ControlRule plugin() {
      return new SteadyRate();
    }

    @Override
    protected String options() {
      return "u: 0.1";
    }
  }

  @Nested
  class Model extends ProcessModelContract {
    @Override
    protected ProcessModel plugin() {
      return new SurplusProduction();
    }

    @Override
    protected Path modelFile() {
      return Path.of("stock", "model.yaml");
    }
  }
}
