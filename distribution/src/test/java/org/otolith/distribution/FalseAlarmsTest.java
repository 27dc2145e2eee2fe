package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.api.result.Check.Status;
import org.otolith.distribution.AlarmRecords.Tally;
import org.otolith.platform.run.Job;

/** Counts how often the checks speak of right models, and of wrong ones. */
class FalseAlarmsTest {
  @TempDir Path folder;

  private Tally tally(String name, int stocks, AlarmRecords.Column column) throws IOException {
    AlarmRecords records = new AlarmRecords(folder);
    AlarmCase alarms = AlarmCase.named(name);
    records.measure(alarms, stocks, List.of(column.commands()));
    return records.tally(alarms, column);
  }

  @Test
  void aRightModelOfNoisyDataDoesNotFail() throws IOException {
    Tally tally = tally("surveyed-noisily-penalised-right", 4, AlarmRecords.ANY);
    assertThat(tally.stocks()).isEqualTo(4);
    assertThat(tally.failed()).isZero();
  }

  @Test
  void aPenalisedFitIsToldOfItsSmallSdAndItsDataAreNotBlamed() throws IOException {
    String name = "example-penalised-right";
    assertThat(tally(name, 1, AlarmRecords.RESIDUALS)).isEqualTo(new Tally(1, 0, 0));
    assertThat(tally(name, 1, AlarmRecords.SPREADS)).isEqualTo(new Tally(1, 1, 0));
    assertThat(folder.resolve(name).resolve("0-residuals.json"))
        .content()
        .contains("underestimates sigma", "process_errors: integrate");
  }

  @Test
  void noisyCatchesAreNotBlamedForAPenalisedSd() throws IOException {
    String name = "michigan-penalised-noisy";
    assertThat(tally(name, 1, AlarmRecords.RESIDUALS)).isEqualTo(new Tally(1, 0, 0));
    assertThat(
            Results.readJson(folder.resolve(name).resolve("0-residuals.json"))
                .get("values")
                .get("sdnr")
                .get("fleets.gill.catch")
                .asDouble())
        .as("the penalised fit's own SDNR, whose limit is 1.33")
        .isGreaterThan(1.4);
  }

  @Test
  void aSlopeIsNotLeftAtAKnifeEdgeThatAJitterWouldBeat() throws IOException {
    AlarmCase noisy = AlarmCase.named("michigan-penalised-noisy");
    try (Job job = Product.open(noisy.request(folder))) {
      CheckedStocks.Fitted stock = noisy.stocks(job.run()).fit(4);
      assertThat(stock.run().fit().result().parameters())
          .filteredOn(each -> each.label().equals("fleets.trap.selectivity.slope"))
          .singleElement()
          .matches(slope -> !slope.atBound());
      assertThat(stock.check("jitter").checks()).noneMatch(each -> each.status() == Status.FAIL);
    }
  }

  @Test
  void hiddenCatchRisingMortalityAndAMissedDomeFail() throws IOException {
    for (String fault : List.of("catch-hidden", "m-rises", "domed")) {
      assertThat(tally("surveyed-penalised-" + fault, 1, AlarmRecords.ANY).failed()).isOne();
    }
  }

  /** Writes table.md in the folder that the property names, and takes up what that holds. */
  @Test
  @EnabledIfSystemProperty(
      named = "otolith.alarms",
      matches = ".+",
      disabledReason = "runs with -Dotolith.alarms=FOLDER")
  void theWholeTable() throws IOException {
    AlarmRecords records = new AlarmRecords(Path.of(System.getProperty("otolith.alarms")));
    String commands =
        System.getProperty("otolith.alarms.commands", "residuals,retro,profile,jitter");
    for (AlarmCase each : AlarmCase.all()) {
      if (each.name().matches(System.getProperty("otolith.alarms.cases", ".*"))) {
        records.measure(
            each, Integer.getInteger("otolith.alarms.stocks", 100), List.of(commands.split(",")));
      }
    }
    Files.writeString(records.folder().resolve("table.md"), records.table());
    for (AlarmCase each : AlarmCase.all()) {
      for (AlarmRecords.Column column : AlarmRecords.COLUMNS) {
        Tally tally = records.tally(each, column);
        // Some of 100 stocks may not converge.
        if (each.isRight() && tally.stocks() >= 90 && !column.equals(AlarmRecords.ANY)) {
          assertThat(tally.failed())
              .as("%s of %s", column.title(), each.name())
              .isLessThanOrEqualTo(tally.stocks() / 20);
        }
      }
    }
  }
}
