package org.otolith.platform.model.build;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Years;
import org.otolith.api.math.Real;
import org.otolith.api.math.Vectors;
import org.otolith.api.model.CompositionSeries;
import org.otolith.api.model.Horizon;

/** Gives a build the numbers of a point in the fitted years, and draws those of later ones. */
final class YearsToCome implements Source {
  private final Map<String, Double> point;
  private final Years fitted;
  private final Horizon horizon;
  private final Map<String, CompositionSeries> compositions;
  private final Set<String> processes = new LinkedHashSet<>();

  /** By parameter and year: which of its past years lends its departure, from 0 to 1. */
  private final Map<String, Double> lenders = new HashMap<>();

  YearsToCome(
      Map<String, Double> point,
      Years fitted,
      Horizon horizon,
      Map<String, CompositionSeries> compositions) {
    this.compositions = compositions;
    this.point = point;
    this.fitted = fitted;
    this.horizon = horizon;
  }

  List<String> processes() {
    return List.copyOf(processes);
  }

  @Override
  public Optional<CompositionSeries> knownSeries(String path) {
    return Optional.ofNullable(compositions.get(path));
  }

  @Override
  public int yearsToCome() {
    return horizon.years();
  }

  @Override
  public Real coordinate(Coordinate coordinate) {
    return Real.of(
        isToCome(coordinate.name(), coordinate.cell())
            ? likeThePast(coordinate)
            : point.getOrDefault(coordinate.label(), coordinate.start()));
  }

  /** A held process takes its numbers too, so that holding it leaves the others' alone. */
  @Override
  public OptionalDouble deviate(String process, Cell cell) {
    if (!isToCome(process, cell)) {
      return OptionalDouble.empty();
    }
    processes.add(process);
    double deviate = horizon.chance().isPresent() ? horizon.chance().get().nextGaussian() : 0;
    return OptionalDouble.of(horizon.holds(process) ? 0 : deviate);
  }

  /** A covariate that is observed beyond the model's years has estimates there already. */
  private boolean isToCome(String name, Cell cell) {
    return cell.year() != null
        && cell.year() > fitted.last()
        && !point.containsKey(cell.label(name));
  }

  /** Returns the last value, plus a past year's departure from the mean, within the bounds. */
  private double likeThePast(Coordinate coordinate) {
    String name = coordinate.name();
    double[] past =
        fitted.stream()
            .mapToDouble(
                year ->
                    point.getOrDefault(coordinate.cell().withYear(year).label(name), Double.NaN))
            .filter(Double::isFinite)
            .toArray();
    if (past.length == 0) {
      return coordinate.start();
    }
    processes.add(name);
    double value = past[past.length - 1];
    if (horizon.chance().isPresent()) {
      double place =
          lenders.computeIfAbsent(
              name + coordinate.cell().year(), key -> horizon.chance().get().nextDouble());
      value += horizon.holds(name) ? 0 : past[(int) (place * past.length)] - Vectors.mean(past);
    }
    return Math.max(coordinate.lower(), Math.min(coordinate.upper(), value));
  }
}
