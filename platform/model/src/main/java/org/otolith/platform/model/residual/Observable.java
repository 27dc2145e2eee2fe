package org.otolith.platform.model.residual;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.otolith.api.data.Cell;
import org.otolith.api.likelihood.CompositionLikelihood.Step;
import org.otolith.api.likelihood.Residuals;
import org.otolith.api.likelihood.Sample;
import org.otolith.api.likelihood.ScalarLikelihood;
import org.otolith.api.math.Real;
import org.otolith.api.math.Scale;
import org.otolith.api.math.Special;
import org.otolith.api.result.SeriesId;
import org.otolith.platform.engine.tape.Kernels;
import org.otolith.platform.model.build.Assembly;
import org.otolith.platform.model.build.CompositionObservations;
import org.otolith.platform.model.build.CovariateStates;
import org.otolith.platform.model.build.ScalarObservations;

/**
 * A covariate, a catch, an index value or a composition, as a run of steps that depend on a few
 * predictions.
 *
 * @param cells of its steps
 * @param predictions on a scale on which they are nearly normal
 * @param steps the distribution of each step, given values of the predictions
 */
record Observable(
    SeriesId series,
    int year,
    List<Cell> cells,
    List<Real> predictions,
    Function<double[], List<Step>> steps) {
  /**
   * Lists a model's observations, the scalar ones first.
   *
   * @param recorded supplies the predictions
   * @param estimated the same model built from constants, which supplies the densities
   */
  static List<Observable> of(Assembly recorded, Assembly estimated) {
    List<Observable> all = new ArrayList<>();
    for (int s = 0; s < recorded.covariates().size(); s++) {
      CovariateStates series = estimated.covariates().get(s);
      for (int i = 0; i < series.observations().size(); i++) {
        all.add(covariate(series, i, recorded.covariates().get(s).observations().get(i).truth()));
      }
    }
    for (int s = 0; s < recorded.scalars().size(); s++) {
      ScalarObservations series = estimated.scalars().get(s);
      for (int i = 0; i < series.observations().size(); i++) {
        all.add(scalar(series, i, recorded.scalars().get(s).observations().get(i).predicted()));
      }
    }
    for (int s = 0; s < recorded.compositions().size(); s++) {
      CompositionObservations series = estimated.compositions().get(s);
      for (int i = 0; i < series.observations().size(); i++) {
        all.add(
            composition(
                series, i, recorded.compositions().get(s).observations().get(i).expected()));
      }
    }
    return all;
  }

  private static Observable covariate(CovariateStates series, int index, Real truth) {
    CovariateStates.Observation each = series.observations().get(index);
    return new Observable(
        series.id(),
        Objects.requireNonNull(each.cell().year()),
        List.of(each.cell()),
        List.of(truth),
        value -> List.of(Residuals.normalStep(each.observed() - value[0], each.sd().value())));
  }

  private static Observable scalar(ScalarObservations series, int index, Real predicted) {
    ScalarObservations.Observation observation = series.observations().get(index);
    ScalarLikelihood.Density density = series.density();
    Scale scale = observation.predicted().value() > 0 ? Scale.LOG : Scale.IDENTITY;
    Function<double[], List<Step>> steps =
        link -> {
          double prediction = scale.natural(link[0]);
          double below =
              Special.normalCdf(
                  density.residual(
                      observation.observed(), prediction, observation.spread().value()));
          Real nll =
              density.negativeLogLikelihood(
                  observation.observed(), Real.of(prediction), observation.spread());
          return List.of(new Step(below, below, -nll.value()));
        };
    Cell cell = observation.row().cell().withFleet(series.id().fleet());
    return new Observable(
        series.id(),
        observation.row().year(),
        List.of(cell),
        List.of(scale.link(predicted)),
        steps);
  }

  private static Observable composition(
      CompositionObservations series, int index, Real[] expected) {
    Sample sample = series.observations().get(index).sample();
    List<Cell> cells =
        sample.cells().stream()
            .map(cell -> cell.withFleet(series.id().fleet()).withYear(sample.year()))
            .toList();
    List<Real> logs = Stream.of(expected).map(Real::log).toList();
    return new Observable(
        series.id(),
        sample.year(),
        cells,
        logs,
        link -> series.density().steps(sample, softmax(link)));
  }

  private static double[] softmax(double[] logs) {
    double largest = Double.NEGATIVE_INFINITY;
    for (double log : logs) {
      largest = Math.max(largest, log);
    }
    double[] shares = new double[logs.length];
    double total = 0;
    for (int b = 0; b < shares.length; b++) {
      shares[b] = Math.exp(Math.max(logs[b] - largest, -300));
      total += shares[b];
    }
    Kernels.scale(1 / total, shares, shares, shares.length);
    return shares;
  }
}
