package org.otolith.platform.input.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.api.data.Row;
import org.otolith.api.data.StockData;
import org.otolith.api.data.TableLayout;
import org.otolith.platform.input.text.Limits;

public class WorkbookTest {
  @TempDir Path folder;

  /** Writes a workbook whose second catch is given, as a formula if it starts with =. */
  public static Path workbook(Path folder, String lastCatch) throws IOException {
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
        .hasMessageContaining("stock.xlsx[Catch]:5: catch is a formula that was saved without");
  }

  @ParameterizedTest
  @ValueSource(strings = {"<v></v>", "<v>0</v>"})
  void norIsTheStandInThatALibraryStores(String stored) throws IOException {
    Path file = workbook(folder, "=D4*2");
    edit(file, "xl/worksheets/sheet2.xml", "</f>", "</f>" + stored);
    edit(file, "xl/workbook.xml", "</workbook>", "<calcPr fullCalcOnLoad=\"1\"/></workbook>");
    assertThatThrownBy(() -> DataReader.read(file)).hasMessageContaining(":5: catch is a formula");
  }

  @Test
  void aFormulaThatWasWorkedOutMayBeZero() throws IOException {
    Path file = workbook(folder, "=D4*0");
    edit(file, "xl/worksheets/sheet2.xml", "</f>", "</f><v>0</v>");
    assertThat(DataReader.read(file).table(TableLayout.CATCH).rows().get(1).number("catch"))
        .isZero();
  }

  @Test
  void orEmpty() throws IOException {
    Path file = workbook(folder, "=T(D4)");
    edit(file, "xl/worksheets/sheet2.xml", "><f>T(D4)</f>", " t=\"str\"><f>T(D4)</f><v></v>");
    assertThat(DataReader.read(file).table(TableLayout.CATCH).rows().get(1).has("catch")).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Maturity     | 0.25 | 0.0%
          Maturity (%) | 0.25 | 0%
          Maturity (%) | 25   | 0"%"
          Maturity     | 0.25 | [Red]0.00\\ "of adults"
          """)
  void aPercentageIsWhatItsCellShows(String heading, double stored, String format)
      throws IOException {
    Object[][] rows = {{"age", "Weight\n(kg)", heading}, {1, 2, stored}};
    Path file = sheet("biology", rows, sheet -> sheet.style(1, 2).format(format).set());
    assertThat(DataReader.read(file).table(TableLayout.BIOLOGY).rows().get(0).cells())
        .isEqualTo(Row.of("age", 1, "weight", 2, "maturity", 0.25).cells());
  }

  @Test
  void aNumberThatBecameADateIsRefused() throws IOException {
    Object[][] rows = {{"age", "weight"}, {1, 45413}};
    Path file = sheet("biology", rows, sheet -> sheet.style(1, 1).format("dd. mmm").set());
    assertThatThrownBy(() -> DataReader.read(file))
        .hasMessageContaining(":2: weight must be a number, not '2024-05-01'; the spreadsheet");
  }

  @Test
  void aMergedKeyStandsForEachOfItsRows() throws IOException {
    Object[][] rows = {
      {"Year", "Fleet", "Sex", "Age"},
      {"", "", "", 1, 2},
      {2001, "a", "F", 5, 6},
      {2002, "", "", 7, 8}
    };
    Path file =
        sheet(
            "age_comp",
            rows,
            sheet -> {
              sheet.range(0, 0, 1, 0).merge();
              sheet.range(0, 3, 0, 4).merge();
              sheet.range(2, 1, 3, 1).merge();
              sheet.range(2, 2, 3, 2).merge();
            });
    assertThat(DataReader.read(file).table(TableLayout.AGE_COMP).rows().get(3).cells())
        .isEqualTo(
            Row.of("year", 2002, "fleet", "a", "sex", "female", "age", 2, "count", 8).cells());
  }

  @Test
  void aMergedAmountIsNotCountedTwice() throws IOException {
    Object[][] rows = {{"year", "fleet", "catch"}, {2001, "a", 5}, {2001, "b"}};
    Path file = sheet("catch", rows, sheet -> sheet.range(1, 2, 2, 2).merge());
    assertThatThrownBy(() -> DataReader.read(file)).hasMessageContainingAll(":3: catch", "merged");
  }

  @Test
  void refusesACellFarBeyondTheLastColumn() throws IOException {
    Path file = workbook(folder, "2");
    edit(file, "xl/worksheets/sheet2.xml", "r=\"D4\"", "r=\"ZZZZZZ4\"");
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

  /** Writes a workbook of one table, and an empty sheet that has another's name. */
  private Path sheet(String name, Object[][] rows, Consumer<Worksheet> finish) throws IOException {
    Path file = folder.resolve("stock.xlsx");
    try (OutputStream out = Files.newOutputStream(file);
        var book = new org.dhatim.fastexcel.Workbook(out, "test", "1.0")) {
      book.newWorksheet("effort");
      Worksheet sheet = book.newWorksheet(name);
      for (int row = 0; row < rows.length; row++) {
        for (int column = 0; column < rows[row].length; column++) {
          if (rows[row][column] instanceof Number number) {
            sheet.value(row, column, number);
          } else {
            sheet.value(row, column, rows[row][column].toString());
          }
        }
      }
      finish.accept(sheet);
    }
    return file;
  }

  private static void edit(Path file, String part, String old, String fresh) throws IOException {
    try (FileSystem zip = FileSystems.newFileSystem(file)) {
      String text = Files.readString(zip.getPath(part));
      assertThat(text).contains(old);
      Files.writeString(zip.getPath(part), text.replace(old, fresh));
    }
  }
}
