package org.otolith.platform.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.api.data.Table;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.CompositionFit;
import org.otolith.api.run.Run;
import org.otolith.api.study.OperatingModel;
import org.otolith.api.study.SimulatedStock;
import org.otolith.platform.input.tables.DataReader;
import org.otolith.platform.input.tables.TableWriter;

/** An operating model must depend only on its random streams, and keep truth and sampling apart. */
public abstract class OperatingModelContract extends PluginContract<OperatingModel> {
  private static final String DESIGN = "design";

  protected OperatingModelContract() {
    super(OperatingModel.class);
  }

  /** Returns the sampling design to test with, as a YAML mapping. */
  protected String sampling() {
    return "{}";
  }

  @Test
  void describesItsSampling() {
    assertDocumented(plugin().samplingOptions());
    assertThat(plugin().samplingOptions())
        .as("a design may be shared with other operating models, so no key can be required")
        .noneMatch(Option::isRequired);
  }

  @Test
  void dependsOnlyOnItsRandomStreams(@TempDir Path home) {
    OperatingModel.Simulator simulator = simulator(home);
    SimulatedStock first = simulator.draw(new SplittableRandom(1));
    String data = sample(first, 2);
    String otherData = sample(first, 3);
    sample(simulator.draw(new SplittableRandom(4)), 5);
    SimulatedStock again = simulator(home).draw(new SplittableRandom(1));

    assertThat(first.truth()).as("the truth, after sampling").isEqualTo(again.truth());
    assertThat(sample(again, 2)).isEqualTo(data);
    assertThat(sample(first, 2)).as("a population sampled a second time").isEqualTo(data);
    assertThat(otherData).as("data from another stream").isNotEqualTo(data);
    assertThat(again.describe(new SplittableRandom(6))).doesNotContainNull();
  }

  @Test
  void givesAFiniteTruthAndSoundData(@TempDir Path home) throws IOException {
    SimulatedStock stock = simulator(home).draw(new SplittableRandom(1));
    stock
        .truth()
        .forEach((id, years) -> assertThat(years.values()).as(id).allMatch(Double::isFinite));
    SimulatedStock.Observations sample = stock.sample(DESIGN, new SplittableRandom(2));
    for (CompositionFit series : sample.compositions()) {
      for (CompositionFit.Year year : series.samples()) {
        assertThat(Arrays.stream(year.observed()).sum()).isCloseTo(1, within(1e-9));
        assertThat(Arrays.stream(year.expected()).sum()).isCloseTo(1, within(1e-9));
      }
    }
    if (sample.data().years().isEmpty()) {
      assertThat(sample.compositions()).as("without data, the known compositions").isNotEmpty();
      return;
    }
    for (Table table : sample.data().tables().values()) {
      if (!table.rows().isEmpty()) {
        TableWriter.write(table, home.resolve(table.name() + ".csv"));
      }
    }
    assertThat(DataReader.read(home).years())
        .as("the data, read back as a user's would be")
        .isEqualTo(sample.data().years());
  }

  private OperatingModel.Simulator simulator(Path home) {
    Run run = new TestRun(plugins(), List.of(), home, false);
    Settings design = run.parseSettings(sampling(), plugin().samplingOptions());
    return plugin().create(run, settings(), Map.of(DESIGN, design));
  }

  private static String sample(SimulatedStock stock, long seed) {
    SimulatedStock.Observations sample = stock.sample(DESIGN, new SplittableRandom(seed));
    return sample.data().tables()
        + sample.compositions().stream()
            .flatMap(series -> series.samples().stream())
            .map(year -> Arrays.toString(year.observed()))
            .collect(Collectors.joining());
  }
}
