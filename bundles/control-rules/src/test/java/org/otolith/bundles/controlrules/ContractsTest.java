package org.otolith.bundles.controlrules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.otolith.api.harvest.ControlRule;
import org.otolith.api.input.InputException;
import org.otolith.platform.testkit.ControlRuleContract;

/** Each rule's contract, and its equation at a few biomasses against an unfished 1000. */
class ContractsTest {
  abstract static class Equation extends ControlRuleContract {
    private final ControlRule rule;
    private final String options;
    private final double[] quotas;

    Equation(ControlRule rule, String options, double... quotas) {
      this.rule = rule;
      this.options = options;
      this.quotas = quotas;
    }

    @Override
    protected ControlRule plugin() {
      return rule;
    }

    @Override
    protected String options() {
      return options;
    }

    @Test
    void followsItsEquation() {
      assertThat(DoubleStream.of(100, 300, 800).map(biomass -> quota(biomass, 1000)).toArray())
          .containsExactly(quotas, within(1e-3));
    }

    void assertRefuses(String yaml, String cause) {
      assertThatThrownBy(() -> rule.create(plugins().settings(rule, yaml)))
          .isInstanceOf(InputException.class)
          .hasMessageContaining(cause);
    }
  }

  @Nested
  class Rate extends Equation {
    Rate() {
      super(new ConstantRate(), "u: 0.1", 10, 30, 80);
    }

    @Test
    void refusesARateAboveOne() {
      assertRefuses("u: 1.5", "1.5");
    }
  }

  @Nested
  class OneThreshold extends Equation {
    OneThreshold() {
      super(new OneThresholdRate(), "{u: 0.1, sb_threshold: 0.4}", 2.5, 22.5, 80);
    }
  }

  @Nested
  class TwoThresholds extends Equation {
    TwoThresholds() {
      super(new TwoThresholdRate(), "{u: 0.1, sb_lower: 0.2, sb_threshold: 0.4}", 0, 15, 80);
    }

    @Test
    void refusesReversedThresholds() {
      assertRefuses(
          "{u: 0.1, sb_lower: 0.5, sb_threshold: 0.4}",
          "sb_lower (0.5) must not be above sb_threshold (0.4)");
    }
  }

  @Nested
  class EqualThresholds extends Equation {
    EqualThresholds() {
      super(new TwoThresholdRate(), "{u: 0.1, sb_lower: 0.2, sb_threshold: 0.2}", 0, 30, 80);
    }
  }

  @Nested
  class Catch extends Equation {
    Catch() {
      super(new ConstantCatch(), "catch: 50", 50, 50, 50);
    }
  }

  @Nested
  class Capped extends Equation {
    Capped() {
      super(new CappedCatch(), "{catch: 50, u_threshold: 0.15}", 15, 45, 50);
    }
  }

  @Nested
  class Stepped extends Equation {
    Stepped() {
      super(new SteppedCatch(), "{catch: 50, catch_low: 20, sb_threshold: 0.2}", 20, 50, 50);
    }
  }

  @Nested
  class Escapement extends Equation {
    Escapement() {
      super(new ConstantEscapement(), "escapement: 0.25", 0, 50, 550);
    }
  }

  @Nested
  class Mortality extends Equation {
    /** With M and F both 0.2, the share caught is (1 - exp(-0.4)) / 2. */
    Mortality() {
      super(new ConstantF(), "f: 0.2", 16.484, 49.452, 131.872);
    }
  }
}
