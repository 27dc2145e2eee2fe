package org.otolith.bundles.study.scores;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.api.data.Cell;
import org.otolith.api.math.Vectors;
import org.otolith.api.model.Quantity;
import org.otolith.api.result.Estimate;
import org.otolith.api.run.Packet;

/**
 * A selectivity in one year, scaled to a highest value of 1 so that any two can be compared.
 *
 * @param gear its fleet, and its sex if it has one
 */
public record Curve(String gear, double[] bins, double[] values) {
  /** Returns the selectivities among a model's quantities. */
  public static Map<Cell, Double> cells(List<Estimate> estimates) {
    Map<Cell, Double> cells = new LinkedHashMap<>();
    for (Estimate estimate : estimates) {
      if (estimate.quantity().id().equals(Quantity.SELECTIVITY)) {
        cells.put(estimate.cell(), estimate.value());
      }
    }
    return cells;
  }

  /** Returns each gear's curves in a few evenly spaced years, from the last one back. */
  public static List<Curve> of(Map<Cell, Double> cells, int most) {
    Map<String, NavigableMap<Integer, NavigableMap<Double, Double>>> gears = new LinkedHashMap<>();
    cells.forEach(
        (cell, value) ->
            gears
                .computeIfAbsent(gear(cell), name -> new TreeMap<>())
                .computeIfAbsent(Objects.requireNonNullElse(cell.year(), 0), y -> new TreeMap<>())
                .put(Objects.requireNonNullElse(cell.bin(), 0.0), value));
    List<Curve> curves = new ArrayList<>();
    gears.forEach(
        (gear, byYear) -> {
          List<NavigableMap<Double, Double>> years = List.copyOf(byYear.values());
          int step = (years.size() + most - 1) / most;
          for (int y = years.size() - 1; y >= 0; y -= step) {
            curves.add(scaled(gear, years.get(y)));
          }
        });
    return curves;
  }

  static Curve read(Packet.Reader in) {
    return new Curve(in.text(), in.numbers(), in.numbers());
  }

  void write(Packet.Writer out) {
    out.text(gear).numbers(bins).numbers(values);
  }

  private static Curve scaled(String gear, NavigableMap<Double, Double> byBin) {
    List<Double> values = List.copyOf(byBin.values());
    double highest = StatUtils.max(Vectors.of(values, value -> value));
    return new Curve(
        gear,
        Vectors.of(List.copyOf(byBin.keySet()), bin -> bin),
        Vectors.of(values, value -> value / highest));
  }

  private static String gear(Cell cell) {
    return Stream.of(cell.fleet(), cell.sex())
        .filter(Objects::nonNull)
        .collect(Collectors.joining(", "));
  }
}
