package org.otolith.platform.input.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.api.data.Row;
import org.otolith.api.data.StockData;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.input.Problem;
import org.otolith.platform.input.Fixtures;
import org.otolith.platform.input.text.Limits;

/** The tables that services declare are read beside a stock's own. */
class DeclaredTablesTest {
  private static final TableLayout TAGS =
      TableLayout.of("tag_returns", "year batch", "returned", "reporting")
          .withTexts("batch", "ship");

  @TempDir private Path folder;

  @BeforeEach
  void writeCatch() throws IOException {
    Files.writeString(folder.resolve("catch.csv"), "year,fleet,catch\n2001,a,5\n");
  }

  @Test
  void textStaysTextThroughSavingAndReadingAgain() throws IOException {
    Table table = read("Year;Batch;Returned;Ship\n2002;007;1,5;NA\n2002;7;2;1.10\n").table(TAGS);
    assertThat(table.rows())
        .extracting(Row::cells)
        .containsExactly(
            Row.of("year", 2002, "batch", "007", "returned", 1.5, "ship", "NA").cells(),
            Row.of("year", 2002, "batch", "7", "returned", 2, "ship", "1.10").cells());
    TableWriter.write(table, file());
    assertThat(DataReader.read(folder, List.of(TAGS)).table(TAGS).rows())
        .hasToString(table.rows().toString());
  }

  @Test
  void faultsAreNamedByLineButOnlyIfTheTableIsDeclared() {
    String text = "year,batch,returned\n2001,a,-1\n2001.5,a,1\n2002,,1\n2003,a,1\n2003,a,2\n";
    assertThat(Fixtures.problems(() -> read(text)))
        .containsExactly(
            "2: returned cannot be negative, but is -1; leave the cell empty if the value is"
                + " missing",
            "3: year must be a whole number from 0 to " + Limits.LAST_YEAR + ", not 2001.5",
            "4: batch is empty, but every row needs one",
            "6: this row duplicates line 5: both are for year 2003, batch a");
    StockData without = DataReader.read(folder);
    assertThat(without.hashes()).containsOnlyKeys("catch.csv");
    assertThat(without.asides()).singleElement().asString().contains("this is not read");
  }

  @Test
  void aLayoutMayAllowNegativesAndANearMissIsNoted() throws IOException {
    Files.writeString(file(), "year,batch,returned,reportng,depth\n2001,a,-1,1,30\n");
    StockData data = DataReader.read(folder, List.of(TAGS.withNegatives()));
    assertThat(data.table(TAGS).rows().get(0).number("returned")).isEqualTo(-1);
    assertThat(data.hashes()).containsOnlyKeys("catch.csv", "Tag returns.csv");
    assertThat(data.asides()).isEmpty();
    assertThat(data.notes())
        .extracting(Problem::cause)
        .singleElement()
        .asString()
        .contains("'reportng' is ignored", "'reporting'");
  }

  @Test
  void aFileBesideAWorkbookDoesNotHideIt() throws IOException {
    Files.delete(folder.resolve("catch.csv"));
    WorkbookTest.workbook(folder, "7");
    assertThat(read("year,batch,returned\n2001,a,1\n").tables())
        .containsOnlyKeys("catch", "age_comp", "tag_returns");
  }

  @Test
  void aSheetServesAsAFileDoes() throws IOException {
    Path file = folder.resolve("stock.xlsx");
    try (OutputStream out = Files.newOutputStream(file);
        var book = new org.dhatim.fastexcel.Workbook(out, "test", "1.0")) {
      Worksheet sheet = book.newWorksheet("Tag returns");
      sheet.value(0, 0, "year");
      sheet.value(0, 1, "batch");
      sheet.value(0, 2, "returned");
      sheet.value(1, 0, 2001);
      sheet.value(1, 1, 12);
      sheet.value(1, 2, 3);
    }
    assertThat(DataReader.read(file, List.of(TAGS)).table(TAGS).rows())
        .extracting(Row::cells)
        .containsExactly(Row.of("year", 2001, "batch", "12", "returned", 3).cells());
  }

  private Path file() {
    return folder.resolve("Tag returns.csv");
  }

  private StockData read(String text) {
    try {
      Files.writeString(file(), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return DataReader.read(folder, List.of(TAGS));
  }
}
