package org.otolith.bundles.study.estimators;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.api.data.Cell;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.input.Problem;
import org.otolith.api.model.Quantity;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.CompositionFit;
import org.otolith.api.result.Convergence;
import org.otolith.api.result.Estimate;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.api.run.Evaluation;
import org.otolith.api.run.Fit;
import org.otolith.api.run.FitOptions;
import org.otolith.api.run.Run;
import org.otolith.api.run.Specification;
import org.otolith.bundles.study.scores.Attempt;
import org.otolith.bundles.study.scores.CompositionScores;
import org.otolith.bundles.study.scores.Correlations;
import org.otolith.bundles.study.scores.Curve;
import org.otolith.bundles.study.scores.Labelled;
import org.otolith.bundles.study.scores.Score;
import org.otolith.bundles.study.scores.Totals;

/** Fits a model from its own starting values, as a user would, and scores it against the truth. */
public final class ModelEstimator implements Estimator {
  private static final String DEPLETION = "depletion";

  /** The models' name for spawning biomass over that of their first year. */
  private static final String RELATIVE_SSB = "relative_ssb";

  private final Run run;
  private final Specification model;
  private final List<String> terminal = new ArrayList<>();
  private final List<String> labelled = new ArrayList<>();
  private final Set<String> totals;
  private final List<String> parameters;
  private final String yearly;
  private final List<String> quantities = new ArrayList<>();

  /**
   * Tries a model on its data, which are the first replicate's.
   *
   * @throws InputException if it cannot take them, or it or the truth lacks a quantity to be scored
   */
  ModelEstimator(Run run, Specification model, Settings file, Set<String> known) {
    this.run = run;
    this.model = model;
    yearly = file.text("yearly");
    Evaluation start = model.evaluate(Map.of());
    Set<String> own = Totals.of(start.estimates()).keySet();
    Set<String> shared = new TreeSet<>(own);
    shared.retainAll(known);
    if (shared.contains(Quantity.SSB)) {
      shared.add(DEPLETION);
    }
    List<Problem> problems = new ArrayList<>();
    totals = new TreeSet<>(shared);
    parameters = examples(start.parameters());
    Set<String> labels = Labelled.all(start.parameters(), start.estimates()).keySet();
    for (String id : new LinkedHashSet<>(file.texts("quantities"))) {
      if (id.equals(DEPLETION) || own.contains(id) || known.contains(id)) {
        check(id, shared, file.location("quantities"), problems);
        terminal.add(id);
        quantities.add(id);
      } else if (labels.contains(id)) {
        labelled.add(id);
        quantities.add(id);
      }
    }
    shared.remove(DEPLETION);
    check(yearly, shared, file.location("yearly"), problems);
    InputException.throwIfAny(problems);
    quantities.add(yearly + ALL_YEARS);
    quantities.addAll(
        CompositionScores.quantities(
            start.compositionFits(),
            CompositionScores.SIZE,
            CompositionScores.SHARE,
            CompositionScores.CORRELATION,
            CompositionScores.VARIANCE));
  }

  @Override
  public List<String> quantities() {
    return quantities;
  }

  @Override
  public String yearly() {
    return yearly;
  }

  @Override
  public int firstYear() {
    return model.years().first();
  }

  @Override
  public Attempt attempt(Trial trial) {

    Fit fit =
        run.fit(model.withData(trial.observations().data()), FitOptions.labelled(trial.label()));
    FitResult result = fit.result();
    Map<String, Score> scores = new LinkedHashMap<>();
    terminal.forEach(id -> scores.put(id, terminalScore(id, result, trial)));
    scores.putAll(labelledScores(result, trial));
    double[] errors = yearlyErrors(result, trial);
    scores.put(yearly + ALL_YEARS, Score.overYears(errors));
    List<Correlations> correlations = new ArrayList<>();
    for (CompositionFit series : result.compositionFits()) {
      Correlations seen = Correlations.of(series, false);
      double[] sizes = CompositionScores.effectiveSizes(series);
      String name = seen.series();
      scores.put(CompositionScores.SIZE + name, Score.unscored(StatUtils.mean(sizes)));
      scores.put(CompositionScores.SHARE + name, CompositionScores.shareOfFish(series, sizes));
      scores.put(CompositionScores.CORRELATION + name, Score.unscored(seen.ofNeighbours()));
      scores.put(
          CompositionScores.VARIANCE + name, Score.unscored(Correlations.totalVariance(series)));
      correlations.add(seen);
    }
    Convergence convergence = result.convergence();
    if (convergence.converged()) {
      trial.featured().ifPresent(random -> correlations.addAll(expected(fit, random)));
    }
    return new Attempt(
        convergence.converged() ? Attempt.Status.CONVERGED : Attempt.Status.NOT_CONVERGED,
        String.join(" ", convergence.reasons()),
        scores,
        errors,
        correlations,
        trial.featured().isPresent() ? Curve.of(Curve.cells(result.estimates()), 1) : List.of());
  }

  /**
   * Returns whether a quantity is a parameter or one cell, rather than a total in the last year.
   */
  public boolean isLabelled(String id) {
    return labelled.contains(id);
  }

  /** Says why a name cannot be scored, and what can be. */
  String refusal(String id) {
    return cause(id, totals)
        + ". One year or bin is named as in ssb[%s], and the parameters are %s"
            .formatted(model.years().last(), String.join(", ", parameters));
  }

  /** Returns the label of the first parameter of each name. */
  private static List<String> examples(List<ParameterEstimate> all) {
    Map<String, String> first = new LinkedHashMap<>();
    all.forEach(parameter -> first.putIfAbsent(parameter.name(), parameter.label()));
    return List.copyOf(first.values());
  }

  private Map<String, Score> labelledScores(FitResult result, Trial trial) {
    Map<String, Score> scores = new LinkedHashMap<>();
    if (labelled.isEmpty()) {
      return scores;
    }
    Map<String, Labelled> estimates = Labelled.all(result.parameters(), result.estimates());
    Map<String, Double> truth = new HashMap<>(trial.trueValues().get());
    trial
        .truth()
        .forEach(
            (id, years) -> years.forEach((y, value) -> truth.put(Cell.ofYear(y).label(id), value)));
    for (String label : labelled) {
      Labelled estimate = estimates.get(label);
      if (estimate != null) {
        scores.put(label, estimate.against(truth.getOrDefault(label, Double.NaN)));
      }
    }
    return scores;
  }

  private static Score terminalScore(String id, FitResult result, Trial trial) {
    int last = result.years().last();
    if (!id.equals(DEPLETION)) {
      return result
          .total(id, last)
          .map(e -> Score.of(truth(trial, id, last), e))
          .orElse(Score.NONE);
    }
    List<Estimate> ssb = result.totals(Quantity.SSB);
    double truth =
        truth(trial, Quantity.SSB, last) / truth(trial, Quantity.SSB, result.years().first());
    return result
        .total(RELATIVE_SSB, last)
        .map(estimate -> Score.of(truth, estimate))
        .orElseGet(() -> Score.of(truth, ssb.get(ssb.size() - 1).value() / ssb.get(0).value()));
  }

  private double[] yearlyErrors(FitResult result, Trial trial) {
    NavigableMap<Integer, Double> estimates =
        Totals.of(result.estimates(yearly)).getOrDefault(yearly, new TreeMap<>());
    return model.years().stream()
        .mapToDouble(
            year ->
                Score.relativeError(
                    truth(trial, yearly, year), estimates.getOrDefault(year, Double.NaN)))
        .toArray();
  }

  /** Returns the correlations in data that the fitted model itself gives. */
  private static List<Correlations> expected(Fit fit, RandomGenerator random) {
    Specification redrawn = fit.specification().withData(fit.atEstimates().simulate(random));
    return redrawn.evaluate(fit.result().point()).compositionFits().stream()
        .map(series -> Correlations.of(series, true))
        .toList();
  }

  private static double truth(Trial trial, String id, int year) {
    return trial.truth().getOrDefault(id, new TreeMap<>()).getOrDefault(year, Double.NaN);
  }

  private static void check(String id, Set<String> shared, Location place, List<Problem> problems) {
    if (!shared.contains(id)) {
      problems.add(place.problem(cause(id, shared)));
    }
  }

  private static String cause(String id, Set<String> shared) {
    return "'%s' cannot be scored; the operating model and the estimator both have %s"
        .formatted(id, shared.isEmpty() ? "nothing" : shared);
  }
}
