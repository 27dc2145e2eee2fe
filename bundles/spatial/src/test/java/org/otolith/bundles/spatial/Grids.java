package org.otolith.bundles.spatial;

import java.nio.file.Path;
import java.util.SplittableRandom;
import org.otolith.api.plugin.Settings;
import org.otolith.platform.input.settings.Binder;
import org.otolith.platform.input.settings.Document;
import org.otolith.platform.input.tables.DataReader;
import org.otolith.platform.testkit.TestPlugins;

/** Inputs and settings for tests. */
final class Grids {
  static final Path EXAMPLE =
      Path.of(System.getProperty("otolith.checkout"), "examples/snapper/grid");

  private Grids() {}

  static Inputs read(Path folder) {
    return Inputs.read(folder, DataReader::readTable);
  }

  static Settings settings(String yaml) {
    return TestPlugins.of().settings(new SpatialModel(), yaml);
  }

  static Design design(String yaml) {
    return Design.of(
        new Binder(TestPlugins.of()).bind(Document.parse(yaml, "design"), Design.OPTIONS));
  }

  static History history(Inputs inputs, String yaml, long seed) {
    return new Dynamics(inputs, settings(yaml)).simulate(new SplittableRandom(seed));
  }
}
