package org.otolith.bundles.mse.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.api.harvest.Projection;
import org.otolith.api.math.Vectors;
import org.otolith.api.report.Axis;
import org.otolith.api.report.Figure;
import org.otolith.api.report.Layer;
import org.otolith.bundles.mse.simulation.Band;
import org.otolith.bundles.mse.simulation.Performance;
import org.otolith.bundles.mse.simulation.Statistic;
import org.otolith.bundles.mse.simulation.World;

/**
 * The figures of an evaluation.
 *
 * @param best the undominated policies, in order of risk
 * @param featured those that the file asks to see in detail; may be empty
 */
record Figures(
    List<Performance> all,
    List<Performance> best,
    List<Performance> featured,
    World world,
    String unit,
    String catchUnit) {
  /** The most policies that get a fan chart. */
  private static final int FANS = 6;

  /** The most futures of a policy that are drawn as points. */
  private static final int POINTS = 500;

  private static final int SHAPE_POINTS = 100;

  Figure tradeOff() {
    return tradeOff(
        "trade-off-mean",
        "Median yield against the chance that a year is at risk. Up and to the left is better; the"
            + " line joins the policies that no other beats on both.",
        Axis.of("Chance that a year is at risk", "%"),
        Performance::meanRisk);
  }

  Figure medianTradeOff() {
    return tradeOff(
        "trade-off",
        "The same with the risk of the median future, which is 0 if most futures have no year at"
            + " risk.",
        axis(Statistic.RISK),
        Performance::medianRisk);
  }

  private Figure tradeOff(
      String id, String caption, Axis axis, ToDoubleFunction<Performance> risk) {
    List<Performance> front = Performance.undominated(all, risk);
    Function<List<Performance>, double[]> x =
        policies -> Vectors.of(policies, each -> 100 * risk.applyAsDouble(each));
    Figure.Builder figure =
        Figure.builder(id, caption).x(axis.including(0)).y(axis(Statistic.YIELD));
    byRule()
        .forEach(
            (rule, policies) -> {
              List<Performance> ahead = policies.stream().filter(front::contains).toList();
              List<Performance> behind =
                  policies.stream().filter(each -> !front.contains(each)).toList();
              Layer others = Layer.points(x.apply(behind), yields(behind)).named(rule);
              figure.add(
                  all.size() <= 2 * FANS ? others.labelled(ids(behind)) : others,
                  Layer.points(x.apply(ahead), yields(ahead))
                      .named(rule)
                      .emphasised()
                      .labelled(ids(ahead)));
            });
    figure.add(Layer.line(x.apply(front), yields(front)).dashed().named("Undominated"));
    return figure.build();
  }

  Figure boxes(Statistic statistic, String caption) {
    Figure.Builder figure =
        Figure.builder("boxes-" + statistic.id(), caption)
            .x(Axis.categorical("Policy", ids(all)))
            .y(axis(statistic).including(0));
    byRule()
        .forEach(
            (rule, policies) -> {
              double[][] boxes =
                  policies.stream()
                      .map(each -> each.band(statistic).times(factor(statistic)))
                      .toArray(double[][]::new);
              figure.add(Layer.boxes(Vectors.of(policies, all::indexOf), boxes).named(rule));
            });
    return figure.build();
  }

  Figure biomass() {
    double threshold = world.unfished().riskShare() * world.unfished().level();
    return fans(
        "biomass",
        "Mature biomass",
        unit,
        Performance::biomass,
        List.of(Layer.horizontalLine(threshold).labelled("At risk")));
  }

  Figure catches() {
    return fans("catch", "Catch", catchUnit, Performance::catches, List.of());
  }

  /** Shows how the statistics go together, which their medians hide. */
  Figure futures() {
    List<Performance> shown =
        !featured.isEmpty()
            ? featured
            : all.size() <= 2
                ? all
                : Stream.of(best.get(0), best.get(best.size() - 1)).distinct().toList();
    Figure.Builder figure =
        Figure.builder(
                "futures",
                "Each point is one future, among the central half by its policy's catch. Final"
                    + " biomass is a share of the unfished.")
            .x(axis(Statistic.YIELD))
            .y(Axis.of("Percent").including(0).perPanel())
            .columns(3);
    for (Statistic statistic : List.of(Statistic.RISK, Statistic.FINAL_SB, Statistic.AAV)) {
      figure.panel(axis(statistic).label());
      for (Performance each : shown) {
        double[] yields = each.inEachFuture(Statistic.YIELD);
        double[] values = each.inEachFuture(statistic);
        Band band = each.band(Statistic.YIELD);
        // A rule that sets a constant catch often takes exactly that, but for rounding.
        double slack = 1e-6 * band.upper();
        List<Integer> central =
            IntStream.range(0, yields.length)
                .filter(
                    i ->
                        yields.length < 4
                            || (yields[i] >= band.lower() - slack
                                && yields[i] <= band.upper() + slack))
                .limit(POINTS)
                .boxed()
                .toList();
        figure.add(
            Layer.points(
                    Vectors.of(central, i -> yields[i]),
                    Vectors.of(central, i -> factor(statistic) * values[i]))
                .named(each.policy().id() + " (" + each.policy().label() + ")"));
      }
    }
    return figure.build();
  }

  Figure shapes() {
    double[] shares =
        IntStream.rangeClosed(0, SHAPE_POINTS).mapToDouble(i -> 100.0 * i / SHAPE_POINTS).toArray();
    Projection stock = new Projection(world.stock(0));
    double recruits = StatUtils.mean(world.stock(0).history().recruits());
    stock.recruit((step, spawners) -> recruits);
    double perShare = world.unfished().level() / 100 / stock.biomass();
    Figure.Builder figure =
        Figure.builder("rules", "The quota that each policy sets for an assessed biomass.")
            .x(Axis.of("Assessed biomass", "% of unfished"))
            .y(Axis.of("Quota", catchUnit).including(0).perPanel());
    byRule()
        .forEach(
            (rule, policies) -> {
              figure.panel(rule + ": " + policies.get(0).policy().description().id());
              for (Performance each :
                  policies.stream().sorted(Comparator.comparing(best::contains)).toList()) {
                Layer line =
                    Layer.line(
                        shares,
                        Arrays.stream(shares)
                            .map(
                                share ->
                                    each.policy()
                                        .rule()
                                        .quota(
                                            stock.assessed(
                                                share * perShare, world.assumedUnfished())))
                            .toArray());
                figure.add(
                    best.contains(each) ? line.named("Undominated") : line.named("Others").faint());
              }
            });
    return figure.build();
  }

  private Figure fans(
      String id,
      String label,
      String in,
      Function<Performance, List<Band>> series,
      List<Layer> marks) {
    List<Performance> pool = !featured.isEmpty() ? featured : all.size() <= FANS ? all : best;
    int count = Math.min(FANS, pool.size());
    String which =
        !featured.isEmpty()
            ? "the featured policies"
            : all.size() <= FANS
                ? "each policy"
                : "undominated policies from the safest to the boldest";
    Figure.Builder figure =
        Figure.builder(
                id,
                label
                    + " under "
                    + which
                    + ": the median and the central half of futures. One in twenty is below the"
                    + " dashed line.")
            .x(Axis.years())
            .y(Axis.of(label, in).including(0));
    for (int i = 0; i < count; i++) {
      Performance each = pool.get(count == 1 ? 0 : i * (pool.size() - 1) / (count - 1));
      List<Band> bands = series.apply(each);
      double[] years =
          IntStream.range(0, bands.size())
              .mapToDouble(step -> world.stock(0).year() + step)
              .toArray();
      figure
          .panel(each.policy().id() + " (" + each.policy().abbreviation() + ")")
          .add(
              Layer.line(years, Vectors.of(bands, Band::lowest)).dashed(),
              Layer.ribbon(years, Vectors.of(bands, Band::lower), Vectors.of(bands, Band::upper)),
              Layer.line(years, Vectors.of(bands, Band::median)));
      marks.forEach(figure::add);
    }
    return figure.build();
  }

  private Map<String, List<Performance>> byRule() {
    return all.stream()
        .collect(
            Collectors.groupingBy(
                each -> each.policy().abbreviation(), LinkedHashMap::new, Collectors.toList()));
  }

  private Axis axis(Statistic statistic) {
    return switch (statistic) {
      case YIELD -> Axis.of("Mean yearly catch", catchUnit);
      case RISK -> Axis.of("Years at risk", "%");
      case AAV -> Axis.of("Yearly change in catch", "%");
      case FINAL_SB -> Axis.of("Final biomass", "% of unfished");
    };
  }

  private static double factor(Statistic statistic) {
    return statistic == Statistic.YIELD ? 1 : 100;
  }

  private static double[] yields(List<Performance> policies) {
    return Vectors.of(policies, each -> each.median(Statistic.YIELD));
  }

  private static List<String> ids(List<Performance> policies) {
    return policies.stream().map(each -> each.policy().id()).toList();
  }
}
