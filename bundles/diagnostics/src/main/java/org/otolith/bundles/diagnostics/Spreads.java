package org.otolith.bundles.diagnostics;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.api.result.ParameterEstimate.Role;
import org.otolith.api.result.ProcessStep;
import org.otolith.api.result.ScalarFit;
import org.otolith.api.run.Evaluation;
import org.otolith.api.run.Fit;

/**
 * Which of a fit's standard deviations were estimated. They are found by moving the estimates, so
 * that any process model and any sharing of parameters is understood.
 */
final class Spreads {
  private static final double NUDGE = 1e-3;

  private final Fit fit;
  private final List<ParameterEstimate> estimated;
  private final Set<String> moving;

  Spreads(Fit fit) {
    this.fit = fit;
    estimated =
        fit.result().parameters().stream()
            .filter(each -> each.role() == Role.ESTIMATED && each.cell().year() == null)
            .toList();
    moving = movedBy(estimated);
  }

  /** Returns whether a process's or a series' standard deviation was estimated. */
  boolean isEstimated(String name) {
    return moving.contains(name);
  }

  /** Returns whether any was estimated beside penalised states, which makes it too small. */
  boolean anyBesidePenalised() {
    return !moving.isEmpty() && penalised().findAny().isPresent();
  }

  /** Returns whether that of a penalised process itself was estimated. */
  boolean anyOfPenalised() {
    return penalised().anyMatch(state -> moving.contains(state.name()));
  }

  /** Returns the parameters that are standard deviations, or scale them. */
  List<ParameterEstimate> parameters() {
    return among(estimated);
  }

  private Stream<ParameterEstimate> penalised() {
    return fit.result().parameters().stream().filter(each -> each.role() == Role.PENALISED);
  }

  /** Halves the list, since few parameters are spreads and each trial builds the model. */
  private List<ParameterEstimate> among(List<ParameterEstimate> some) {
    if (some.isEmpty() || movedBy(some).isEmpty()) {
      return List.of();
    }
    int half = some.size() / 2;
    return half == 0
        ? some
        : Stream.of(some.subList(0, half), some.subList(half, some.size()))
            .flatMap(part -> among(part).stream())
            .toList();
  }

  private Set<String> movedBy(List<ParameterEstimate> parameters) {
    Map<String, Double> point = new HashMap<>(fit.result().point());
    parameters.forEach(each -> point.put(each.label(), each.link() + NUDGE));
    Evaluation before = fit.atEstimates();
    Evaluation after = fit.specification().evaluate(point);
    Set<String> names = new HashSet<>();
    List<ProcessStep> steps = before.processSteps();
    List<ProcessStep> moved = after.processSteps();
    IntStream.range(0, Math.min(steps.size(), moved.size()))
        .filter(i -> differ(steps.get(i).sd(), moved.get(i).sd()))
        .forEach(i -> names.add(steps.get(i).process()));
    List<ScalarFit> series = before.scalarFits();
    List<ScalarFit> refitted = after.scalarFits();
    IntStream.range(0, series.size())
        .filter(i -> differ(spread(series.get(i)), spread(refitted.get(i))))
        .forEach(i -> names.add(series.get(i).series().path()));
    return names;
  }

  private static double spread(ScalarFit series) {
    return series.points().stream().mapToDouble(ScalarFit.Point::spread).sum();
  }

  private static boolean differ(double one, double other) {
    return Math.abs(other / one - 1) > 1e-10;
  }
}
