package org.otolith.platform.input.tables;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.platform.input.text.Numbers;

/** Decides what proportions above 1 are: percentages, counts or mistakes. */
final class Proportions {
  private static final String PROPORTION = "proportion";

  /** How far rounding may take a sum of percentages from 100. */
  private static final double ROUNDING = 3;

  private Proportions() {}

  static Table settle(Table table, boolean wide, RowOrder order, Findings findings) {
    List<Row> large = new ArrayList<>();
    for (Row row : table.rows()) {
      if (row.cells().get(PROPORTION) instanceof Double value && value > 1 + 1e-6) {
        large.add(row);
      }
    }
    if (large.isEmpty() || !(table.name().endsWith("_comp") || table.name().endsWith("_sizes"))) {
      return table;
    }
    if (arePercentages(table, order, false) || arePercentages(table, order, true)) {
      findings.aside(table.location(), "each sample sums to 100, so it is read as percentages");
      return table.withRows(table.rows().stream().map(Proportions::fromPercent).toList());
    }
    boolean someAreProportions =
        sums(table, order, false).stream().anyMatch(sum -> sum > 0 && sum < 1.03)
            && table.rows().stream().anyMatch(row -> row.number(PROPORTION, 0) % 1 != 0);
    if (wide && !someAreProportions && !table.name().endsWith("_sizes")) {
      findings.note(table.location(), "the numbered columns are read as counts");
      return asCounts(table);
    }
    for (Row row : large) {
      findings.problem(
          row.location(),
          "a proportion is at most 1, but this is "
              + row.text(PROPORTION)
              + ", and the samples do not all sum to 100; numbers of fish go in a column 'count'");
    }
    return table;
  }

  private static boolean arePercentages(Table table, RowOrder order, boolean bySex) {
    return sums(table, order, bySex).stream()
        .allMatch(sum -> sum == 0 || Math.abs(sum - 100) <= ROUNDING);
  }

  private static Collection<Double> sums(Table table, RowOrder order, boolean bySex) {
    Map<List<String>, Double> sums = new HashMap<>();
    for (Row row : table.rows()) {
      sums.merge(order.sample(row, bySex), row.number(PROPORTION, 0), Double::sum);
    }
    return sums.values();
  }

  private static Row fromPercent(Row row) {
    return row.with(PROPORTION, Numbers.hundredth(row.number(PROPORTION, Double.NaN)));
  }

  private static Table asCounts(Table table) {
    List<String> columns = new ArrayList<>(table.columns());
    columns.set(columns.indexOf(PROPORTION), "count");
    List<Row> rows =
        table.rows().stream()
            .map(row -> row.with("count", row.number(PROPORTION)).with(PROPORTION, Double.NaN))
            .toList();
    return new Table(table.name(), columns, rows, table.location());
  }
}
