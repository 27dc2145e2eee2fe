package org.otolith.platform.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.otolith.api.data.StockData;
import org.otolith.api.data.Table;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.Parameter;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Observation;
import org.otolith.api.result.DataUse;
import org.otolith.api.run.Evaluation;
import org.otolith.api.run.Specification;

/**
 * A kind of observation must declare its tables, fit their rows with exact derivatives, take a
 * peel, and simulate data that it can read. It is tried on a stock of two sexes and ages 1 to 8 in
 * one area from 2001 to 2010, with a million recruits of each sex and one fishery, {@code trawl}.
 */
public abstract class ObservationContract extends PluginContract<Observation> {
  protected ObservationContract() {
    super(Observation.class);
  }

  /** Returns the data to fit, with something in the last year. */
  protected abstract List<Table> tables();

  @Test
  void hasExactDerivatives() {
    RecordingCheck.assertExact(model());
  }

  @Test
  void declaresItsTablesAndUsesTheirRows() {
    Evaluation start = model().evaluate(Map.of());
    assertThat(RecordingCheck.objective(start)).isFinite();
    for (Table table : tables()) {
      assertThat(start.dataUse())
          .as("the use of %s, which tables(settings) must declare", table.name())
          .filteredOn(use -> use.table().equals(table.name()))
          .singleElement()
          .matches(use -> use.used() > 0, "has rows that are passed to observe or use");
    }
  }

  @Test
  void dependsOnTheFish() {
    assertThat(
            objective(model().withFixed("population.recruits", 2e6).withFixed("population.f", 0.5)))
        .isNotEqualTo(objective(model()));
  }

  @Test
  void takesAPeel() {
    Specification peeled = model().with("last_year", Integer.toString(Bench.YEARS.last() - 1));
    assertThat(objective(peeled)).isFinite();
    assertThat(used(peeled)).as("the rows that a peel fits").isLessThan(used(model()));
  }

  @Test
  void readsTheDataThatItSimulates() {
    Specification model = model();
    StockData drawn = model.evaluate(Map.of()).simulate(new SplittableRandom(1));
    assertThat(objective(model.withData(drawn)))
        .as("the objective of simulated data; give observe a way to draw each row")
        .isFinite()
        .isNotEqualTo(objective(model));
  }

  private static double objective(Specification model) {
    return RecordingCheck.objective(model.evaluate(Map.of()));
  }

  private static int used(Specification model) {
    return model.evaluate(Map.of()).dataUse().stream().mapToInt(DataUse::used).sum();
  }

  private Specification model() {
    List<Option> options =
        List.of(
            Option.service("part", "The observation to test.", Observation.class),
            Option.parameter("recruits", "Of each sex."),
            Option.parameter("f", "Fishing mortality."));
    return new Bench(options, this::build)
        .model(plugins(), "part: " + asYaml(), tables().toArray(Table[]::new));
  }

  private void build(ModelContext context, Settings settings) {
    TestFish fish =
        new TestFish(
            new TestStock(context.years()),
            context.parameter(settings, "recruits", Parameter.positive(1e6)),
            context.parameter(settings, "f", Parameter.positive(0.3)));
    plugin().fit(context, settings.child("part"), fish);
  }
}
