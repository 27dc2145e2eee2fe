package org.otolith.bundles.mse.input;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.data.Row;
import org.otolith.api.data.StockData;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.data.Years;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.input.Problem;

/** The columns of a CSV of draws, checked against the stock that they are said to describe. */
final class DrawsColumns {
  private static final int MOST_PROBLEMS = 20;

  final Years years;
  final AgeBiology biology;
  final List<String> recruits;
  final List<String> maleShares;

  /** From the parents of the first recruits on. Those before the first year may be absent. */
  final List<String> spawners;

  /** Each by sex. */
  final List<String> naturalMortality;

  final List<String> intensity;
  final List<List<String>> numbers = new ArrayList<>();

  /** One for each age; empty if selectivity is a gamma curve. */
  final List<String> selectivity;

  private final Table table;
  private final Location header;
  private final List<Problem> problems = new ArrayList<>();

  DrawsColumns(Table table, StockData data) {
    this.table = table;
    header = new Location(table.location().file(), 1);
    int[] recruited =
        matching("recruitment_[0-9]{1,4}").stream()
            .mapToInt(name -> Integer.parseInt(name.substring(name.indexOf('_') + 1)))
            .sorted()
            .toArray();
    if (recruited.length == 0 || table.rows().isEmpty()) {
      throw new InputException(
          header,
          recruited.length == 0
              ? "this is not a table of draws: it has no columns such as recruitment_2015"
              : "there are no draws");
    }
    years = new Years(recruited[0], recruited[recruited.length - 1]);
    List<String> sexes =
        matching("n_(fe)?male_.*").isEmpty() ? List.of() : List.of("female", "male");
    biology = AgeBiology.of(data.table(TableLayout.BIOLOGY), sexes, years.last());
    List<String> tags = sexes.isEmpty() ? List.of("") : List.of("_female", "_male");
    int lag = biology.ages().get(0).intValue();
    recruits = years.stream().mapToObj(year -> "recruitment_" + year).toList();
    spawners =
        IntStream.rangeClosed(years.first() - lag, years.last())
            .mapToObj(year -> "ssb_" + year)
            .toList();
    maleShares = sexes.isEmpty() ? List.of() : matching("f_ratio_[0-9]+");
    naturalMortality = tags.stream().map(tag -> "m" + tag).toList();
    intensity = tags.stream().map(tag -> "f" + tag + "_" + years.last()).toList();
    tags.forEach(tag -> numbers.add(byAge("n" + tag + "_")));
    selectivity = matching("sel_[0-9]+").isEmpty() ? List.of() : byAge("sel_");

    List<String> amounts = new ArrayList<>(selectivity);
    numbers.forEach(amounts::addAll);
    amounts.addAll(intensity);
    amounts.addAll(spawners.subList(lag, spawners.size()));
    spawners.subList(0, lag).stream().filter(table.columns()::contains).forEach(amounts::add);
    List<String> positive = Stream.concat(naturalMortality.stream(), recruits.stream()).toList();
    List<String> curve = selectivity.isEmpty() ? List.of("sel_alpha", "sel_beta") : List.of();
    checkFrame(Stream.of(amounts, positive, curve).flatMap(List::stream).toList(), data);
    InputException.throwIfAny(problems);
    check(amounts, 0, Double.MAX_VALUE, "a number that is not negative");
    check(positive, Double.MIN_VALUE, Double.MAX_VALUE, "a number above 0");
    check(curve, -1000, 1000, "a number from -1000 to 1000");
    check(maleShares, 0, Math.nextDown(1.0), "a share from 0 to below 1");
    InputException.throwIfAny(problems);
  }

  private void checkFrame(List<String> needed, StockData data) {
    List<String> missing = needed.stream().filter(name -> !table.columns().contains(name)).toList();
    String ages =
        "the data's ages are "
            + Row.format(biology.ages().get(0))
            + " to "
            + Row.format(biology.ages().get(biology.ages().size() - 1));
    if (!missing.isEmpty()) {
      boolean byAge = missing.stream().anyMatch(name -> name.startsWith("n_"));
      problems.add(
          header.problem(
              "the draws lack the columns "
                  + String.join(", ", missing)
                  + (byAge ? "; " + ages : "")));
    }
    List<String> extra =
        matching("(n|n_female|n_male|sel)_[0-9]+").stream()
            .filter(name -> !needed.contains(name))
            .toList();
    if (!extra.isEmpty()) {
      problems.add(
          header.problem(
              "the draws do not fit the data: they have "
                  + String.join(", ", extra)
                  + ", but "
                  + ages));
    }
    data.years()
        .filter(observed -> observed.last() != years.last())
        .ifPresent(
            observed ->
                problems.add(
                    header.problem(
                        "the draws do not fit the data: they end in "
                            + years.last()
                            + ", and the data in "
                            + observed.last())));
  }

  private void check(List<String> columns, double lowest, double highest, String wanted) {
    for (Row row : table.rows()) {
      for (String column : columns) {
        boolean sound =
            row.cells().get(column) instanceof Double value && value >= lowest && value <= highest;
        if (!sound && problems.size() < MOST_PROBLEMS) {
          problems.add(
              row.location()
                  .problem(
                      column
                          + " must be "
                          + wanted
                          + ", not "
                          + (row.has(column) ? "'" + row.text(column) + "'" : "empty")));
        }
      }
    }
  }

  private List<String> byAge(String prefix) {
    return biology.ages().stream().map(age -> prefix + Row.format(age)).toList();
  }

  private List<String> matching(String pattern) {
    return table.columns().stream().filter(Pattern.compile(pattern).asMatchPredicate()).toList();
  }
}
