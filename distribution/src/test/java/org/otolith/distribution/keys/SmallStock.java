package org.otolith.distribution.keys;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.otolith.api.data.Row;
import org.otolith.api.data.StockData;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;

/**
 * Made-up tables of six years, five ages and five length classes, with every column that a key can
 * choose. No two columns agree, so that each choice shows.
 */
final class SmallStock {
  private final Map<String, List<Row>> tables = new LinkedHashMap<>();
  private final RandomGenerator random = new SplittableRandom(1);
  private final List<String> sexes;

  private SmallStock(boolean twoSexes) {
    sexes = twoSexes ? List.of("female", "male") : List.of("");
  }

  /**
   * Returns the tables.
   *
   * @param awkward whether catches and indices are by age, and a year lacks its catch, another its
   *     effort, a sample the fish of one class, and an age its weight
   */
  static StockData of(boolean twoSexes, boolean awkward) {
    SmallStock stock = new SmallStock(twoSexes);
    stock.biology();
    if (awkward) {
      stock.add("biology", Row.of("year", 2003, "age", 3, "weight", 0));
    }
    for (String fleet : List.of("fishery", "survey", "other")) {
      for (int year = 2001; year <= 2006; year++) {
        stock.observe(
            Row.of("year", year, "fleet", fleet, "gear", year < 2006 ? "old" : "new")
                .with("kit", year < 2004 ? "old" : "new"),
            awkward);
      }
    }
    for (int year = 1999; year <= 2006; year++) {
      stock.add("covariates", Row.of("year", year, "one", Math.sin(year), "two", Math.cos(year)));
    }
    List<Table> tables = new ArrayList<>();
    stock.tables.forEach(
        (name, rows) ->
            tables.add(
                new Table(
                    name,
                    rows.stream().flatMap(row -> row.cells().keySet().stream()).distinct().toList(),
                    rows)));
    return StockData.of(tables);
  }

  /**
   * Returns the tables with a column of biology by year, and a year without catches or index
   * values.
   */
  static StockData withYearlyRates() {
    StockData data = of(false, false);
    for (TableLayout layout : List.of(TableLayout.BIOLOGY, TableLayout.BIOLOGY_BY_LENGTH)) {
      List<Row> rows = new ArrayList<>();
      for (int year = 2001; year <= 2006; year++) {
        for (Row row : data.table(layout).rows()) {
          rows.add(
              row.with("year", year).with("rate", row.number("rate") * (1 + 0.1 * Math.sin(year))));
        }
      }
      data = data.with(new Table(layout.name(), List.copyOf(rows.get(0).cells().keySet()), rows));
    }
    for (TableLayout layout : List.of(TableLayout.CATCH, TableLayout.INDEX)) {
      Table table = data.table(layout);
      data =
          data.with(
              table.withRows(
                  table.rows().stream()
                      .map(
                          row ->
                              row.year() == 2003
                                  ? row.with(layout.values().get(0), Double.NaN)
                                  : row)
                      .toList()));
    }
    return data;
  }

  private void biology() {
    for (int bin = 1; bin <= 5; bin++) {
      Row row = Row.of("weight", near(bin), "catch_weight", near(bin), "maturity", near(bin / 7.0));
      row = row.with("fecundity", near(bin * bin)).with("m", near(0.2));
      row = row.with("share", near(0.5)).with("rate", near(0.1));
      add("biology", row.with("age", bin).with("length", near(10 * bin + 5)));
      add("biology_by_length", row.with("length", 10 * bin).with("weight", near(bin)));
      add("ageing_error", Row.of("age", bin, "read_age", bin, "proportion", 0.8));
      add("ageing_error", Row.of("age", bin, "read_age", bin % 5 + 1, "proportion", 0.2));
      add("growth_increments", Row.of("length", near(8 * bin), "increment", near(9 - bin)));
      add(
          "tag_recaptures",
          Row.of(
              "year",
              2001 + bin,
              "release_year",
              2000 + bin,
              "release_age",
              3,
              "released",
              9,
              "scanned",
              9,
              "recaptured",
              bin,
              "type",
              1 + bin % 2));
      for (String component : List.of("north", "middle", "south")) {
        for (int period = 1; period <= 2; period++) {
          add(
              "spawning_components",
              Row.of(
                  "year",
                  2001 + bin,
                  "component",
                  component,
                  "period",
                  period,
                  "value",
                  bin + period));
        }
      }
      add("stocking", Row.of("year", 2000 + bin, "number", near(30)));
      add(
          "growth_matrix",
          Row.of("length", 10 * bin, "next_length", 10 * Math.min(5, bin + 1), "proportion", 1));
      add("prerecruit_sizes", Row.of("length", bin, "proportion", 0.2));
    }
  }

  private void observe(Row head, boolean awkward) {
    if (!awkward || head.year() != 2005) {
      add("effort", head.with("effort", near(10)));
    }
    Row sample = head.with("n", Math.rint(near(150))).with("trips", near(9)).with("ess", near(40));
    for (String sex : sexes) {
      for (int age = 1; age <= (awkward ? 4 : 1); age++) {
        Row row =
            sexed(awkward ? head.with("age", age) : head, sex)
                .with("cv", near(0.2))
                .with("trust", 0.1 * age + 0.01 * (head.year() % 7));
        add("index", row.with("value", near(5)));
        if (!awkward || head.year() != 2003) {
          add("catch", row.with("catch", near(100)));
        }
      }
      for (int bin = 1; bin <= 4; bin++) {
        double count = awkward && bin == 2 && head.year() == 2002 ? 0 : Math.rint(near(20));
        add("age_comp", sexed(sample, sex).with("age", bin).with("count", count));
        add("length_comp", sexed(sample, sex).with("length", 10 * bin).with("count", count));
      }
    }
  }

  private static Row sexed(Row row, String sex) {
    return sex.isEmpty() ? row : row.with("sex", sex);
  }

  private double near(double value) {
    return value * random.nextDouble(0.8, 1.2);
  }

  private void add(String table, Row row) {
    tables.computeIfAbsent(table, name -> new ArrayList<>()).add(row);
  }
}
