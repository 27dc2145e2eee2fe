package org.otolith.bundles.diagnostics;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.math.Quantiles;

/** An estimate beside its truth, in a self-test. A parameter has no year. */
record Trial(
    int replicate,
    String quantity,
    @Nullable Integer year,
    double truth,
    double estimate,
    double lower,
    double upper) {
  double error() {
    return (estimate - truth) / Math.abs(truth);
  }

  static double error(List<Trial> trials, double percentile) {
    double[] errors = trials.stream().mapToDouble(Trial::error).filter(Double::isFinite).toArray();
    return Quantiles.at(errors, percentile / 100);
  }

  static List<Trial> in(List<Trial> trials, int year) {
    return trials.stream().filter(each -> each.year != null && each.year == year).toList();
  }

  static double coverage(List<Trial> trials) {
    return trials.stream()
        .filter(each -> each.lower < each.upper)
        .mapToInt(each -> each.lower <= each.truth && each.truth <= each.upper ? 1 : 0)
        .average()
        .orElse(Double.NaN);
  }

  static Table table(List<Trial> trials) {
    return new Table(
        "self_test",
        List.of("replicate", "quantity", "year", "truth", "estimate", "lower", "upper"),
        trials.stream()
            .map(
                each ->
                    Row.of(
                        "replicate",
                        each.replicate,
                        "quantity",
                        each.quantity,
                        "year",
                        each.year,
                        "truth",
                        each.truth,
                        "estimate",
                        each.estimate,
                        "lower",
                        each.lower,
                        "upper",
                        each.upper))
            .toList());
  }
}
