package org.otolith.bundles.prepare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.platform.input.settings.Document;
import org.otolith.platform.input.tables.DataReader;
import org.otolith.platform.input.tables.TableWriter;

class ExampleTest {
  static final Path EXAMPLE =
      Path.of(System.getProperty("otolith.checkout"), "examples", "prepare");

  private final Prepared prepared = Prepared.of(Document.read(EXAMPLE.resolve("prepare.yaml")));

  @TempDir Path folder;

  @Test
  void theRecordsAreTheSimulators() throws IOException {
    SimulatedRecords.main(new String[] {folder.toString()});
    for (String name : List.of("fish", "yield", "radii", "densities", "stations")) {
      assertThat(EXAMPLE.resolve(name + ".csv"))
          .hasSameTextualContentAs(folder.resolve(name + ".csv"));
    }
  }

  @Test
  void recoversWhatWasSimulated() {
    for (Row row : prepared.rows("biology")) {
      double age = row.number("age");
      if (age < 7) {
        assertThat(row.number("length"))
            .isCloseTo(SimulatedRecords.meanLength(age), withinPercentage(5));
        // Lengths are lognormal, with an SD of 0.07: hardly a fish of age 2 is above 250, most of 4
        // are.
        assertThat(row.number("maturity")).isBetween(age >= 4 ? 0.9 : 0, age == 2 ? 0.1 : 1);
      }
    }
    assertThat(prepared.column("length_weight", "b"))
        .containsExactly(new double[] {3, 3}, within(0.1));
    assertThat(Arrays.stream(prepared.column("index", "value")).average().orElseThrow())
        .isCloseTo(SimulatedRecords.CISCO_PER_HECTARE * 50_000, withinPercentage(12));
    for (Row row : prepared.rows("back_calculated_means").subList(0, 4)) {
      // With 40 fish, a / b has a standard error near 10 mm, of which 1 - r / R reaches a length.
      double truth = SimulatedRecords.meanLength(row.number("age"));
      double error = Math.hypot(10 * (1 - truth / 300), 0.07 * truth / Math.sqrt(row.number("n")));
      assertThat(row.number("mean_length")).isCloseTo(truth, within(3 * error));
    }
  }

  @Test
  void itsTablesAreAStock() throws IOException {
    for (Table table : prepared.result().tables()) {
      TableWriter.write(table, folder.resolve(table.name() + ".csv"));
    }
    assertThat(DataReader.read(folder).notes()).isEmpty();
    assertThat(DataReader.read(folder).tables())
        .containsOnlyKeys(
            "catch",
            "index",
            "age_comp",
            "length_comp",
            "biology",
            "biology_by_length",
            "growth_increments");
  }
}
