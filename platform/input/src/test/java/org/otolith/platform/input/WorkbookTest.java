package org.otolith.platform.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.api.data.Row;
import org.otolith.api.data.StockData;
import org.otolith.api.data.TableLayout;

class WorkbookTest {
  @TempDir Path folder;

  /** Writes a workbook whose second catch is given, as a formula if it starts with =. */
  static Path workbook(Path folder, String lastCatch) throws IOException {
    Path file = folder.resolve("stock.xlsx");
    try (OutputStream out = Files.newOutputStream(file);
        var book = new org.dhatim.fastexcel.Workbook(out, "test", "1.0")) {
      book.newWorksheet("Read me").value(0, 0, "Simulated");
      Worksheet sheet = book.newWorksheet("Catch");
      sheet.value(0, 0, "Landings");
      sheet.value(2, 1, "Year");
      sheet.value(2, 2, "Fleet");
      sheet.value(2, 3, "Catch (t)");
      for (int row = 3; row <= 4; row++) {
        sheet.value(row, 1, 1998 + row);
        sheet.value(row, 2, "trap");
      }
      sheet.value(3, 3, 1.234);
      if (lastCatch.startsWith("=")) {
        sheet.formula(4, 3, lastCatch.substring(1));
      } else {
        sheet.value(4, 3, lastCatch);
      }
      Worksheet ages = book.newWorksheet("age comp");
      ages.value(0, 0, "year");
      ages.value(0, 1, "fleet");
      ages.value(0, 2, 4);
      ages.value(0, 3, "5+");
      ages.value(1, 0, 2001);
      ages.value(1, 1, "trap");
      ages.value(1, 2, 0.25);
      ages.value(1, 3, 0.75);
    }
    return file;
  }

  @Test
  void aWorkbookServesAsAFolderDoes() throws IOException {
    StockData data = DataReader.read(workbook(folder, " 7,5"));
    assertThat(data.table(TableLayout.CATCH).rows())
        .extracting(row -> row.year() + " " + row.text("catch") + " " + row.location().line())
        .containsExactly("2001 1.234 4", "2002 7.5 5");
    assertThat(data.table(TableLayout.AGE_COMP).rows().get(1).cells())
        .isEqualTo(Row.of("year", 2001, "fleet", "trap", "age", 5, "proportion", 0.75).cells());
    assertThat(DataReader.read(folder).hashes()).containsOnlyKeys("stock.xlsx");
  }

  @Test
  void aFormulaWithoutAValueIsNotTakenForAnEmptyCell() throws IOException {
    Path file = workbook(folder, "=D4*2");
    assertThatThrownBy(() -> DataReader.read(file))
        .hasMessageContaining("stock.xlsx[Catch]:5: catch must be a number")
        .hasMessageContaining("formulas");
  }

  @Test
  void refusesACellFarBeyondTheLastColumn() throws IOException {
    Path file = workbook(folder, "2");
    try (FileSystem zip = FileSystems.newFileSystem(file)) {
      Path sheet = zip.getPath("xl/worksheets/sheet2.xml");
      Files.writeString(sheet, Files.readString(sheet).replace("r=\"D4\"", "r=\"ZZZZZZ4\""));
    }
    assertThatThrownBy(() -> DataReader.read(file)).hasMessageContaining("damaged");
  }

  @Test
  void refusesAnArchiveThatUnpacksToTooMuch() throws IOException {
    Path file = folder.resolve("large.xlsx");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.setLevel(1);
      zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
      byte[] megabyte = new byte[1_000_000];
      for (int i = 0; i <= Limits.UNPACKED_MEGABYTES; i++) {
        zip.write(megabyte);
      }
    }
    assertThatThrownBy(() -> DataReader.read(file)).hasMessageContaining("over the limit");
  }
}
