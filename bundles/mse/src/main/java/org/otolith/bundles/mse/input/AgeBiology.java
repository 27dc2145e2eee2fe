package org.otolith.bundles.mse.input;

import java.util.Comparator;
import java.util.List;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.input.InputException;

/**
 * The latest weight and maturity at age in a stock's biology table.
 *
 * @param sexes empty if they are combined
 * @param weight by sex and age, as are the others
 * @param spawning mature weight; 0 for males
 */
record AgeBiology(
    List<String> sexes,
    List<Double> ages,
    double[][] weight,
    double[][] catchWeight,
    double[][] maturity,
    double[][] spawning) {
  /** Reads the rows of a year, or of the nearest year that has them. */
  static AgeBiology of(Table table, List<String> sexes, int year) {
    List<Double> ages =
        table.rows().stream().map(row -> row.number("age")).distinct().sorted().toList();
    if (ages.isEmpty() || !table.has("maturity")) {
      throw new InputException(
          table.location(), "a CSV of draws needs a table of weight and maturity at age");
    }
    int count = Math.max(1, sexes.size());
    AgeBiology biology =
        new AgeBiology(
            sexes,
            ages,
            new double[count][ages.size()],
            new double[count][ages.size()],
            new double[count][ages.size()],
            new double[count][ages.size()]);
    for (int sex = 0; sex < count; sex++) {
      for (int age = 0; age < ages.size(); age++) {
        Row row = nearest(table, sexes.isEmpty() ? "" : sexes.get(sex), ages.get(age), year);
        double weight = row.number("weight");
        biology.weight[sex][age] = weight;
        biology.catchWeight[sex][age] = row.number("catch_weight", weight);
        biology.maturity[sex][age] = row.number("maturity");
        biology.spawning[sex][age] =
            sex == 0 ? row.number("maturity") * row.number("spawning_weight", weight) : 0;
      }
    }
    return biology;
  }

  private static Row nearest(Table table, String sex, double age, int year) {
    return table.rows().stream()
        .filter(
            row ->
                row.number("age") == age
                    && row.has("weight")
                    && (!row.has("sex") || row.text("sex").equals(sex)))
        .min(Comparator.comparingDouble(row -> Math.abs(row.number("year", year + 0.5) - year)))
        .orElseThrow(
            () ->
                new InputException(
                    table.location(),
                    "the draws need a weight at age "
                        + Row.format(age)
                        + " for "
                        + (sex.isEmpty() ? "both sexes together" : sex + "s")));
  }
}
