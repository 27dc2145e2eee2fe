package org.otolith.bundles.spatial;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.api.math.Vectors;
import org.otolith.api.report.Axis;
import org.otolith.api.report.Block;
import org.otolith.api.report.Column;
import org.otolith.api.report.Figure;
import org.otolith.api.report.Layer;
import org.otolith.api.report.ReportTable;

/**
 * The overdispersion that clustered samples show, found by sampling one year's catch many times.
 */
final class Resampling {
  private static final int SAMPLES = 500;

  /**
   * What one design gives.
   *
   * @param overdispersion by age, the variance of the proportion over that of a multinomial
   */
  record Spread(double meanFish, double[] overdispersion) {}

  private final int year;
  private final Map<String, Spread> spreads = new LinkedHashMap<>();

  Resampling(History history, Map<String, Design> designs, RandomGenerator random) {
    year = Math.max(1, history.lastYear() * 3 / 4);
    Chance chance = new Chance(random, true);
    designs.forEach(
        (name, design) -> spreads.put(name, spread(history.year(year), design, chance, SAMPLES)));
  }

  static Spread spread(FishedYear year, Design design, Chance chance, int count) {
    List<double[]> samples =
        Stream.generate(() -> design.fisheryAges(year, chance))
            .limit(count)
            .filter(counts -> Vectors.sum(counts) > 0)
            .toList();
    double[] fish = samples.stream().mapToDouble(Vectors::sum).toArray();
    double meanInverse = StatUtils.mean(Products.of(fish.length, i -> 1 / fish[i]));
    double[] overdispersion = new double[year.catchAtAge().length];
    Arrays.setAll(
        overdispersion,
        age -> {
          double[] shares = Products.of(fish.length, i -> samples.get(i)[age] / fish[i]);
          double mean = StatUtils.mean(shares);
          return StatUtils.variance(shares) / (mean * (1 - mean) * meanInverse);
        });
    return new Spread(Vectors.sum(fish) / count, overdispersion);
  }

  List<Block> blocks() {
    Figure.Builder figure =
        Figure.builder(
                "overdispersion",
                "Overdispersion of the fishery's ages: the variance of each proportion over %s samples of year %s, as a multiple of a multinomial's of the same size."
                    .formatted(SAMPLES, year))
            .x(Axis.of("Age", "years").whole())
            .y(Axis.of("Variance over multinomial").including(0))
            .add(Layer.horizontalLine(1));
    ReportTable.Builder table =
        ReportTable.builder(
            "Samples of the fishery in year " + year + ".",
            Column.text("Sampling"),
            Column.fixed("Mean fish aged", 0),
            Column.fixed("Overdispersion, mean over ages", 2),
            Column.fixed("Largest", 2));
    spreads.forEach(
        (name, spread) -> {
          double[] ratios = spread.overdispersion();
          figure.add(Layer.line(Products.of(ratios.length, age -> age), ratios).named(name));
          double[] known = Arrays.stream(ratios).filter(Double::isFinite).toArray();
          table.row(name, spread.meanFish(), StatUtils.mean(known), StatUtils.max(known));
        });
    return List.of(figure.build(), table.build());
  }
}
