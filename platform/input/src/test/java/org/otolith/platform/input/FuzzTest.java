package org.otolith.platform.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.api.data.TableLayout;
import org.otolith.api.input.InputException;
import org.otolith.platform.input.settings.Document;
import org.otolith.platform.input.tables.DataReader;
import org.otolith.platform.input.tables.DataReaderTest;
import org.otolith.platform.input.tables.WorkbookTest;

/** Damaged files are read or refused, and nothing else happens. */
@Timeout(120)
class FuzzTest {
  private static final List<String> PIECES =
      List.of(
          ",",
          ";",
          "\t",
          "\n",
          "\"",
          "'",
          " ",
          "-",
          "+",
          "%",
          ".",
          ":",
          "#",
          "[",
          "]",
          "{",
          "}",
          "&a",
          "*usual",
          "<<: ",
          "!!",
          "? ",
          "|",
          "\\U",
          "\\",
          "1e999",
          "99999999999",
          "NA",
          "age",
          "0",
          "\0",
          "\u00ff\u00fe",
          "---\n",
          "null",
          "<",
          ">",
          "year");

  private final Random random = new Random(1);

  @TempDir Path folder;

  @Test
  void tables() throws IOException {
    List<String> seeds = DataReaderTest.savedOtherwise().toList();
    int refused = 0;
    for (int i = 0; i < 1000; i++) {
      Path file = Files.write(folder.resolve(i + ".csv"), damage(seeds.get(i % seeds.size())));
      TableLayout layout = i % 3 > 0 ? TableLayout.AGE_COMP : pick(TableLayout.STOCK);
      refused += refusals(() -> DataReader.readTable(file, layout));
    }
    assertThat(refused).isBetween(100, 970);
  }

  @Test
  void modelFiles() throws IOException {
    int refused = 0;
    for (int i = 0; i < 1000; i++) {
      Path file = Files.write(folder.resolve(i + ".yaml"), damage(Fixtures.MODEL + "data: \"a\""));
      String key = "fleets.trap.ages." + pick(PIECES);
      refused += refusals(() -> Fixtures.bind(Document.read(file)).toString());
      refusals(() -> Fixtures.bind(Document.read(file).with(key, pick(PIECES), "--set")));
    }
    assertThat(refused).isBetween(100, 995);
  }

  @Test
  void workbooks() throws IOException {
    Path sound = WorkbookTest.workbook(folder, "2");
    int refused = 0;
    for (int i = 0; i < 150; i++) {
      Path file = folder.resolve(i + ".xlsx");
      try (ZipFile in = new ZipFile(sound.toFile());
          ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
        int victim = random.nextInt(in.size());
        for (ZipEntry entry : Collections.list(in.entries())) {
          byte[] part = in.getInputStream(entry).readAllBytes();
          out.putNextEntry(new ZipEntry(entry.getName()));
          out.write(victim-- == 0 ? damage(new String(part, StandardCharsets.ISO_8859_1)) : part);
        }
      }
      if (i % 4 == 0) {
        Files.write(file, damage(Files.readString(file, StandardCharsets.ISO_8859_1)));
      }
      refused += refusals(() -> DataReader.read(file));
    }
    assertThat(refused).isBetween(15, 145);
  }

  private byte[] damage(String sound) {
    StringBuilder text = new StringBuilder(sound);
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int start = random.nextInt(text.length());
      text.replace(start, start + random.nextInt(4), random.nextInt(5) == 0 ? "" : pick(PIECES));
    }
    return text.toString().getBytes(StandardCharsets.ISO_8859_1);
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static int refusals(Supplier<Object> reading) {
    try {
      assertThat(reading.get()).isNotNull();
      return 0;
    } catch (InputException e) {
      assertThat(e.problems()).allMatch(problem -> !problem.location().file().isEmpty());
      return 1;
    }
  }
}
