package org.otolith.platform.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.otolith.api.data.Cell;
import org.otolith.api.data.StockData;
import org.otolith.api.data.Years;
import org.otolith.api.model.ProcessModel;
import org.otolith.api.model.Quantity;
import org.otolith.api.population.Population;
import org.otolith.api.result.Estimate;
import org.otolith.api.run.Evaluation;
import org.otolith.api.run.Specification;
import org.otolith.platform.model.Overrides;

/**
 * A process model must record faithfully, report the usual quantities, simulate data that it can
 * read, and offer a {@link Population} that follows the rules which projections rely on.
 */
public abstract class ProcessModelContract extends PluginContract<ProcessModel> {
  static final List<String> TOTALS =
      List.of(
          Quantity.SSB,
          Quantity.RECRUITMENT,
          Quantity.ABUNDANCE,
          Quantity.FBAR,
          Quantity.EXPLOITATION_RATE);

  protected ProcessModelContract() {
    super(ProcessModel.class);
  }

  /** Returns a model file, with its data, whose services are all among {@link #plugins()}. */
  protected abstract Path modelFile();

  @Test
  void describesItsFleets() {
    assertDocumented(plugin().fleetOptions());
  }

  @Test
  void hasExactDerivatives() {
    RecordingCheck.assertExact(model());
  }

  @Test
  void reportsTheStockTotalsOfEveryYear() {
    Specification model = model();
    Evaluation start = model.evaluate(Map.of());
    for (String quantity : TOTALS) {
      assertThat(totals(start, quantity).keySet())
          .as("the years of %s", quantity)
          .containsAll(model.years().stream().boxed().toList());
      assertThat(totals(start, quantity).values())
          .as(quantity)
          .allMatch(value -> value >= 0 && Double.isFinite(value));
    }
  }

  @Test
  void takesAPeel() {
    Specification model = model();
    int last = model.years().last() - 1;
    Evaluation peeled = model.with("last_year", Integer.toString(last)).evaluate(Map.of());
    assertThat(RecordingCheck.objective(peeled)).isFinite();
    assertThat(totals(peeled, Quantity.SSB)).containsKey(last);
  }

  @Test
  void readsTheDataThatItSimulates() {
    Specification model = model();
    StockData drawn = model.evaluate(Map.of()).simulate(new SplittableRandom(1));
    assertThat(RecordingCheck.objective(model.withData(drawn).evaluate(Map.of())))
        .isFinite()
        .isNotEqualTo(RecordingCheck.objective(model.evaluate(Map.of())));
  }

  @Test
  void exposesThePopulationThatItReports() {
    Evaluation start = model().evaluate(Map.of());
    start
        .view(Population.class)
        .ifPresent(population -> assertAgree(population, totals(start, Quantity.SSB)));
  }

  /** Returns whether survival has process error, so that numbers do not follow from mortality. */
  protected boolean hasSurvivalError() {
    return false;
  }

  private void assertAgree(Population population, Map<Integer, Double> reported) {
    Years years = population.years();
    for (int year = years.first(); year <= years.last(); year++) {
      double ssb = 0;
      for (int sex = 0; sex < population.sexCount(); sex++) {
        double[] numbers = population.numbers().at(year, sex);
        double[] fishing = population.fishingMortality(year, sex);
        double[] natural = population.naturalMortality().at(year, sex);
        ssb += population.ssb().of(year, sex, numbers, fishing, natural);
        if (year < years.last() && !hasSurvivalError()) {
          double[] survivors = new double[numbers.length];
          Arrays.setAll(survivors, bin -> numbers[bin] * Math.exp(-fishing[bin] - natural[bin]));
          assertNextYear(population, year + 1, sex, population.advance(sex, survivors));
        }
      }
      assertThat(reported.get(year)).as("ssb in %d", year).isCloseTo(ssb, withinPercentage(1e-6));
    }
  }

  private static void assertNextYear(Population population, int year, int sex, double[] survivors) {
    double recruits = population.recruitment().byYear()[year - population.years().first()];
    for (int bin = 0; bin < survivors.length; bin++) {
      assertThat(population.numbers().at(year, sex)[bin])
          .as("survivors and recruits in %d, bin %d", year, bin)
          .isCloseTo(
              survivors[bin] + recruits * population.recruitShares()[sex][bin],
              withinPercentage(1e-6));
    }
  }

  private Specification model() {
    return plugins().models().load(modelFile(), new Overrides(null, null, null, List.of()));
  }

  private static Map<Integer, Double> totals(Evaluation evaluation, String quantity) {
    Map<Integer, Double> totals = new TreeMap<>();
    for (Estimate estimate : evaluation.estimates()) {
      Integer year = estimate.cell().year();
      if (estimate.quantity().id().equals(quantity)
          && year != null
          && estimate.cell().equals(Cell.ofYear(year))) {
        totals.put(year, estimate.value());
      }
    }
    return totals;
  }
}
