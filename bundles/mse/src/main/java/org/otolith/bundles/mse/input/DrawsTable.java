package org.otolith.bundles.mse.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.otolith.api.data.Row;
import org.otolith.api.data.StockData;
import org.otolith.api.data.Table;
import org.otolith.api.data.Years;
import org.otolith.api.harvest.History;
import org.otolith.api.harvest.Outset;
import org.otolith.api.harvest.Window;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.math.Quantiles;
import org.otolith.api.math.Vectors;
import org.otolith.api.population.Population;

/** A CSV with a draw of an age-structured stock in each row. */
final class DrawsTable {
  /** Ratios of a draw's spawning biomass to what the data's biology makes of its numbers. */
  private static final double SUSPECT = 1.02;

  private static final double WRONG = 2;

  private final Table table;
  private final DrawsColumns columns;
  private final AgeBiology biology;
  private final double referenceAge;
  private final double[][][] ageing;
  private final double[][] recruitShares;
  private final List<String> warnings = new ArrayList<>();

  DrawsTable(Table table, StockData data, double referenceAge) {
    this.table = table;
    this.referenceAge = referenceAge;
    columns = new DrawsColumns(table, data);
    biology = columns.biology;
    int sexes = columns.numbers.size();
    int ages = biology.ages().size();
    ageing = new double[sexes][ages][ages];
    recruitShares = new double[sexes][ages];
    for (int sex = 0; sex < sexes; sex++) {
      recruitShares[sex][0] = 1.0 / sexes;
      for (int age = 0; age < ages; age++) {
        ageing[sex][age][Math.min(age + 1, ages - 1)] = 1;
      }
    }
    checkBiology();
  }

  List<Outset> stocks() {
    return table.rows().stream().map(this::stock).toList();
  }

  List<String> warnings() {
    return warnings;
  }

  /** Refuses a model whose sexes, ages or last year are not those of the draws. */
  void requireSameFrame(Population model, Location location) {
    if (!model.sexes().equals(biology.sexes())
        || !model.bins().equals(biology.ages())
        || model.years().last() != columns.years.last()) {
      throw new InputException(
          location, "this model does not have the sexes, ages and last year of the draws");
    }
    if (model.fleets().stream().filter(Population.Fleet::fishes).count() > 1) {
      throw new InputException(
          location,
          "this model has several fisheries, and a CSV of draws has one; start from a run instead");
    }
  }

  private Outset stock(Row row) {
    Outset last =
        Outset.of(lastYear(row), new Window(1, 1))
            .filter(Outset::isFinite)
            .orElseThrow(
                () ->
                    new InputException(
                        row.location(),
                        "this draw's selectivity is 0 at every age, or not finite"));
    History history =
        new History(
            columns.years,
            values(row, columns.recruits),
            values(row, columns.spawners),
            values(row, columns.maleShares));
    return new Outset(last.regime(), last.survivors(), last.lastCatch(), history, Optional.empty());
  }

  /**
   * The year before the last has an intensity of 1, so that a closed last year still has a pattern.
   */
  private Population lastYear(Row row) {
    int last = columns.years.last();
    double[] selectivity = selectivity(row);
    double[] none = new double[selectivity.length];
    double[] all = new double[selectivity.length];
    Arrays.fill(all, 1);
    Population.Values fishing =
        (year, sex) ->
            Vectors.times(selectivity, year == last ? row.number(columns.intensity.get(sex)) : 1);
    Population.Spawning ssb =
        new Population.Spawning(
            (year, sex) -> biology.spawning()[sex], (year, sex) -> none, (year, sex) -> none);
    return Population.builder(Population.Structure.AGE, new Years(last - 1, last), biology.ages())
        .sexes(biology.sexes())
        .numbers((year, sex) -> values(row, columns.numbers.get(sex)))
        .naturalMortality(
            (year, sex) -> Vectors.times(all, row.number(columns.naturalMortality.get(sex))))
        .weight((year, sex) -> biology.weight()[sex])
        .maturity((year, sex) -> biology.maturity()[sex])
        .ssb(ssb)
        .fleets(
            List.of(
                new Population.Fleet(
                    "fishery",
                    true,
                    fishing,
                    (year, sex) -> selectivity,
                    (year, sex) -> biology.catchWeight()[sex],
                    true,
                    Double.NaN,
                    Optional.empty())))
        .transition(ageing)
        .recruitShares(recruitShares)
        .fbarBins(IntStream.range(0, all.length).boxed().toList())
        .recruitment(new Population.Recruits(new double[2], ssb, 0, spawners -> 0, false, 0, 0, 0))
        .build();
  }

  /** Returns a column for each age, or s(a) = (a / reference)^alpha exp(-beta (a - reference)). */
  private double[] selectivity(Row row) {
    if (!columns.selectivity.isEmpty()) {
      return values(row, columns.selectivity);
    }
    double[] selectivity = new double[biology.ages().size()];
    for (int i = 0; i < selectivity.length; i++) {
      double age = biology.ages().get(i);
      selectivity[i] =
          Math.pow(age / referenceAge, row.number("sel_alpha"))
              * Math.exp(-row.number("sel_beta") * (age - referenceAge));
    }
    return selectivity;
  }

  private void checkBiology() {
    String ssb = columns.spawners.get(columns.spawners.size() - 1);
    double[] ratios = new double[table.rows().size()];
    for (int i = 0; i < ratios.length; i++) {
      double[] numbers = values(table.rows().get(i), columns.numbers.get(0));
      Arrays.setAll(numbers, age -> numbers[age] * biology.spawning()[0][age]);
      ratios[i] = table.rows().get(i).number(ssb) / Arrays.stream(numbers).sum();
    }
    double ratio = Quantiles.median(ratios);
    String cause =
        String.format(
            Locale.ROOT,
            "%s is %.3g times what the data's weights and maturity make of the draws' numbers",
            ssb,
            ratio);
    if (Math.max(ratio, 1 / ratio) > WRONG) {
      throw new InputException(table.location(), "the draws do not fit the data: " + cause);
    }
    if (Math.max(ratio, 1 / ratio) > SUSPECT) {
      warnings.add(table.location().problem(cause + "; are these the right data?").toString());
    }
  }

  private static double[] values(Row row, List<String> names) {
    double[] values = new double[names.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = row.number(names.get(i), Double.NaN);
    }
    return values;
  }
}
