package org.otolith.platform.model.fit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.otolith.api.math.Draws;
import org.otolith.api.math.Scale;
import org.otolith.api.population.Population;
import org.otolith.api.report.Numbers;
import org.otolith.api.result.Convergence;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.Residual;
import org.otolith.api.run.Fit;
import org.otolith.platform.engine.search.JointObjective;
import org.otolith.platform.engine.search.LaplaceObjective;
import org.otolith.platform.engine.search.ModeFinder;
import org.otolith.platform.engine.search.Optimum;
import org.otolith.platform.engine.search.Plateaus;
import org.otolith.platform.engine.tape.Kernels;
import org.otolith.platform.engine.tape.Replay;
import org.otolith.platform.engine.tape.StagewiseHessian;
import org.otolith.platform.model.ModelEvaluation;
import org.otolith.platform.model.ModelSpecification;
import org.otolith.platform.model.build.Blueprint;
import org.otolith.platform.model.build.Coordinate;
import org.otolith.platform.model.residual.OneStepAhead;
import org.otolith.platform.model.residual.StateDraws;

/** A finished fit. */
public final class ModelFit implements Fit {
  /** How the search went, and what was asked of it. */
  record Course(
      int iterations, int restarts, List<String> notes, long seed, boolean standardErrors) {}

  /** The component that takes the joint objective to the marginal one. */
  private static final String LAPLACE = "laplace";

  private final RecordedModel model;
  private final Solution solution;
  private final ModelSpecification specification;
  private final ModelEvaluation evaluation;
  private final FitResult result;
  private @Nullable StagewiseHessian effectsHessian;
  private @Nullable Plateaus plateaus;

  ModelFit(RecordedModel model, Solution solution, Reweighter weighting, Course course) {
    this.model = model;
    this.solution = solution;
    specification = weighting.specification();
    evaluation = weighting.evaluation();
    Optimum optimum = solution.optimum();
    Replay replay = new Replay(model.tape(), solution.variables());
    double joint = replay.forward();
    Map<String, Double> components = model.assembly().ledger().components(replay::term);
    if (model.randomEffects().length > 0) {
      components.put(LAPLACE, optimum.value() - joint);
    }
    List<String> reasons = new ArrayList<>(Diagnosis.reasons(model, solution, replay));
    weighting
        .history()
        .filter(history -> !history.converged())
        .ifPresent(history -> reasons.add(history.reason()));
    boolean biasCorrection = specification.settings().flag("bias_correction");
    Uncertainty uncertainty =
        new Uncertainty(model, solution, course.standardErrors, biasCorrection);
    List<String> warnings = new ArrayList<>(Diagnosis.warnings(model, uncertainty.parameters));
    if (!specification.blueprint().anchors().isEmpty()) {
      warnings.add(
          "With flat priors, the states that have no density of their own, such as the start of a"
              + " random walk, had no most likely value: the data leave some of them unbounded."
              + " Each was given a normal prior of SD "
              + Numbers.brief(Blueprint.ANCHOR_SD)
              + " about its starting value. Sharing states between the sparse ages, or pooling"
              + " those ages, may make that unnecessary.");
    }
    warnings.addAll(course.notes);
    warnings.addAll(evaluation.warnings());
    result =
        new FitResult(
            specification.name(),
            specification.years(),
            new Convergence(
                optimum.converged() && reasons.isEmpty(),
                optimum.maxGradient(),
                course.iterations,
                course.restarts,
                List.copyOf(reasons)),
            optimum.value(),
            Collections.unmodifiableMap(components),
            2 * (optimum.value() + evaluation.omittedConstant() + model.fixedEffects().length),
            List.copyOf(uncertainty.parameters),
            List.copyOf(uncertainty.estimates),
            evaluation.scalarFits(),
            weighting.compositionFits(),
            evaluation.processSteps(),
            weighting.history(),
            evaluation.dataUse(),
            List.copyOf(warnings),
            specification.provenance(course.seed),
            evaluation.assumptions(),
            Double.isFinite(optimum.value())
                ? Plausibility.checks(
                    uncertainty.estimates, onUpperBound(), () -> evaluation.view(Population.class))
                : List.of(),
            evaluation.assembly().individualFits());
  }

  private List<Coordinate> onUpperBound() {
    Optimum optimum = solution.optimum();
    List<Coordinate> capped = new ArrayList<>();
    for (int i = 0; i < optimum.pinned().length; i++) {
      Coordinate coordinate = model.coordinate(model.fixedEffects()[i]);
      if (optimum.pinned()[i]
          && coordinate.upper() - optimum.x()[i] < optimum.x()[i] - coordinate.lower()) {
        capped.add(coordinate);
      }
    }
    return capped;
  }

  @Override
  public ModelSpecification specification() {
    return specification;
  }

  @Override
  public FitResult result() {
    return result;
  }

  @Override
  public ModelEvaluation atEstimates() {
    return evaluation;
  }

  @Override
  public Map<String, Double> drawStates(RandomGenerator random) {
    return new StateDraws(specification, result.point()).draw(random);
  }

  @Override
  public List<Residual> oneStepAhead(RandomGenerator random) {
    return new OneStepAhead(specification, result, evaluation.assembly()).residuals(random);
  }

  @Override
  public Map<String, Double> draw(RandomGenerator random) {
    Optimum optimum = solution.optimum();
    if (optimum.factor().isEmpty()) {
      throw new IllegalStateException("the fit's Hessian is not positive definite");
    }
    int[] fixed = model.fixedEffects();
    double[] drawn = plateaus().draw(Draws.normals(random, fixed.length));
    double[] shift = new double[solution.variables().length];
    for (int i = 0; i < fixed.length; i++) {
      shift[fixed[i]] = drawn[i] - optimum.x()[i];
    }
    if (model.randomEffects().length > 0) {
      drawEffects(shift, Draws.normals(random, model.randomEffects().length));
    }
    Kernels.add(1, solution.variables(), shift, 0, shift.length);
    return model.point(shift);
  }

  private synchronized Plateaus plateaus() {
    if (plateaus == null) {
      int[] fixed = model.fixedEffects();
      Replay replay = new Replay(model.tape(), solution.variables());
      plateaus =
          new Plateaus(
              model.randomEffects().length > 0
                  ? new LaplaceObjective(replay, fixed)
                  : new JointObjective(replay, fixed),
              solution.optimum(),
              model.box(),
              i -> model.coordinate(fixed[i]).scale() != Scale.IDENTITY);
    }
    return plateaus;
  }

  /**
   * Completes a shift of the fixed effects: the mode follows it, and the effects scatter about
   * that.
   */
  private synchronized void drawEffects(double[] shift, double[] normals) {
    if (effectsHessian == null) {
      Replay replay = new Replay(model.tape(), solution.variables());
      ModeFinder finder = new ModeFinder(replay);
      finder.find(replay.get(model.randomEffects()));
      effectsHessian = finder.hessian();
    }
    double[] following = effectsHessian.modeShift(shift);
    double[] scatter = effectsHessian.colour(normals);
    for (int i = 0; i < following.length; i++) {
      shift[model.randomEffects()[i]] = following[i] + scatter[i];
    }
  }
}
