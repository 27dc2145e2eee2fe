package org.otolith.bundles.mse.loop;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.data.StockData;
import org.otolith.api.data.Table;
import org.otolith.api.population.Population;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.api.run.Evaluation;
import org.otolith.api.run.Specification;

/**
 * Draws the catchabilities of the years to come. The assessment model itself is run on through
 * those years, so any way of varying goes on by its own rules, a plugin's included.
 *
 * @param longer the model with a stand-in for each catch, effort and index to come
 */
record Drift(Specification longer) {
  /** Any F above 0 gives the stand-ins a catch and an effort. No catchability depends on it. */
  private static final double STAND_IN_F = 0.1;

  /** Lengthens a model that is free to take further years. */
  static Drift of(Specification model, Population frame, List<Series> series, int years) {
    int last = frame.years().last();
    double[][] fishing = new double[frame.sexCount()][frame.bins().size()];
    Arrays.stream(fishing).forEach(ofSex -> Arrays.fill(ofSex, STAND_IN_F));
    double[][] numbers = inYear(frame.numbers(), last, fishing.length);
    double[][] natural = inYear(frame.naturalMortality(), last, fishing.length);
    RandomGenerator random = new SplittableRandom(0);
    StockData data = model.data();
    for (Series each : series) {
      if (!(each instanceof Compositions)) {
        Table table = data.table(each.layout());
        List<Row> rows = new ArrayList<>(table.rows());
        for (int year = last + 1; year <= last + years; year++) {
          rows.addAll(each.observe(new TrueYear(year, numbers, fishing, natural), random));
        }
        data = data.with(table.withRows(rows));
      }
    }
    return new Drift(model.withData(data));
  }

  /** Returns the catchabilities of one future, whose past is that of the model at some point. */
  Catchabilities draw(Evaluation truth, RandomGenerator random) {
    List<ParameterEstimate> past = truth.parameters();
    Map<String, Double> point = new HashMap<>();
    past.forEach(parameter -> point.put(parameter.label(), parameter.link()));
    Map<String, Integer> chosen = new HashMap<>();
    Specification onward = longer;
    for (ParameterEstimate each : longer.evaluate(point).parameters()) {
      boolean known = point.containsKey(each.label());
      if (known && isState(each)) {
        onward = onward.withFixed(each.label(), each.value());
      } else if (!known && isFreeCatchability(each)) {
        // It has no distribution, so it repeats a past year's, with all its sexes and ages.
        List<Integer> years = yearsOf(each.name(), past);
        Integer like =
            years.isEmpty()
                ? null
                : chosen.computeIfAbsent(
                    each.name() + each.cell().year(),
                    key -> years.get(random.nextInt(years.size())));
        Cell cell = each.cell();
        String source = new Cell(cell.fleet(), cell.sex(), like, cell.bin()).label(each.name());
        point.put(each.label(), point.getOrDefault(source, each.link()));
      }
    }
    return new Catchabilities(onward.drawProcesses(point, random));
  }

  private static boolean isState(ParameterEstimate parameter) {
    return parameter.role() == ParameterEstimate.Role.PENALISED
        || parameter.role() == ParameterEstimate.Role.INTEGRATED;
  }

  private static boolean isFreeCatchability(ParameterEstimate parameter) {
    return parameter.name().endsWith(".catchability")
        && parameter.role() == ParameterEstimate.Role.ESTIMATED;
  }

  private static List<Integer> yearsOf(String name, List<ParameterEstimate> parameters) {
    return parameters.stream()
        .filter(parameter -> parameter.name().equals(name))
        .map(parameter -> parameter.cell().year())
        .filter(Objects::nonNull)
        .distinct()
        .toList();
  }

  private static double[][] inYear(Population.Values values, int year, int sexes) {
    return IntStream.range(0, sexes).mapToObj(sex -> values.at(year, sex)).toArray(double[][]::new);
  }
}
