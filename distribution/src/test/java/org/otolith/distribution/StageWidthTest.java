package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.api.math.Real;
import org.otolith.platform.engine.tape.StageLoad;
import org.otolith.platform.model.ModelSpecification;
import org.otolith.platform.model.build.Ledger;
import org.otolith.platform.model.fit.RecordedModel;
import org.otolith.platform.run.Job;
import org.otolith.platform.run.RunRequest;

/** Integrating a model's states costs the square of its widest stage, or more. */
class StageWidthTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "cisco/scaa.yaml, 30",
    "cisco/scsa.yaml, 55",
    "snapper/model.yaml, 25",
    "whitefish/sca.yaml, 25",
    "whitefish/ssm.yaml, 75"
  })
  void aStageHoldsLittleMoreThanOneYearsNumbersAndStates(String example, int widest) {
    RunRequest request =
        RunRequest.of("fit", Product.example(example)).withSet("process_errors", "integrate");
    try (Job job = Product.open(request)) {
      RecordedModel model =
          new RecordedModel(((ModelSpecification) job.run().model()).blueprint(), Map.of());
      List<Real> reported =
          model.assembly().ledger().derived().stream().map(Ledger.Derived::value).toList();
      assertThat(StageLoad.of(model.tape()).width()).isBetween(1, widest);
      assertThat(StageLoad.of(model.tapeOf(reported)).width()).isBetween(1, widest);
    }
  }

  @Test
  void aModelTooWideIsRefusedBeforeItsSearch() throws IOException {
    StringBuilder biology = new StringBuilder("age,weight,maturity,m\n");
    for (int age = 1; age <= 100; age++) {
      biology.append(age).append(",1,1,0.05\n");
    }
    StringBuilder catches = new StringBuilder("year,fleet,catch\n");
    StringBuilder model =
        new StringBuilder(
            "format: 1\nprocess_errors: integrate\npopulation: {type: age-structured}\nfleets:\n");
    for (int fleet = 0; fleet < 40; fleet++) {
      model.append(
          ("  f%d: {catch: {unit: numbers, sd: 0.1},"
                  + " fishing: {type: free, intensity: {by_bin: true, varies: random-walk}}}\n")
              .formatted(fleet));
      for (int year = 2001; year <= 2004; year++) {
        catches.append("%d,f%d,100\n".formatted(year, fleet));
      }
    }
    Files.writeString(folder.resolve("biology.csv"), biology);
    Files.writeString(folder.resolve("catch.csv"), catches);
    Path file = Files.writeString(folder.resolve("model.yaml"), model);
    Execution refused = Product.run("fit", file, "--out", folder.resolve("out")).assertStatus(2);
    assertThat(refused.err())
        .contains("model.yaml:2", "too wide to integrate", "in 2002", "process_errors: penalise");
  }
}
