package org.otolith.platform.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.otolith.api.event.Event;
import org.otolith.api.event.Events;
import org.otolith.api.event.RunListener;
import org.otolith.api.likelihood.CompositionLikelihood;
import org.otolith.api.likelihood.CompositionLikelihood.Density;
import org.otolith.api.likelihood.Residuals;
import org.otolith.api.likelihood.Sample;
import org.otolith.api.math.Draws;
import org.otolith.api.math.Real;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.Parameters;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;

/** Each contract fails a plugin that has the fault it looks for. */
class ContractsCatchFaultsTest {
  private enum Fault {
    NONE,
    LOST_CONSTANT,
    WRONG_SIMULATOR,
    USES_VALUE
  }

  @Test
  void aSoundLikelihoodPasses() {
    CompositionLikelihoodContract contract = contract(Fault.NONE);
    contract.sumsToOne();
    contract.simulatesFromItsDensity();
    contract.hasExactDerivativesInExpectationsSizesAndParameters();
    contract.hasStandardisedResiduals();
  }

  @Test
  void aLostConstantIsFound() {
    assertThatThrownBy(contract(Fault.LOST_CONSTANT)::sumsToOne)
        .hasMessageContaining("total probability");
  }

  @Test
  void aSimulatorOfAnotherSpreadIsFound() {
    assertThatThrownBy(contract(Fault.WRONG_SIMULATOR)::simulatesFromItsDensity)
        .hasMessageContaining("spread");
  }

  @Test
  void arithmeticThatEscapesTheTapeIsFound() {
    assertThatThrownBy(
            contract(Fault.USES_VALUE)::hasExactDerivativesInExpectationsSizesAndParameters)
        .hasMessageContaining("Real.value()");
    Bench bench =
        new Bench(
            List.of(Option.parameter("x", "Anything.")),
            (context, settings) -> {
              Real x = context.parameter(settings, "x", Parameter.real(1));
              context.penalise("x", x.times(x.value()));
            });
    assertThatThrownBy(
            () -> RecordingCheck.assertExact(bench.model(TestPlugins.of(), "x: estimate")))
        .hasMessageContaining("Real.value()");
  }

  @Test
  void aServiceThatNoBundleRegistersIsFound() {
    assertThatThrownBy(contract(Fault.NONE)::isRegisteredAsAComponent)
        .hasMessageContaining("@Component");
  }

  @Test
  void aListenerThatThrowsIsFound() {
    assertThatThrownBy(
            listening(event -> Objects.checkIndex(event.iteration(), 0))
                ::followsAFitWithoutChangingIt)
        .isInstanceOf(IndexOutOfBoundsException.class);
    List<Event> seen = new ArrayList<>();
    listening(seen::add).followsAFitWithoutChangingIt();
    assertThat(seen).isNotEmpty();
  }

  private static RunListenerContract listening(Consumer<Event.Iteration> action) {
    record Listener(Consumer<Event.Iteration> action) implements RunListener {
      @Override
      public Description description() {
        return Description.of("listener", "Follows iterations.");
      }

      @Override
      public void attach(Events events) {
        events.subscribe(Event.Iteration.class, action);
      }
    }
    return new RunListenerContract() {
      @Override
      protected RunListener plugin() {
        return new Listener(action);
      }
    };
  }

  private static CompositionLikelihoodContract contract(Fault fault) {
    return new CompositionLikelihoodContract() {
      @Override
      protected CompositionLikelihood plugin() {
        return new Faulty(fault);
      }
    };
  }

  private record Faulty(Fault fault) implements CompositionLikelihood, Density {
    @Override
    public Description description() {
      return Description.of("faulty", "A multinomial with a fault.");
    }

    @Override
    public Measure measure() {
      return Measure.COUNTS;
    }

    @Override
    public Density create(Parameters parameters, Settings settings, List<Sample> samples) {
      return this;
    }

    @Override
    public Real negativeLogLikelihood(Sample sample, Real[] expected) {
      Real size = fault == Fault.USES_VALUE ? Real.of(sample.size().value()) : sample.size();
      Real[] logs = Arrays.stream(expected).map(Real::log).toArray(Real[]::new);
      return Real.dot(logs, sample.observed()).times(size).negate();
    }

    @Override
    public double omittedConstant(Sample sample) {
      return fault == Fault.LOST_CONSTANT ? 0 : -sample.logCoefficient().value();
    }

    @Override
    public double[] simulate(Sample sample, double[] expected, RandomGenerator random) {
      return Draws.proportions(
          random, sample.size().value() + (fault == Fault.WRONG_SIMULATOR ? 2 : 0), expected);
    }

    @Override
    public double[] residuals(Sample sample, double[] expected) {
      return Residuals.pearson(sample.observed(), expected, sample.size().value());
    }

    @Override
    public double effectiveSampleSize(Sample sample, double[] expected) {
      return sample.size().value();
    }
  }
}
