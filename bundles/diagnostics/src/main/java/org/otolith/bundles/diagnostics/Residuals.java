package org.otolith.bundles.diagnostics;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.result.CompositionFit;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.ProcessStep;
import org.otolith.api.result.Residual;
import org.otolith.api.result.ScalarFit;
import org.otolith.api.run.Fit;
import org.otolith.api.run.Run;
import org.otolith.bundles.diagnostics.ResidualSet.Point;

/** Works out each kind of residual, as a set for each series or process. */
final class Residuals {
  /** The share of the way to a draw over which the steps' slopes are taken. */
  private static final double NUDGE = 1e-5;

  private Residuals() {}

  static List<ResidualSet> pearson(FitResult fit) {
    List<ResidualSet> sets = new ArrayList<>();
    for (ScalarFit series : fit.scalarFits()) {
      sets.add(
          new ResidualSet(
              series.series().path(),
              series.points().stream()
                  .map(each -> new Point(each.cell(), each.residual()))
                  .toList()));
    }
    for (CompositionFit series : fit.compositionFits()) {
      List<Point> points = new ArrayList<>();
      for (CompositionFit.Year sample : series.samples()) {
        for (int b = 0; b < sample.cells().size(); b++) {
          points.add(
              new Point(sample.cells().get(b).withYear(sample.year()), sample.residuals()[b]));
        }
      }
      sets.add(new ResidualSet(series.series().path(), points));
    }
    return sets;
  }

  static List<ResidualSet> oneStepAhead(Run run, Fit fit) {
    Map<String, List<Point>> bySeries = new TreeMap<>();
    for (Residual each : fit.oneStepAhead(run.random("one-step-ahead residuals", 0))) {
      bySeries
          .computeIfAbsent(each.series().path(), path -> new ArrayList<>())
          .add(new Point(each.cell(), each.value()));
    }
    return sets(bySeries);
  }

  /**
   * The draw is from a normal approximation, so the steps must be linear in it too. The curvature
   * of a step such as survival would otherwise swamp a small SD.
   */
  static List<ResidualSet> process(Run run, Fit fit) {
    Map<String, Double> mode = fit.result().point();
    Map<String, Double> near = new LinkedHashMap<>(mode);
    drawStates(run, fit)
        .forEach((label, drawn) -> near.merge(label, drawn, (at, to) -> at + NUDGE * (to - at)));
    List<ProcessStep> steps = fit.specification().evaluate(mode).processSteps();
    List<ProcessStep> nudged = fit.specification().evaluate(near).processSteps();
    Map<String, List<Point>> byProcess = new TreeMap<>();
    for (int i = 0; i < steps.size(); i++) {
      ProcessStep step = steps.get(i);
      double at = step.deviation() / step.sd();
      double slope = (nudged.get(i).deviation() / nudged.get(i).sd() - at) / NUDGE;
      byProcess
          .computeIfAbsent(step.process(), name -> new ArrayList<>())
          .add(new Point(step.cell(), at + slope));
    }
    return sets(byProcess);
  }

  private static List<ResidualSet> sets(Map<String, List<Point>> byName) {
    return byName.entrySet().stream()
        .map(each -> new ResidualSet(each.getKey(), each.getValue()))
        .toList();
  }

  /** States without a mode are a matter of the model, and no fault of this bundle. */
  private static Map<String, Double> drawStates(Run run, Fit fit) {
    try {
      return fit.drawStates(run.random("process residuals", 0));
    } catch (IllegalStateException e) {
      throw new InputException(Location.NONE, "the states have no single most likely value.");
    }
  }
}
