package org.otolith.bundles.parameters;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Nested;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.model.CovariateProcess;
import org.otolith.api.model.Prior;
import org.otolith.api.model.TimeVariation;
import org.otolith.platform.testkit.CovariateProcessContract;
import org.otolith.platform.testkit.PriorContract;
import org.otolith.platform.testkit.TimeVariationContract;

class ContractsTest {
  @Nested
  class OfNormalPrior extends PriorContract {
    @Override
    protected Prior plugin() {
      return new NormalPrior();
    }

    @Override
    protected String options() {
      return "{mean: -3, sd: 2}";
    }
  }

  @Nested
  class OfLognormalPrior extends PriorContract {
    @Override
    protected Prior plugin() {
      return new LognormalPrior();
    }

    @Override
    protected String options() {
      return "{median: 0.2, sd: 0.4}";
    }
  }

  @Nested
  class OfGammaPrior extends PriorContract {
    @Override
    protected Prior plugin() {
      return new GammaPrior();
    }

    @Override
    protected String options() {
      return "{mean: 5, sd: 2}";
    }
  }

  @Nested
  class OfBetaPrior extends PriorContract {
    @Override
    protected Prior plugin() {
      return new BetaPrior();
    }

    @Override
    protected String options() {
      return "{mean: 0.7, sd: 0.1, lower: 0.2}";
    }
  }

  @Nested
  class OfYearly extends TimeVariationContract {
    @Override
    protected TimeVariation plugin() {
      return new Yearly();
    }
  }

  @Nested
  class OfBlocks extends TimeVariationContract {
    @Override
    protected TimeVariation plugin() {
      return new Blocks();
    }

    @Override
    protected String options() {
      return "{starts: [2004, 2008]}";
    }
  }

  @Nested
  class OfCovariate extends TimeVariationContract {
    @Override
    protected TimeVariation plugin() {
      return new Covariate();
    }

    @Override
    protected String options() {
      return "{name: wind, effect: {start: 0.1, groups: [1, 3]}}";
    }

    @Override
    protected List<Table> tables() {
      List<Row> rows =
          IntStream.rangeClosed(2002, 2010)
              .mapToObj(year -> Row.of("year", year, "wind", Math.sin(year)))
              .toList();
      return List.of(new Table("covariates", List.of("year", "wind"), rows));
    }
  }

  @Nested
  class OfDeviations extends TimeVariationContract {
    @Override
    protected TimeVariation plugin() {
      return new Deviations();
    }
  }

  @Nested
  class OfRandomWalk extends TimeVariationContract {
    @Override
    protected TimeVariation plugin() {
      return new RandomWalk();
    }

    @Override
    protected String options() {
      return "{correlation: estimate}";
    }
  }

  @Nested
  class OfMarkovField extends TimeVariationContract {
    @Override
    protected TimeVariation plugin() {
      return new MarkovField();
    }

    @Override
    protected String options() {
      return "{oldest: estimate, margin: 2}";
    }
  }

  @Nested
  class OfSeparable extends TimeVariationContract {
    @Override
    protected TimeVariation plugin() {
      return new Separable();
    }
  }

  @Nested
  class OfAutoregression extends TimeVariationContract {
    @Override
    protected TimeVariation plugin() {
      return new Autoregression();
    }

    @Override
    protected String options() {
      return "{correlation: estimate, from: 2003}";
    }
  }

  @Nested
  class OfOffset extends TimeVariationContract {
    @Override
    protected TimeVariation plugin() {
      return new Offset();
    }

    @Override
    protected String options() {
      return "{sd: 0.2}";
    }
  }

  @Nested
  class OfSum extends TimeVariationContract {
    @Override
    protected TimeVariation plugin() {
      return new Sum();
    }

    @Override
    protected String options() {
      return "{effects: {drift: random-walk, noise: ar1}}";
    }
  }

  @Nested
  class OfBounded extends TimeVariationContract {
    @Override
    protected TimeVariation plugin() {
      return new Bounded();
    }

    @Override
    protected String options() {
      return "{lower: 1, upper: 10, by: ar1}";
    }
  }

  @Nested
  class OfAutoregressiveCovariate extends CovariateProcessContract {
    @Override
    protected CovariateProcess plugin() {
      return new AutoregressiveCovariate();
    }
  }

  @Nested
  class OfWalkingCovariate extends CovariateProcessContract {
    @Override
    protected CovariateProcess plugin() {
      return new WalkingCovariate();
    }
  }
}
