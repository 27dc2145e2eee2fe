package org.otolith.bundles.diagnostics;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.otolith.api.math.Scale;
import org.otolith.api.report.Numbers;
import org.otolith.api.result.Check.Status;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.ParameterEstimate;

/** Finds a profile's 95% interval, and says what it means for the fit. */
final class ProfileVerdict {
  /** Half the 95% quantile of chi-squared with one degree of freedom. */
  static final double RISE = 1.920729;

  /** A value of the parameter and the fit there. */
  record Point(double value, FitResult fit) {}

  private ProfileVerdict() {}

  static void judge(
      Findings findings,
      ParameterEstimate parameter,
      FitResult base,
      List<Point> points,
      int tried) {
    Point best =
        Collections.min(points, Comparator.comparingDouble(point -> point.fit.objective()));
    boolean estimated = parameter.role() != ParameterEstimate.Role.FIXED;
    double gain = base.objective() - best.fit.objective();
    Point lowest = gain > 0 ? best : new Point(parameter.value(), base);
    double lower =
        limit(
            parameter.scale(),
            lowest,
            points.stream()
                .filter(point -> point.value < lowest.value)
                .sorted(Comparator.comparingDouble(point -> -point.value))
                .toList());
    double upper =
        limit(
            parameter.scale(),
            lowest,
            points.stream().filter(point -> point.value > lowest.value).toList());
    findings.result.value(
        "profile",
        new TreeMap<>(
            Map.of(
                "parameter",
                parameter.label(),
                "estimate",
                lowest.value,
                "lower",
                lower,
                "upper",
                upper,
                "points",
                tried,
                "converged_points",
                points.size())));
    String failed =
        points.size() < tried
            ? " Only " + points.size() + " of " + tried + " points converged."
            : "";
    String name = "Profile of " + parameter.label();
    if (estimated && gain > 0.01) {
      findings.check(
          name,
          Status.FAIL,
          "At "
              + Numbers.brief(best.value)
              + " the objective is "
              + Numbers.brief(gain)
              + " lower than the fit's, so the fit is not the best optimum."
              + failed);
    } else if (!estimated && gain > 0 && Chance.beyond(Math.sqrt(2 * gain)) < Chance.WARN) {
      findings.check(
          name,
          Status.WARN,
          "The data favour "
              + Numbers.brief(best.value)
              + " over the fixed "
              + Numbers.brief(parameter.value())
              + ", by "
              + Numbers.brief(gain)
              + " in the objective."
              + failed);
    } else if (Double.isNaN(lower + upper)) {
      String side =
          !Double.isNaN(upper)
              ? "from below"
              : !Double.isNaN(lower) ? "from above" : "on either side";
      findings.check(
          name,
          Status.WARN,
          "Between "
              + Numbers.brief(points.get(0).value)
              + " and "
              + Numbers.brief(points.get(points.size() - 1).value)
              + " the data and priors do not bound it "
              + side
              + "."
              + failed);
    } else {
      findings.check(
          name,
          failed.isEmpty() ? Status.PASS : Status.WARN,
          "It is lowest at "
              + Numbers.brief(lowest.value)
              + ", with a 95% interval of "
              + Numbers.brief(lower)
              + " to "
              + Numbers.brief(upper)
              + "."
              + failed);
    }
  }

  /**
   * Returns where the profile first rises enough, going outwards. The root of the rise is nearly
   * linear.
   */
  private static double limit(Scale scale, Point lowest, List<Point> outwards) {
    double inner = scale.link(lowest.value);
    double innerRoot = 0;
    for (Point point : outwards) {
      double root = Math.sqrt(Math.max(0, point.fit.objective() - lowest.fit.objective()));
      if (root >= Math.sqrt(RISE)) {
        return scale.natural(
            inner
                + (scale.link(point.value) - inner)
                    * (Math.sqrt(RISE) - innerRoot)
                    / (root - innerRoot));
      }
      inner = scale.link(point.value);
      innerRoot = root;
    }
    return Double.NaN;
  }
}
