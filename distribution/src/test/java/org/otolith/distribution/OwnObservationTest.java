package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.api.population.Observation;
import org.otolith.api.result.DataUse;
import org.otolith.api.result.Estimate;
import org.otolith.api.result.FitResult;
import org.otolith.api.run.FitOptions;
import org.otolith.platform.run.Job;
import org.otolith.platform.run.Otolith;
import org.otolith.platform.run.RunRequest;

/** A third party's jar brings a table and a kind of observation, which then work as ours do. */
class OwnObservationTest {
  /** Log egg production, of either sign, is normal about the log of a multiple of the spawners. */
  private static final String EGGS =
      """
      static final TableLayout EGGS =
          TableLayout.of("eggs", "year cruise", "log_eggs", "").withTexts("cruise").withNegatives();
      public List<TableLayout> tables(Settings settings) { return List.of(EGGS); }
      public void fit(ModelContext context, Settings settings, Fish fish) {
        Real rate = context.parameter(settings, "rate", Parameter.positive(1e-6));
        for (Row row : context.data().table(EGGS).rows()) {
          Real mean = fish.ssb(row.year()).times(rate).log();
          Real term = Real.of(row.number("log_eggs")).normalNll(mean, Real.of(0.1));
          context.observe("eggs", row, term, "log_eggs", r -> mean.value() + 0.1 * r.nextGaussian());
        }
      }
      """;

  private static final String RATE = "population.observations.eggs.rate";

  @TempDir private static Path work;
  private static Otolith otolith;
  private static Path model;
  private static FitResult fit;

  @BeforeAll
  static void simulateAndFit() throws IOException {
    Path plugins = work.resolve("plugins");
    TestBundle.of(
            "eggs",
            Observation.class,
            "egg-survey",
            "Option.parameter(\"rate\", \"Per spawner.\")",
            EGGS)
        .writeTo(plugins);
    otolith = Otolith.start(Product.HOME, plugins);

    Path design = SurveyedStock.write(work.resolve("design"), 0.2, 100);
    StringBuilder eggs = new StringBuilder("year,cruise,log_eggs\n");
    for (int year = SurveyedStock.FIRST; year <= SurveyedStock.LAST; year++) {
      eggs.append(year + ",007,0\n");
    }
    Files.writeString(design.resolve("eggs.csv"), eggs);
    model = work.resolve("model.yaml");
    Files.writeString(
        model,
        Files.readString(SurveyedStock.MODEL)
            .replace(
                "population:\n", "data: stock\npopulation:\n  observations: {eggs: egg-survey}\n"));
    otolith.run(
        RunRequest.of("simulate", model)
            .withData(design)
            .withOption("no_fit", "true")
            .withOption("processes", "draw")
            .withOut(work.resolve("stock")));
    fit =
        otolith
            .run(RunRequest.of("fit", model).withOut(work.resolve("fit")))
            .result()
            .fit()
            .orElseThrow();
  }

  @AfterAll
  static void stop() {
    otolith.close();
  }

  @Test
  void itsSimulatedTableIsFittedAndItsTruthIsFound() {
    List<Map<String, String>> rows = Results.readCsv(work.resolve("stock/eggs.csv"));
    assertThat(rows).hasSize(25).allMatch(row -> row.get("cruise").equals("007"));
    assertThat(fit.convergence().converged()).isTrue();
    assertThat(fit.dataUse()).contains(new DataUse("eggs", 25, 25, Map.of()));
    assertThat(fit.provenance().dataHashes()).containsKey("eggs.csv");
    assertThat(fit.assumptions()).noneMatch(each -> each.message().contains("eggs"));

    double rate = fit.point().get(RATE);
    double term = 0;
    for (Estimate ssb : fit.totals("ssb")) {
      int index = ssb.cell().year() - SurveyedStock.FIRST;
      if (index < rows.size()) {
        double z =
            (Results.number(rows.get(index), "log_eggs") - rate - Math.log(ssb.value())) / 0.1;
        term += z * z / 2 + Math.log(0.1 * Math.sqrt(2 * Math.PI));
      }
    }
    assertThat(fit.components().get("eggs")).isCloseTo(term, within(1e-6));
    assertThat(fit.parameters())
        .filteredOn(each -> each.name().equals(RATE))
        .singleElement()
        .satisfies(each -> assertThat(rate).isCloseTo(Math.log(1e-6), within(3 * each.linkSe())));
  }

  @Test
  void aPeelLeavesOutItsLaterRowsWithoutAWarning() {
    try (Job job = otolith.open(RunRequest.of("fit", model))) {
      FitResult peel =
          job.run()
              .fit(job.run().model().with("last_year", "2021"), FitOptions.labelled("peel"))
              .result();
      assertThat(peel.dataUse())
          .contains(new DataUse("eggs", 25, 22, Map.of("outside the model's years", 3)));
      assertThat(peel.warnings()).noneMatch(warning -> warning.contains("eggs"));
    }
  }

  @Test
  void aRunIsReopenedFromItsOwnFolder() {
    assertThat(work.resolve("fit/saved/data/eggs.csv")).exists();
    try (Job job = otolith.open(RunRequest.of("fit", model))) {
      FitResult again = job.run().reopen(work.resolve("fit")).result();
      assertThat(again.objective()).isCloseTo(fit.objective(), within(1e-7));
      assertThat(again.dataUse()).isEqualTo(fit.dataUse());
    }
  }

  @Test
  void aStockWithoutItsTableIsWarnedOf() throws IOException {
    Path lacking = SurveyedStock.write(work.resolve("lacking"), 0.2, 100);
    try (Job job = otolith.open(RunRequest.of("fit", model).withData(lacking))) {
      assertThat(job.run().model().evaluate(Map.of()).warnings())
          .anyMatch(warning -> warning.contains("The table eggs is not among the data"));
    }
  }
}
