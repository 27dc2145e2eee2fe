package org.otolith.platform.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.api.data.Table;
import org.otolith.api.input.InputException;
import org.otolith.api.plugin.Option;
import org.otolith.api.run.Importer;
import org.otolith.platform.input.Binder;
import org.otolith.platform.input.DataReader;
import org.otolith.platform.input.Document;
import org.otolith.platform.input.TableWriter;

/** An importer must know its own files, give sound tables, and refuse damaged files cleanly. */
public abstract class ImporterContract extends PluginContract<Importer> {
  protected ImporterContract() {
    super(Importer.class);
  }

  /** Writes a sound example into an empty folder, and returns the path that a user would import. */
  protected abstract Path example(Path folder) throws IOException;

  @Test
  void recognisesItsOwnFormatAlone(@TempDir Path folder, @TempDir Path other) throws IOException {
    assertThat(plugin().recognises(example(folder))).isTrue();
    assertThat(plugin().recognises(other)).as("an empty folder").isFalse();
    assertThat(plugin().recognises(other.resolve("absent"))).as("a missing file").isFalse();
    assertThat(plugin().recognises(Files.write(other.resolve("noise"), new byte[] {-1, 0, -2})))
        .as("noise")
        .isFalse();
  }

  @Test
  void givesTablesAndAModelFileThatCanBeRead(@TempDir Path folder, @TempDir Path out)
      throws IOException {
    Importer.Imported imported = plugin().read(example(folder), settings());
    for (Table table : imported.tables()) {
      TableWriter.write(table, out.resolve(table.name() + ".csv"));
    }
    assertThat(DataReader.read(out).years()).as("the years with observations").isPresent();
    assertThat(
            new Binder(plugins())
                .bindKnown(
                    Document.parse(imported.model(), "model.yaml"),
                    List.of(Option.integer("format", "The version.")))
                .integer("format"))
        .isEqualTo(1);
  }

  @Test
  void meetsAFileCutShortWithNothingWorseThanAnInputException(@TempDir Path folder)
      throws IOException {
    Path example = example(folder);
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path file : paths.filter(Files::isRegularFile).toList()) {
        byte[] whole = Files.readAllBytes(file);
        for (int quarters = 0; quarters < 4; quarters++) {
          Files.write(file, Arrays.copyOf(whole, whole.length * quarters / 4));
          try {
            assertThat(plugin().read(example, settings()).tables()).isNotEmpty();
          } catch (InputException refusal) {
            assertThat(refusal.problems())
                .as("each problem names its file")
                .noneMatch(problem -> problem.location().file().isEmpty());
          }
        }
        Files.write(file, whole);
      }
    }
  }
}
