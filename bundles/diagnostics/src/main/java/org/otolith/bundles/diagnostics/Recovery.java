package org.otolith.bundles.diagnostics;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.otolith.api.report.Numbers;
import org.otolith.api.result.Check.Status;

/**
 * How well a self-test's refits recover a truth. A limit counts as crossed only if the replicates
 * are enough to show that the better grade is wrong.
 */
record Recovery(List<Trial> trials) {
  private static final double WARN_BIAS = 0.1;
  private static final double FAIL_BIAS = 0.25;
  private static final double NOMINAL_COVERAGE = 0.95;
  private static final double WARN_COVERAGE = 0.85;
  private static final double FAIL_COVERAGE = 0.7;

  /** The standard error of a normal sample's median over that of its mean. */
  private static final double OF_MEDIAN = Math.sqrt(Math.PI / 2);

  double bias() {
    return Trial.error(trials, 50);
  }

  double coverage() {
    return Trial.coverage(trials);
  }

  Status status() {
    if (Double.isNaN(bias())) {
      return Status.FAIL;
    }
    double size = Math.abs(bias());
    if ((size > FAIL_BIAS && biasExceeds(WARN_BIAS))
        || (coverage() < FAIL_COVERAGE && coverageIsUnder(WARN_COVERAGE))) {
      return Status.FAIL;
    }
    return (size > WARN_BIAS && biasExceeds(0))
            || (coverage() < WARN_COVERAGE && coverageIsUnder(NOMINAL_COVERAGE))
            || Double.isNaN(coverage())
        ? Status.WARN
        : Status.PASS;
  }

  /** Returns whether the figures would warn if more replicates bore them out. */
  boolean isDoubtful() {
    return Math.abs(bias()) > WARN_BIAS || coverage() < WARN_COVERAGE;
  }

  String describe() {
    return Numbers.percent(bias())
        + ", and its 95% intervals hold the truth "
        + Numbers.percent(coverage())
        + " of the time";
  }

  /** Errors are skewed, so they are compared in logs. */
  private boolean biasExceeds(double limit) {
    double[] errors = byReplicate(own -> Math.log1p(Trial.error(own, 50)));
    double excess = Math.abs(Math.log1p(bias()) - Math.log1p(Math.copySign(limit, bias())));
    double t = excess / (OF_MEDIAN * Chance.standardError(errors));
    return 2 * Chance.above(t, errors.length - 1) < Chance.IF_LARGE;
  }

  /** At worst all the years of a replicate miss together, which makes the misses binomial. */
  private boolean coverageIsUnder(double share) {
    int replicates = byReplicate(Trial::coverage).length;
    int held = (int) Math.round(coverage() * replicates);
    return new BinomialDistribution(null, replicates, share).cumulativeProbability(held)
        < Chance.IF_LARGE;
  }

  private double[] byReplicate(ToDoubleFunction<List<Trial>> summary) {
    return trials.stream().collect(Collectors.groupingBy(Trial::replicate)).values().stream()
        .mapToDouble(summary)
        .filter(Double::isFinite)
        .toArray();
  }
}
