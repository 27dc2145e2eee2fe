package org.otolith.platform.testkit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.api.data.Table;
import org.otolith.api.importing.Importer;
import org.otolith.api.input.InputException;
import org.otolith.api.plugin.Option;
import org.otolith.platform.input.settings.Binder;
import org.otolith.platform.input.settings.Document;
import org.otolith.platform.input.tables.DataReader;
import org.otolith.platform.input.tables.TableWriter;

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

  @Test
  void meetsDamagedValuesWithNothingWorseThanAnInputException(@TempDir Path folder)
      throws IOException {
    List<String> damage =
        List.of(
            "", "0", "1", "2", "3", "-1", "999", "-9999", "0.5", "1e29", "1e-320", "1e999", "x",
            "#", "\n", "1 1");
    Path example = example(folder);
    Random random = new Random(1);
    try (Stream<Path> paths = Files.walk(folder)) {
      List<Path> files = paths.filter(Files::isRegularFile).sorted().toList();
      for (int trial = 0; trial < Integer.getInteger("otolith.fuzz", 300); trial++) {
        Path file = files.get(trial % files.size());
        byte[] whole = Files.readAllBytes(file);
        String[] words = new String(whole, ISO_8859_1).split("(?<=\\s)");
        for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
          int place = random.nextInt(words.length);
          words[place] =
              words[place].replaceFirst("\\S+", damage.get(random.nextInt(damage.size())));
        }
        Files.writeString(file, String.join("", words), ISO_8859_1);
        try {
          assertThat(plugin().read(example, settings()).tables()).isNotEmpty();
        } catch (InputException refusal) {
          assertThat(refusal.problems()).noneMatch(problem -> problem.location().file().isEmpty());
        }
        Files.write(file, whole);
      }
    }
  }
}
