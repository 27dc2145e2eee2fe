package org.otolith.bundles.study.scores;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.api.result.Estimate;
import org.otolith.api.run.Packet;

/** An estimate beside the truth. Whatever is unknown is NaN. */
public record Score(
    double truth,
    double estimate,
    double se,
    double lower,
    double upper,
    double relativeError,
    double absoluteRelativeError) {
  private static final double UNKNOWN = Double.NaN;
  public static final Score NONE = of(UNKNOWN, UNKNOWN);

  public static Score of(double truth, double estimate) {
    return of(truth, estimate, UNKNOWN, UNKNOWN, UNKNOWN);
  }

  public static Score of(double truth, Estimate estimate) {
    return of(truth, estimate.value(), estimate.se(), estimate.lower(), estimate.upper());
  }

  /** Returns a figure that has no true value. */
  public static Score unscored(double estimate) {
    return of(UNKNOWN, estimate);
  }

  /** Returns the mean of some relative errors, and the mean of their sizes. */
  public static Score overYears(double[] errors) {
    double[] known = Arrays.stream(errors).filter(Double::isFinite).toArray();
    double size = StatUtils.mean(Arrays.stream(known).map(Math::abs).toArray());
    return new Score(UNKNOWN, UNKNOWN, UNKNOWN, UNKNOWN, UNKNOWN, StatUtils.mean(known), size);
  }

  public static double relativeError(double truth, double estimate) {
    return truth == 0 ? UNKNOWN : (estimate - truth) / truth;
  }

  static Score read(Packet.Reader in) {
    return new Score(
        in.number(), in.number(), in.number(), in.number(), in.number(), in.number(), in.number());
  }

  void write(Packet.Writer out) {
    out.number(truth).number(estimate).number(se).number(lower).number(upper);
    out.number(relativeError).number(absoluteRelativeError);
  }

  /** Returns 1 if the 95% interval holds the truth, 0 if it does not, and NaN if there is none. */
  public double covered() {
    if (Double.isNaN(truth) || Double.isNaN(lower) || Double.isNaN(upper)) {
      return UNKNOWN;
    }
    return lower <= truth && truth <= upper ? 1 : 0;
  }

  static Score of(double truth, double estimate, double se, double lower, double upper) {
    double error = relativeError(truth, estimate);
    return new Score(truth, estimate, se, lower, upper, error, Math.abs(error));
  }
}
