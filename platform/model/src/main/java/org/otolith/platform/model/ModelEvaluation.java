package org.otolith.platform.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otolith.api.data.StockData;
import org.otolith.api.math.Real;
import org.otolith.api.result.Assumption;
import org.otolith.api.result.CompositionFit;
import org.otolith.api.result.DataUse;
import org.otolith.api.result.Estimate;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.api.result.ProcessStep;
import org.otolith.api.result.ScalarFit;
import org.otolith.api.run.Evaluation;
import org.otolith.platform.model.build.Assembly;
import org.otolith.platform.model.build.Blueprint;
import org.otolith.platform.model.build.CompositionObservations;
import org.otolith.platform.model.build.Coordinate;
import org.otolith.platform.model.build.CovariateStates;
import org.otolith.platform.model.build.IdleKeys;
import org.otolith.platform.model.build.Ledger;
import org.otolith.platform.model.build.ScalarObservations;
import org.otolith.platform.model.build.Source;

/** A model built from constants at one point. */
public final class ModelEvaluation implements Evaluation {
  private final Assembly assembly;
  private final Ledger ledger;
  private final IdleKeys idleKeys;

  private record AtPoint(Map<String, Double> point, Optional<RandomGenerator> processDraws)
      implements Source {
    @Override
    public Real coordinate(Coordinate coordinate) {
      return Real.of(point.getOrDefault(coordinate.label(), coordinate.start()));
    }
  }

  ModelEvaluation(
      Blueprint blueprint,
      IdleKeys idleKeys,
      Map<String, Double> point,
      @Nullable RandomGenerator processDraws) {
    this.idleKeys = idleKeys;
    assembly = Assembly.build(blueprint, new AtPoint(point, Optional.ofNullable(processDraws)));
    ledger = assembly.ledger();
  }

  public Assembly assembly() {
    return assembly;
  }

  /**
   * Returns what the objective lacks of minus the log density of the data; NaN if there is none.
   */
  public double omittedConstant() {
    double sum = 0;
    for (ScalarObservations series : assembly.scalars()) {
      sum += series.omittedConstant();
    }
    for (CompositionObservations series : assembly.compositions()) {
      sum += series.omittedConstant();
    }
    return sum;
  }

  @Override
  public Map<String, Double> components() {
    return ledger.components(k -> ledger.terms().get(k).value().value());
  }

  @Override
  public List<ParameterEstimate> parameters() {
    return ledger.declared().stream()
        .map(each -> each.coordinate().estimate(each.link().value(), Double.NaN, false))
        .toList();
  }

  @Override
  public List<Estimate> estimates() {
    double unknown = Double.NaN;
    return ledger.derived().stream()
        .map(
            each ->
                new Estimate(
                    each.quantity(),
                    each.cell(),
                    each.value().value(),
                    unknown,
                    unknown,
                    unknown,
                    unknown))
        .toList();
  }

  @Override
  public List<ScalarFit> scalarFits() {
    return Stream.concat(
            assembly.scalars().stream()
                .filter(series -> !series.observations().isEmpty())
                .map(ScalarObservations::result),
            assembly.covariates().stream().map(CovariateStates::result))
        .toList();
  }

  @Override
  public List<CompositionFit> compositionFits() {
    return assembly.compositions().stream()
        .filter(series -> !series.observations().isEmpty())
        .map(CompositionObservations::result)
        .toList();
  }

  @Override
  public List<ProcessStep> processSteps() {
    return List.copyOf(ledger.steps());
  }

  @Override
  public List<DataUse> dataUse() {
    return assembly.dataUse();
  }

  @Override
  public synchronized List<Assumption> assumptions() {
    return assembly.assumptions();
  }

  @Override
  public synchronized List<String> warnings() {
    return Stream.concat(idleKeys.review().warnings().stream(), assembly.warnings().stream())
        .toList();
  }

  @Override
  public <T> Optional<T> view(Class<T> type) {
    return assembly.view(type);
  }

  @Override
  public StockData simulate(RandomGenerator random) {
    return assembly.simulate(random);
  }
}
