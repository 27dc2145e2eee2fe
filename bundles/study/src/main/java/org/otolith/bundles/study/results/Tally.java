package org.otolith.bundles.study.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.otolith.bundles.study.estimators.Estimator;
import org.otolith.bundles.study.estimators.Treatment;
import org.otolith.bundles.study.estimators.WeightingEstimator;
import org.otolith.bundles.study.scores.Attempt;
import org.otolith.bundles.study.scores.Correlations;
import org.otolith.bundles.study.scores.Curve;
import org.otolith.bundles.study.scores.Score;

/** What one estimator has done in one treatment, over the replicates so far. */
public final class Tally {
  /** Only this many replicates keep their errors by year and their matrices of correlation. */
  public static final int DETAILED = 200;

  /** The scores of one quantity in the attempts that converged. */
  record Scores(Values truth, Values estimate, Values error, Values size, Values covered) {
    Scores() {
      this(new Values(0), new Values(), new Values(), new Values(), new Values(0));
    }

    void add(Score score) {
      truth.add(score.truth());
      estimate.add(score.estimate());
      error.add(score.relativeError());
      size.add(score.absoluteRelativeError());
      covered.add(score.covered());
    }
  }

  /** The mean of the matrices that have the same bins as the first. */
  record MeanCorrelations(Correlations first, double[] sums, int[] counts) {
    MeanCorrelations(Correlations first) {
      this(first, new double[first.values().length], new int[first.values().length]);
    }

    void add(Correlations next) {
      for (int k = 0; k < sums.length && next.bins().length == first.bins().length; k++) {
        if (Double.isFinite(next.values()[k])) {
          sums[k] += next.values()[k];
          counts[k]++;
        }
      }
    }

    Correlations mean() {
      double[] means = new double[sums.length];
      Arrays.setAll(means, k -> sums[k] / counts[k]);
      return new Correlations(first.series(), first.expected(), first.bins(), means);
    }
  }

  private final Treatment treatment;
  private final String name;
  private final Map<Attempt.Status, Integer> statuses = new HashMap<>();
  private final Map<String, Scores> scores = new LinkedHashMap<>();
  private final List<Values> byYear = new ArrayList<>();
  private final Values overYears = new Values(100 * DETAILED);
  private final Map<String, MeanCorrelations> correlations = new LinkedHashMap<>();
  private List<Curve> firstSelectivity = List.of();
  private String firstTrouble = "";
  private int attempts;

  public Tally(Treatment treatment, String name) {
    this.treatment = treatment;
    this.name = name;
    estimator().quantities().forEach(quantity -> scores.put(quantity, new Scores()));
  }

  public void add(Attempt attempt) {
    attempts++;
    statuses.merge(attempt.status(), 1, Integer::sum);
    if (attempt.status() != Attempt.Status.CONVERGED) {
      if (firstTrouble.isEmpty()) {
        firstTrouble = "Replicate " + attempts + ": " + attempt.note();
      }
      return;
    }
    scores.forEach((quantity, sofar) -> sofar.add(attempt.score(quantity)));
    if (attempts == 1) {
      firstSelectivity = attempt.selectivity();
    }
    double[] errors = attempt.yearlyErrors();
    for (int y = 0; y < errors.length; y++) {
      if (y == byYear.size()) {
        byYear.add(new Values(DETAILED));
      }
      byYear.get(y).add(errors[y]);
      if (estimator() instanceof WeightingEstimator) {
        overYears.add(errors[y]);
      }
    }
    for (Correlations each : attempt.correlations()) {
      correlations
          .computeIfAbsent(each.series() + each.expected(), key -> new MeanCorrelations(each))
          .add(each);
    }
  }

  Treatment treatment() {
    return treatment;
  }

  String scenario() {
    return treatment.scenario().name();
  }

  /** Returns the estimator's name. */
  String name() {
    return name;
  }

  Estimator estimator() {
    return Objects.requireNonNull(treatment.estimators().get(name));
  }

  int attempts() {
    return attempts;
  }

  int count(Attempt.Status status) {
    return statuses.getOrDefault(status, 0);
  }

  double convergenceRate() {
    return count(Attempt.Status.CONVERGED) / (double) attempts;
  }

  String firstTrouble() {
    return firstTrouble;
  }

  Scores of(String quantity) {
    return scores.getOrDefault(quantity, new Scores());
  }

  /** Returns the curves fitted in the first replicate, if that converged and is featured. */
  List<Curve> firstSelectivity() {
    return firstSelectivity;
  }

  List<Values> errorsByYear() {
    return byYear;
  }

  /** Returns the relative errors of every year's effective size, if that is what is estimated. */
  Values errorsOfSizes() {
    return overYears;
  }

  List<Correlations> correlations() {
    return correlations.values().stream().map(MeanCorrelations::mean).toList();
  }
}
