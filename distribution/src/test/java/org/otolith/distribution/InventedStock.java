package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.data.StockData;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.model.Quantity;
import org.otolith.api.result.Estimate;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.api.run.Evaluation;
import org.otolith.api.run.Fit;
import org.otolith.api.run.FitOptions;
import org.otolith.api.run.Specification;
import org.otolith.platform.model.Models;
import org.otolith.platform.testkit.TestPlugins;

/** A small stock of eight ages over 25 years, with a fishery and a survey, and models of it. */
final class InventedStock {
  static final int FIRST = 2001;
  static final int LAST = 2025;
  static final Models MODELS = TestPlugins.onClassPath().models();

  /** The model that is fitted; {@link #TRUTH} fixes what it estimates. */
  private static final String MODEL =
      """
      format: 1
      population:
        type: age-structured
        initial_abundance: earlier-recruits
        recruitment: {type: mean, sd: 0.5}
      fleets:
        fishery:
          fishing: free
          selectivity: logistic
          catch: {unit: weight, sd: 0.02}
          age_comp: {}
        survey:
          timing: 0.5
          selectivity: logistic
          index: {unit: numbers, sd: 0.05}
          age_comp: {}
      """;

  private static final String TRUTH =
      """
      population.recruitment.median: 1000
      fleets.fishery.fishing.intensity: {value: 0.3, varies: {type: deviations, sd: 0.3}}
      fleets.fishery.selectivity: {type: logistic, midpoint: 3.5, slope: 2}
      fleets.survey.selectivity: {type: logistic, midpoint: 2, slope: 1.5}
      fleets.survey.index.catchability: 0.01
      """;

  private InventedStock() {}

  /** Returns the design, whose observations are placeholders. */
  static StockData design(int firstAge) {
    List<Row> biology = new ArrayList<>();
    List<Row> ages = new ArrayList<>();
    for (int age = firstAge; age < firstAge + 8; age++) {
      int rank = age - firstAge;
      double length = length(rank);
      biology.add(
          Row.of(
              "age",
              age,
              "weight",
              1e-5 * Math.pow(length, 3),
              "maturity",
              Math.min(1, rank / 4.0),
              "m",
              0.25,
              "length",
              length,
              "lamprey",
              0.01 * rank));
    }
    for (Row sample : yearly("n", 2000, "fishery", "survey")) {
      biology.forEach(
          row -> ages.add(sample.with("age", row.number("age")).with("proportion", 0.125)));
    }
    return StockData.of(
        List.of(
            table("biology", biology),
            table("age_comp", ages),
            table("catch", yearly("catch", 100, "fishery")),
            table("index", yearly("value", 10, "survey"))));
  }

  /** Returns the mean length of the youngest fish for 0, and so on. */
  static double length(int rank) {
    return 60 * (1 - Math.exp(-0.3 * (rank + 1.5)));
  }

  static List<Row> yearly(String column, double value, String... fleets) {
    return IntStream.rangeClosed(FIRST, LAST)
        .boxed()
        .flatMap(
            year ->
                Stream.of(fleets).map(fleet -> Row.of("year", year, "fleet", fleet, column, value)))
        .toList();
  }

  static Table table(String name, List<Row> rows) {
    return new Table(
        name,
        rows.stream().flatMap(row -> row.cells().keySet().stream()).distinct().toList(),
        rows);
  }

  /** Returns data with each row of a table replaced by any number of others. */
  static StockData edit(StockData data, TableLayout layout, Function<Row, Stream<Row>> change) {
    return data.with(
        table(layout.name(), data.table(layout).rows().stream().flatMap(change).toList()));
  }

  /** Returns data without the observations that pass a test. */
  static StockData without(StockData data, Predicate<Row> test) {
    StockData rest = data;
    for (TableLayout layout : TableLayout.OBSERVATIONS) {
      if (!data.table(layout).rows().isEmpty()) {
        rest = rest.with(data.table(layout).filter(test.negate()));
      }
    }
    return rest;
  }

  /** Returns the model to fit, with a line of {@code key: value} for each change. */
  static Specification model(StockData data, String changes) {
    return changed(MODELS.parse(MODEL, data), changes);
  }

  static Specification truth(StockData design, String changes) {
    return model(design, TRUTH + changes);
  }

  static Specification changed(Specification model, String changes) {
    Specification result = model;
    for (String line : changes.lines().toList()) {
      String[] parts = line.split(": ", 2);
      result = result.with(parts[0], parts[1]);
    }
    return result;
  }

  static Evaluation draw(Specification truth) {
    return truth.drawProcesses(Map.of(), new SplittableRandom(1));
  }

  static StockData observe(Evaluation truth) {
    return truth.simulate(new SplittableRandom(2));
  }

  /** Fits a model, which must converge. */
  static Fit fit(Specification model) {
    Fit fit = MODELS.fit(model, FitOptions.labelled("test"));
    assertThat(fit.result().convergence().converged())
        .as("%s", fit.result().convergence())
        .isTrue();
    return fit;
  }

  /**
   * Asserts a fit whose spawning biomass is, in every year, within 4 SE of the truth and precise.
   */
  static FitResult assertRecovers(Evaluation truth, Specification model) {
    FitResult fit = fit(model).result();
    for (Estimate estimate : fit.totals(Quantity.SSB)) {
      double cv = estimate.se() / estimate.value();
      assertThat(cv).as("the CV in %s", estimate.cell().year()).isBetween(0.0, 0.25);
      assertThat(Math.log(estimate.value() / value(truth, Quantity.SSB, estimate.cell())))
          .as("the error in %s", estimate.cell().year())
          .isCloseTo(0, within(4 * cv));
    }
    return fit;
  }

  static double value(Evaluation model, String quantity, Cell cell) {
    return value(model.estimates(), quantity, cell);
  }

  static double value(List<Estimate> estimates, String quantity, Cell cell) {
    return estimates.stream()
        .filter(each -> each.quantity().id().equals(quantity) && each.cell().equals(cell))
        .findFirst()
        .orElseThrow(() -> new AssertionError("no " + cell.label(quantity)))
        .value();
  }

  static ParameterEstimate parameter(FitResult fit, String label) {
    return fit.parameters().stream()
        .filter(each -> each.label().equals(label))
        .findFirst()
        .orElseThrow(() -> new AssertionError("no " + label));
  }
}
