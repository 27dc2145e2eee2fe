package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.api.data.Cell;
import org.otolith.api.data.StockData;
import org.otolith.api.input.InputException;
import org.otolith.api.result.Estimate;
import org.otolith.api.run.Evaluation;
import org.otolith.api.run.Fit;
import org.otolith.api.run.Specification;

/** The key {@code means}: its values, and standard errors found in other ways. */
class WindowMeansTest {
  private static final StockData DATA =
      InventedStock.observe(InventedStock.draw(InventedStock.truth(InventedStock.design(1), "")));
  private static final String MEAN =
      "means.recent: {quantity: fishing_mortality, bins: [3, 5], last: 4}\n";

  private static Specification model(String changes) {
    return InventedStock.model(DATA, "last_year: 2008\n" + changes);
  }

  /** Averages the cells of the window by hand. */
  private static double byHand(List<Estimate> estimates, ToDoubleFunction<Estimate> number) {
    double sum = 0;
    for (int year = 2005; year <= 2008; year++) {
      for (int age = 3; age <= 5; age++) {
        Cell cell = Cell.ofYear(year).withBin(age);
        sum +=
            estimates.stream()
                .filter(each -> each.quantity().id().equals("fishing_mortality"))
                .filter(each -> each.cell().equals(cell))
                .mapToDouble(number)
                .sum();
      }
    }
    return sum / 12;
  }

  @Test
  void theStandardErrorIsThatOfAHessianByFiniteDifferences() {
    Fit fit = InventedStock.fit(model(MEAN));
    Estimate mean = fit.result().estimates("recent").get(0);
    assertThat(mean.value())
        .isCloseTo(byHand(fit.result().estimates(), Estimate::value), withinPercentage(1e-10));
    assertThat(mean.quantity().label()).endsWith("averaged over ages 3 to 5, 2005 to 2008");

    Specification plain = model("");
    Map<String, Double> optimum = fit.result().point();
    List<String> labels = List.copyOf(optimum.keySet());
    int n = labels.size();
    double h = 1e-4;
    double[] slope = new double[n];
    double[] up = new double[n];
    double[] down = new double[n];
    for (int i = 0; i < n; i++) {
      Evaluation above = moved(plain, optimum, h, labels.get(i));
      Evaluation below = moved(plain, optimum, -h, labels.get(i));
      double rise =
          byHand(above.estimates(), Estimate::value) - byHand(below.estimates(), Estimate::value);
      slope[i] = rise / (2 * h);
      up[i] = objective(above);
      down[i] = objective(below);
    }
    double centre = objective(plain.evaluate(optimum));
    double[][] hessian = new double[n][n];
    for (int i = 0; i < n; i++) {
      hessian[i][i] = (up[i] - 2 * centre + down[i]) / (h * h);
      for (int j = 0; j < i; j++) {
        double both =
            objective(moved(plain, optimum, h, labels.get(i), labels.get(j)))
                + objective(moved(plain, optimum, -h, labels.get(i), labels.get(j)));
        hessian[i][j] = (both - up[i] - down[i] - up[j] - down[j] + 2 * centre) / (2 * h * h);
        hessian[j][i] = hessian[i][j];
      }
    }
    RealVector g = new ArrayRealVector(slope);
    RealVector solved =
        new LUDecomposition(MatrixUtils.createRealMatrix(hessian)).getSolver().solve(g);
    assertThat(mean.se()).isCloseTo(Math.sqrt(g.dotProduct(solved)), withinPercentage(0.5));

    double independent = Math.sqrt(byHand(fit.result().estimates(), e -> e.se() * e.se()) / 12);
    assertThat(mean.se()).as("the cells are correlated").isGreaterThan(2 * independent);
  }

  @Test
  void withIntegratedStatesItIsTheSpreadOfDraws() {
    Specification model =
        model(
            MEAN
                + "process_errors: integrate\n"
                + "fleets.fishery.fishing.intensity: {varies: {type: random-walk, sd: 0.3}}");
    Fit fit = InventedStock.fit(model);
    SplittableRandom random = new SplittableRandom(1);
    double[] drawn =
        DoubleStream.generate(
                () -> byHand(model.evaluate(fit.draw(random)).estimates(), Estimate::value))
            .limit(800)
            .toArray();
    // The SD of 800 draws has a standard error of 2.5%.
    assertThat(fit.result().estimates("recent").get(0).se())
        .isCloseTo(Math.sqrt(StatUtils.variance(drawn)), withinPercentage(7.5));
  }

  @Test
  void aWindowThatTheModelCutsShortIsWarnedOf() {
    Evaluation model =
        model(
                """
                means.part: {quantity: ssb, years: [2007, 2012]}
                means.none: {quantity: ssb, years: [2010, 2012]}
                means.gear: {quantity: selectivity, fleet: survey, bins: [2, 2]}
                """)
            .evaluate(Map.of());
    double both =
        InventedStock.value(model, "ssb", Cell.ofYear(2007))
            + InventedStock.value(model, "ssb", Cell.ofYear(2008));
    assertThat(InventedStock.value(model, "part", Cell.ALL)).isEqualTo(both / 2);
    assertThat(InventedStock.value(model, "gear", Cell.ALL))
        .isEqualTo(
            InventedStock.value(model, "selectivity", Cell.ALL.withFleet("survey").withBin(2)));
    assertThat(model.estimates()).noneMatch(each -> each.quantity().id().equals("none"));
    assertThat(model.warnings())
        .anyMatch(each -> each.contains("means.part is of the 2 of the years 2007 to 2012"))
        .anyMatch(each -> each.contains("means.none is left out"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          means.a: {quantity: sbb}                            | but the model has
          means.ssb: {quantity: fbar}                         | needs another name
          means.a: {quantity: selectivity}                    | choose among fishery, survey
          means.a: {quantity: ssb, fleet: survey}             | does not differ by fleet
          means.a: {quantity: ssb, sex: female}               | does not differ by sex
          means.a: {quantity: ssb, bins: [1, 2]}              | is not by age or length
          means.a: {quantity: numbers, bins: [3, 12]}         | must begin and end with one of
          means.a: {quantity: ssb, years: [2005, 2002]}       | must be [first, last]
          means.a: {quantity: ssb, years: [2002, 2005], last: 2} | give one of them
          """)
  void aMeanThatCannotBeMadeIsRefused(String setting, String cause) {
    assertThatThrownBy(() -> model(setting).evaluate(Map.of()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  private static Evaluation moved(
      Specification model, Map<String, Double> point, double step, String... labels) {
    Map<String, Double> other = new HashMap<>(point);
    for (String label : labels) {
      other.merge(label, step, Double::sum);
    }
    return model.evaluate(other);
  }

  private static double objective(Evaluation model) {
    return model.components().values().stream().mapToDouble(Double::doubleValue).sum();
  }
}
