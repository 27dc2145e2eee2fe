package org.otolith.platform.model.sample;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.otolith.api.input.InputException;
import org.otolith.api.math.Real;
import org.otolith.api.math.Scale;
import org.otolith.api.model.Prior;
import org.otolith.api.report.Numbers;
import org.otolith.api.result.Assumption;
import org.otolith.api.sampling.Posterior;
import org.otolith.api.sampling.Start;
import org.otolith.api.sampling.Target;
import org.otolith.platform.engine.tape.LevelSweep;
import org.otolith.platform.engine.tape.Levels;
import org.otolith.platform.engine.tape.Replay;
import org.otolith.platform.engine.tape.Tape;
import org.otolith.platform.model.build.Blueprint;
import org.otolith.platform.model.build.Coordinate;
import org.otolith.platform.model.build.Ledger;
import org.otolith.platform.model.build.Term;
import org.otolith.platform.model.fit.ModelFit;
import org.otolith.platform.model.fit.RecordedModel;

/** The posterior of a fitted model, at the sample sizes that the fit ended with. */
public final class ModelPosterior implements Posterior {
  /** The most unknowns that a dense Hessian is formed for. */
  private static final int MAX_UNKNOWNS = 3000;

  private final Map<String, Double> anchors;
  private final RecordedModel model;
  private final int[] variables;
  private final List<Unknown> unknowns = new ArrayList<>();
  private final Bounds bounds;
  private final Pointwise pointwise;
  private final Levels density;
  private final Tape outputs;

  /**
   * Records the model.
   *
   * @throws InputException if it has nothing to sample, or too much
   */
  public ModelPosterior(ModelFit fit) {
    anchors = anchors(fit);
    model =
        new RecordedModel(
            fit.specification().blueprint().anchoredAt(anchors), fit.result().point());
    variables =
        IntStream.concat(Arrays.stream(model.fixedEffects()), Arrays.stream(model.randomEffects()))
            .sorted()
            .toArray();
    if (variables.length == 0 || variables.length > MAX_UNKNOWNS) {
      throw new InputException(
          fit.specification().settings().location(),
          "sampling takes 1 to "
              + MAX_UNKNOWNS
              + " parameters and states; the model has "
              + variables.length);
    }
    Ledger ledger = model.assembly().ledger();
    List<Real> terms = new ArrayList<>(ledger.terms().stream().map(Term::value).toList());
    Map<String, Real> links = new HashMap<>();
    ledger.declared().forEach(each -> links.put(each.coordinate().label(), each.link()));
    for (int variable : variables) {
      Coordinate coordinate = model.coordinate(variable);
      Optional<Prior.Density> prior =
          Optional.ofNullable(anchors.get(coordinate.label()))
              .map(centre -> Prior.normalOn(Scale.IDENTITY, centre, Blueprint.ANCHOR_SD))
              .or(() -> Optional.ofNullable(ledger.priors().get(coordinate.label())));
      Scale own = coordinate.scale();
      Scale other = prior.map(Prior.Density::scale).orElse(own);
      unknowns.add(unknown(coordinate, prior, other));
      if (other != own) {
        Real value = own.natural(Objects.requireNonNull(links.get(coordinate.label())));
        terms.add(other.slope(value).log().minus(own.slope(value).log()));
      }
    }
    bounds = new Bounds(unknowns);
    pointwise = new Pointwise(model.assembly(), fit.atEstimates().assembly());
    density = new Levels(model.compile(terms, List.of()));
    List<Real> reported = new ArrayList<>(pointwise.logLikelihoods);
    ledger.derived().forEach(each -> reported.add(each.value()));
    outputs = model.compile(List.of(), reported);
  }

  @Override
  public List<Unknown> unknowns() {
    return Collections.unmodifiableList(unknowns);
  }

  @Override
  public List<Assumption> assumptions() {
    return Assumption.merged(
        Arrays.stream(variables)
            .mapToObj(model::coordinate)
            .filter(state -> anchors.containsKey(state.label()))
            .map(ModelPosterior::addedPrior)
            .toList());
  }

  @Override
  public List<Observation> observations() {
    return Collections.unmodifiableList(pointwise.observations);
  }

  /**
   * The joint density peaks where standard deviations are far too small, so those are held: at
   * their estimates if states were integrated out, and otherwise at no less than their starts.
   */
  @Override
  public Start start() {
    boolean marginal = model.randomEffects().length > 0;
    double[] estimates = model.start();
    double[] from = new double[variables.length];
    boolean[] held = new boolean[variables.length];
    for (int i = 0; i < from.length; i++) {
      Coordinate coordinate = model.coordinate(variables[i]);
      double estimate = estimates[variables[i]];
      held[i] = coordinate.spread() || (marginal && coordinate.phase() > 1);
      from[i] =
          bounds.position(
              i, held[i] && !marginal ? Math.max(estimate, coordinate.start()) : estimate);
    }
    return StartFinder.find(target(), from, held, bounds);
  }

  @Override
  public Target target() {
    return new ModelTarget(new LevelSweep(density, model.start()), variables, bounds);
  }

  @Override
  public Function<double[], Values> values() {
    Replay replay = new Replay(outputs, model.start());
    int observed = pointwise.observations.size();
    int derived = model.assembly().ledger().derived().size();
    return position -> {
      Values values =
          new Values(bounds.values(position), new double[derived], new double[observed]);
      replay.set(variables, values.unknowns());
      replay.forward();
      Arrays.setAll(values.logLikelihoods(), replay::output);
      Arrays.setAll(values.quantities(), k -> replay.output(observed + k));
      return values;
    };
  }

  @Override
  public Map<String, Double> point(double[] position) {
    double[] all = model.start();
    double[] values = bounds.values(position);
    for (int i = 0; i < values.length; i++) {
      all[variables[i]] = values[i];
    }
    return model.point(all);
  }

  /** Returns the centres of the fit's priors for free states, and of those that sampling needs. */
  private static Map<String, Double> anchors(ModelFit fit) {
    Blueprint blueprint = fit.specification().blueprint();
    Map<String, Double> anchors = new HashMap<>(blueprint.anchors());
    Set<String> unbounded = UnboundedStates.processes(blueprint, fit.result().point());
    if (!unbounded.isEmpty()) {
      Ledger ledger = fit.specification().evaluate(Map.of()).assembly().ledger();
      for (Ledger.Declared each : ledger.declared()) {
        if (unbounded.contains(each.coordinate().name()) && ledger.isFreeState(each.coordinate())) {
          anchors.put(each.coordinate().label(), each.coordinate().start());
        }
      }
    }
    return anchors;
  }

  private static Assumption addedPrior(Coordinate state) {
    return Assumption.of(
            Assumption.Kind.FILLED,
            "",
            state.name(),
            "has a flat prior, under which the posterior would be improper, as the data do not"
                + " bound every such state. It was sampled with a normal prior of SD "
                + Numbers.brief(Blueprint.ANCHOR_SD)
                + " about its starting value, on its scale in parameters.csv")
        .in(List.of(state.cell()))
        .changedBy(
            state.name(),
            "Give " + state.name() + " a prior of your own, or let sparse bins share their states.")
        .material(true);
  }

  /** A prior on another scale may allow less than the bounds do, as a lognormal one does. */
  private static Unknown unknown(
      Coordinate coordinate, Optional<Prior.Density> prior, Scale other) {
    double least = coordinate.scale().link(other.natural(Double.NEGATIVE_INFINITY));
    double most = coordinate.scale().link(other.natural(Double.POSITIVE_INFINITY));
    return new Unknown(
        coordinate.label(),
        coordinate.scale(),
        least > coordinate.lower() ? least : coordinate.lower(),
        most < coordinate.upper() ? most : coordinate.upper(),
        prior);
  }
}
