package org.otolith.bundles.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otolith.api.math.Vectors;
import org.otolith.api.model.Quantity;
import org.otolith.api.report.Axis;
import org.otolith.api.report.Block;
import org.otolith.api.report.Figure;
import org.otolith.api.report.Layer;
import org.otolith.api.result.FitResult;

/**
 * Results over a grid of two keys, such as two fleets' sample sizes (Truesdell et al. 2017, figure
 * 3).
 *
 * @param cases with the second key changing fastest
 */
record Surfaces(Variations variations, List<Case> cases) {
  private static final Axis ABOVE_LOWEST = Axis.of("Above the lowest").including(0);

  Figure change(FitResult base, Quantity quantity, String words) {
    return surface(
            quantity.id(),
            "The change in the last year's " + words + " over the grid.",
            Axis.of("Change", "%").aboutZero(),
            Vectors.of(cases, each -> 100 * each.change(base, quantity.id())))
        .build();
  }

  /** Returns the surface of each mean, of all components but the compositions, and of each one. */
  List<Block> others() {
    List<Compared> fits = cases.stream().flatMap(each -> each.counted().stream()).toList();
    List<Block> blocks = new ArrayList<>();
    Means.of(fits)
        .forEach(
            (mean, byFit) -> {
              double[] values =
                  values(
                      fit ->
                          byFit.containsKey(fit.name())
                              ? byFit.get(fit.name()).value()
                              : Double.NaN);
              Axis colour = Axis.of(mean.id(), mean.unit());
              blocks.add(surface("mean-" + mean.id(), mean.label() + ".", colour, values).build());
            });
    List<String> names =
        fits.stream().flatMap(fit -> fit.fit().components().keySet().stream()).distinct().toList();
    Set<String> compositions =
        fits.stream()
            .flatMap(fit -> fit.fit().compositionFits().stream())
            .map(series -> series.series().path())
            .collect(Collectors.toSet());
    if (!compositions.isEmpty()) {
      List<String> rest = names.stream().filter(name -> !compositions.contains(name)).toList();
      String title = "The sum of all components but the compositions";
      blocks.add(sum("all-but-compositions", title, rest, fits).build());
    }
    for (String name : names) {
      blocks.add(sum(name, name, List.of(name), fits).shape(Figure.Shape.HALF).build());
    }
    return blocks;
  }

  private Figure.Builder sum(String id, String title, List<String> names, List<Compared> fits) {
    double[] values = values(fit -> sum(fit.fit().components(), names));
    double lowest = Arrays.stream(values).filter(Double::isFinite).min().orElse(0);
    Arrays.setAll(values, i -> values[i] - lowest);
    boolean alike =
        names.stream()
            .allMatch(
                name ->
                    fits.stream().map(fit -> Condition.ofComponent(fit, name)).distinct().count()
                        == 1);
    String reading =
        alike
            ? "; lower is a closer fit."
            : ". Its weights, SDs or data differ among the cases, so lower need not be a closer"
                + " fit.";
    return surface(id, title + reading, ABOVE_LOWEST, values);
  }

  private static double sum(Map<String, Double> components, List<String> names) {
    return names.stream()
        .filter(components::containsKey)
        .mapToDouble(name -> components.getOrDefault(name, 0.0))
        .reduce(Double::sum)
        .orElse(Double.NaN);
  }

  private double[] values(ToDoubleFunction<Compared> value) {
    return Vectors.of(cases, each -> each.counted().map(value::applyAsDouble).orElse(Double.NaN));
  }

  private Figure.Builder surface(String id, String caption, Axis colour, double[] values) {
    List<Axis> axes =
        variations.values().entrySet().stream()
            .map(key -> Axis.categorical(key.getKey(), key.getValue()))
            .toList();
    int rows = axes.get(1).categories().size();
    double[] x = IntStream.range(0, values.length).map(i -> i / rows).asDoubleStream().toArray();
    double[] y = IntStream.range(0, values.length).map(i -> i % rows).asDoubleStream().toArray();
    return Figure.builder("sensitivity-grid-" + id, caption)
        .x(axes.get(0))
        .y(axes.get(1))
        .colour(colour)
        .add(Layer.tiles(x, y, values));
  }
}
