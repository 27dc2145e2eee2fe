package com.example.fisheries;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Nested;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.harvest.ControlRule;
import org.otolith.api.likelihood.CompositionLikelihood;
import org.otolith.api.likelihood.ScalarLikelihood;
import org.otolith.api.model.ProcessModel;
import org.otolith.api.population.Observation;
import org.otolith.api.population.Selectivity;
import org.otolith.platform.testkit.CompositionLikelihoodContract;
import org.otolith.platform.testkit.ControlRuleContract;
import org.otolith.platform.testkit.ObservationContract;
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
  class Eggs extends ObservationContract {
    @Override
    protected Observation plugin() {
      return new EggSurvey();
    }

    @Override
    protected List<Table> tables() {
      List<Row> rows =
          List.of(Row.of("year", 2004, "eggs", 5e5), Row.of("year", 2010, "eggs", 4e5));
      return List.of(new Table("eggs", List.of("year", "eggs"), rows));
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
