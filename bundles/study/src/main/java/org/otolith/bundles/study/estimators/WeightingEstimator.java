package org.otolith.bundles.study.estimators;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.api.likelihood.WeightingScheme;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.CompositionFit;
import org.otolith.bundles.study.scores.Attempt;
import org.otolith.bundles.study.scores.CompositionScores;
import org.otolith.bundles.study.scores.Score;

/**
 * Applies a weighting scheme once, with the true proportions as its expectation. That shows the
 * most that the scheme could do, since no model has to be fitted.
 */
public final class WeightingEstimator implements Estimator {
  private final WeightingScheme scheme;
  private final Settings settings;
  private final List<String> quantities = new ArrayList<>();
  private final int firstYear;

  /** Tries an estimator's scheme on the first replicate's series, of which there must be some. */
  WeightingEstimator(Settings estimator, List<CompositionFit> example) {
    scheme = estimator.service("weighting", WeightingScheme.class);
    settings = estimator.child("weighting");
    example.forEach(this::revise);
    firstYear = example.get(0).samples().get(0).year();
    quantities.addAll(CompositionScores.quantities(example, CompositionScores.SIZE));
    if (Double.isFinite(example.get(0).samples().get(0).effectiveSize())) {
      quantities.add(yearly() + ALL_YEARS);
    } else {
      quantities.addAll(CompositionScores.quantities(example, CompositionScores.SHARE));
    }
  }

  @Override
  public List<String> quantities() {
    return quantities;
  }

  @Override
  public String yearly() {
    return "ess";
  }

  @Override
  public int firstYear() {
    return firstYear;
  }

  @Override
  public Attempt attempt(Trial trial) {
    Map<String, Score> scores = new LinkedHashMap<>();
    List<String> notes = new ArrayList<>();
    DoubleStream.Builder errors = DoubleStream.builder();
    for (CompositionFit series : trial.observations().compositions()) {
      WeightingScheme.Revision revision = revise(series);
      double[] sizes = revision.sizes();
      double[] truth = CompositionScores.effectiveSizes(series);
      String name = CompositionScores.name(series.series());
      scores.put(
          CompositionScores.SIZE + name, Score.of(StatUtils.mean(truth), StatUtils.mean(sizes)));
      scores.put(CompositionScores.SHARE + name, CompositionScores.shareOfFish(series, sizes));
      for (int y = 0; y < sizes.length; y++) {
        errors.add(Score.relativeError(truth[y], sizes[y]));
      }
      notes.add(revision.note());
    }
    double[] yearlyErrors = errors.build().toArray();
    scores.put(yearly() + ALL_YEARS, Score.overYears(yearlyErrors));
    String note = String.join(" ", notes).strip();
    return new Attempt(Attempt.Status.CONVERGED, note, scores, yearlyErrors, List.of(), List.of());
  }

  private WeightingScheme.Revision revise(CompositionFit series) {
    double[] initial =
        scheme.initial(
            settings, series.samples().stream().map(CompositionFit.Year::sampling).toList());
    return scheme.isIterative()
        ? scheme.revise(settings, series)
        : new WeightingScheme.Revision(initial, Map.of(), "");
  }
}
