package org.otolith.platform.model.residual;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otolith.api.math.Real;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.api.result.ParameterEstimate.Role;
import org.otolith.api.result.Residual;
import org.otolith.platform.engine.search.ModeFinder;
import org.otolith.platform.engine.tape.Kernels;
import org.otolith.platform.engine.tape.Replay;
import org.otolith.platform.model.ModelSpecification;
import org.otolith.platform.model.build.Assembly;
import org.otolith.platform.model.build.Coordinate;
import org.otolith.platform.model.build.Ledger;
import org.otolith.platform.model.build.Term;
import org.otolith.platform.model.fit.RecordedModel;

/**
 * One-step-ahead residuals (Thygesen et al. 2017). For each year, the Laplace approximation given
 * the earlier years' data makes that year's predictions jointly normal; a {@link Forecast} then
 * takes in the year's observations one at a time.
 *
 * <p>Penalised states count as random too, or their fit to an observation would shrink its
 * residual. So do values that a year has for itself without a density, such as a free fishing
 * intensity or the start of a random walk. These get a wide prior about their estimates.
 */
public final class OneStepAhead {
  private static final double DIFFUSE_SD = 2;

  private final RecordedModel model;
  private final List<Observable> observables;
  private final int[] firstOutput;
  private final int[] diffuse;
  private final Replay replay;
  private final ModeFinder finder;

  public OneStepAhead(ModelSpecification specification, FitResult fit, Assembly estimated) {
    Set<String> bounded =
        fit.parameters().stream()
            .filter(ParameterEstimate::atBound)
            .map(ParameterEstimate::label)
            .collect(Collectors.toSet());
    Predicate<Coordinate> yearly =
        each ->
            each.role() == Role.ESTIMATED
                && each.cell().year() != null
                && !each.spread()
                && !bounded.contains(each.label());
    model =
        new RecordedModel(
            specification.blueprint(),
            fit.point(),
            yearly.or(
                each ->
                    each.role() != Role.ESTIMATED
                        && !estimated.ledger().isOfEmptyCells(each.name())));
    Ledger ledger = model.assembly().ledger();
    Predicate<Coordinate> isDiffuse = yearly.or(ledger::isFreeState);
    List<Real> priors = new ArrayList<>();
    for (Ledger.Declared each : ledger.declared()) {
      if (isDiffuse.test(each.coordinate())) {
        priors.add(each.link().normalNll(Real.of(each.link().value()), Real.of(DIFFUSE_SD)));
      }
    }
    int[] effects = model.randomEffects();
    diffuse =
        IntStream.range(0, effects.length)
            .filter(i -> isDiffuse.test(model.coordinate(effects[i])))
            .toArray();
    observables = Observable.of(model.assembly(), estimated);
    firstOutput = new int[observables.size()];
    List<Real> outputs = new ArrayList<>();
    for (int i = 0; i < firstOutput.length; i++) {
      firstOutput[i] = outputs.size();
      outputs.addAll(observables.get(i).predictions());
    }
    replay = new Replay(model.tapeOf(priors, outputs), model.start());
    // Without the data to hold it, the mode would run to where the empty cells' errors are least.
    for (int k = 0; k < ledger.terms().size(); k++) {
      if (ledger.isOfEmptyCells(ledger.terms().get(k).component())) {
        replay.weigh(k, 0);
      }
    }
    finder = new ModeFinder(replay);
  }

  /** Returns the residuals in order of year. A year whose states have no mode has none. */
  public List<Residual> residuals(RandomGenerator random) {
    NavigableMap<Integer, List<Integer>> byYear = new TreeMap<>();
    for (int i = 0; i < observables.size(); i++) {
      byYear.computeIfAbsent(observables.get(i).year(), year -> new ArrayList<>()).add(i);
    }
    // Going backwards, each year's mode starts from that of a problem with one more year of data.
    List<Residual> residuals = new ArrayList<>();
    double[] start = replay.get(model.randomEffects());
    for (Map.Entry<Integer, List<Integer>> year : byYear.descendingMap().entrySet()) {
      forget(year.getKey());
      finder.startAfresh();
      if (!Double.isNaN(finder.find(start))) {
        start = replay.get(model.randomEffects());
        residuals.addAll(0, ofYear(year.getValue(), random));
      }
    }
    return residuals;
  }

  private void forget(int year) {
    List<Term> terms = model.assembly().ledger().terms();
    for (int k = 0; k < terms.size(); k++) {
      if (terms.get(k).kind() == Term.Kind.OBSERVATION
          && Objects.equals(terms.get(k).cell().year(), year)) {
        replay.weigh(k, 0);
      }
    }
  }

  private List<Residual> ofYear(List<Integer> members, RandomGenerator random) {
    Forecast forecast =
        forecast(
            members.stream()
                .flatMapToInt(
                    i ->
                        IntStream.range(
                            firstOutput[i],
                            firstOutput[i] + observables.get(i).predictions().size()))
                .toArray());
    List<Residual> residuals = new ArrayList<>();
    int from = 0;
    for (int member : members) {
      Observable observable = observables.get(member);
      double[] values = forecast.takeIn(observable, from, random);
      for (int k = 0; k < values.length; k++) {
        if (!Double.isNaN(values[k])) {
          residuals.add(new Residual(observable.series(), observable.cells().get(k), values[k]));
        }
      }
      from += observable.predictions().size();
    }
    return residuals;
  }

  private Forecast forecast(int[] outputs) {
    int n = outputs.length;
    double[] mean = new double[n];
    double[][] gradients = new double[n][];
    double[][] covariance = new double[n][n];
    double[][] withDiffuse = new double[diffuse.length][n];
    for (int i = 0; i < n; i++) {
      mean[i] = replay.output(outputs[i]);
      gradients[i] = replay.outputGradient(outputs[i], model.randomEffects());
      double[] solved = finder.hessian().solve(gradients[i]);
      for (int j = 0; j <= i; j++) {
        covariance[i][j] = Kernels.dot(gradients[j], solved);
        covariance[j][i] = covariance[i][j];
      }
      for (int d = 0; d < diffuse.length; d++) {
        withDiffuse[d][i] = solved[diffuse[d]] / DIFFUSE_SD;
      }
    }
    return new Forecast(mean, covariance, withDiffuse);
  }
}
