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
  /** An axis would cut a longer name short, and perhaps lose what tells it from the next. */
  private static final int LONGEST_LABEL = 30;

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

  /** Draws each mean, with long names numbered as they are in the tables beside it. */
  static List<Figure> figures(String command, List<Compared> fits) {
    List<Figure> figures = new ArrayList<>();
    of(fits)
        .forEach(
            (quantity, byFit) -> {
              if (byFit.size() > 1 && fits.size() <= Sheet.MOST_FITS) {
                figures.add(figure(command, quantity, byFit, new Sheet(fits)));
              }
            });
    return figures;
  }

  private static Figure figure(
      String command, Quantity quantity, Map<String, Estimate> byFit, Sheet names) {
    List<Estimate> all = List.copyOf(byFit.values());
    boolean fit = byFit.keySet().stream().allMatch(name -> name.length() <= LONGEST_LABEL);
    double[] x = IntStream.range(0, all.size()).asDoubleStream().toArray();
    return Figure.builder(
            command + "-mean-" + quantity.id(),
            quantity.label() + ", under each fit, with one standard error either side.")
        .x(
            Axis.categorical(
                "", byFit.keySet().stream().map(name -> fit ? name : names.heading(name)).toList()))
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
