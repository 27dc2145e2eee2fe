package org.otolith.bundles.diagnostics;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.math.Special;
import org.otolith.api.math.Vectors;
import org.otolith.api.report.Axis;
import org.otolith.api.report.Figure;
import org.otolith.api.report.Layer;
import org.otolith.bundles.diagnostics.ResidualSet.Point;

/** Draws sets of residuals: over time, by age or length, and against the normal distribution. */
final class ResidualFigures {
  private ResidualFigures() {}

  /** Returns a set's path in the model file as words, such as {@code trap age comp}. */
  static String title(ResidualSet set) {
    return set.name()
        .replaceFirst("^(fleets|population)\\.", "")
        .replace('.', ' ')
        .replaceFirst("_comp$", " compositions")
        .replaceFirst("_error$", " error");
  }

  static List<Figure> of(String id, String name, List<ResidualSet> sets) {
    Figure.Builder overTime =
        Figure.builder(
                id + "-by-year", name + " by year, with the range that should hold 95% of them.")
            .x(Axis.years())
            .y(Axis.of("Residual").aboutZero());
    Figure.Builder byBin =
        Figure.builder(id + "-by-bin", name + " by year and age or length.")
            .x(Axis.years())
            .y(Axis.of("Age or length").whole().perPanel())
            .colour(Axis.of("Residual"));
    Figure.Builder normal =
        Figure.builder(id + "-quantiles", name + " against the quantiles of a standard normal.")
            .x(Axis.of("Normal quantile"))
            .y(Axis.of("Residual"));
    Figure.Builder histogram =
        Figure.builder(id + "-histogram", name + " as a density, with the standard normal's.")
            .x(Axis.of("Residual").aboutZero())
            .y(Axis.of("Density").including(0));
    double[] z = IntStream.rangeClosed(-35, 35).mapToDouble(i -> i / 10.0).toArray();
    double[] bell =
        Arrays.stream(z).map(x -> Math.exp(-x * x / 2 - Special.HALF_LOG_TWO_PI)).toArray();
    for (ResidualSet set : sets) {
      Map<String, List<Point>> bySex =
          set.points().stream()
              .filter(point -> point.cell().year() != null)
              .collect(
                  Collectors.groupingBy(
                      point -> point.cell().sex() == null ? "" : ", " + point.cell().sex(),
                      TreeMap::new,
                      Collectors.toList()));
      bySex.forEach(
          (sex, points) -> {
            double[] years =
                Vectors.of(points, point -> Objects.requireNonNull(point.cell().year()));
            double[] values = Vectors.of(points, Point::value);
            if (points.stream().map(point -> point.cell().bin()).distinct().count() > 1) {
              byBin
                  .panel(title(set) + sex)
                  .add(
                      Layer.bubbles(
                          years,
                          Vectors.of(
                              points,
                              point -> Objects.requireNonNullElse(point.cell().bin(), Double.NaN)),
                          values));
            } else {
              overTime
                  .panel(title(set) + sex)
                  .add(
                      Layer.horizontalBand(-Special.Z95, Special.Z95),
                      Layer.horizontalLine(0),
                      Layer.points(years, values));
            }
          });
      double[] sorted = Arrays.stream(set.values()).sorted().toArray();
      double[] quantiles = new double[sorted.length];
      Arrays.setAll(quantiles, i -> Special.normalQuantile((i + 0.5) / sorted.length));
      normal.panel(title(set)).add(Layer.diagonal(), Layer.points(quantiles, sorted));
      int bars = (int) Math.ceil(2 * Math.cbrt(sorted.length));
      histogram.panel(title(set)).add(Layer.histogram(sorted, bars), Layer.line(z, bell).dashed());
    }
    return Stream.of(overTime, byBin, normal, histogram)
        .map(Figure.Builder::build)
        .filter(figure -> !figure.panels().isEmpty())
        .toList();
  }
}
