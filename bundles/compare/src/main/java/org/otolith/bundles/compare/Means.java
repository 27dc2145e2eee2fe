package org.otolith.bundles.compare;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.otolith.api.math.Vectors;
import org.otolith.api.model.Quantity;
import org.otolith.api.report.Axis;
import org.otolith.api.report.Figure;
import org.otolith.api.report.Layer;
import org.otolith.api.result.Estimate;

/** The means over windows of years that the model files name under {@code means}. */
final class Means {
  /** More names than this do not fit along an axis. */
  private static final int MOST_DRAWN = 40;

  private Means() {}

  /** Returns each mean by fit. Those of one name are apart if they cover different cells. */
  static Map<Quantity, Map<String, Estimate>> of(List<Compared> fits) {
    Map<Quantity, Map<String, Estimate>> means = new LinkedHashMap<>();
    for (Compared fit : fits) {
      for (String name : fit.model().get("means").map().keySet()) {
        for (Estimate mean : fit.fit().estimates(name)) {
          means
              .computeIfAbsent(mean.quantity(), any -> new LinkedHashMap<>())
              .put(fit.name(), mean);
        }
      }
    }
    return means;
  }

  static List<Figure> figures(String command, Map<Quantity, Map<String, Estimate>> means) {
    List<Figure> figures = new ArrayList<>();
    means.forEach(
        (quantity, byFit) -> {
          if (byFit.size() > 1 && byFit.size() <= MOST_DRAWN) {
            figures.add(figure(command, quantity, byFit));
          }
        });
    return figures;
  }

  private static Figure figure(String command, Quantity quantity, Map<String, Estimate> byFit) {
    List<Estimate> all = List.copyOf(byFit.values());
    double[] x = IntStream.range(0, all.size()).asDoubleStream().toArray();
    return Figure.builder(
            command + "-mean-" + quantity.id(),
            quantity.label() + ", under each fit, with one standard error either side.")
        .x(Axis.categorical("", List.copyOf(byFit.keySet())))
        .y(Axis.of(quantity.id(), quantity.unit()))
        .add(
            Layer.errorBars(
                x,
                Vectors.of(all, each -> each.value() - each.se()),
                Vectors.of(all, each -> each.value() + each.se())),
            Layer.points(x, Vectors.of(all, Estimate::value)))
        .build();
  }
}
