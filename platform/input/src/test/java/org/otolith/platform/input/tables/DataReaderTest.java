package org.otolith.platform.input.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.api.data.Row;
import org.otolith.api.data.StockData;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.input.Location;
import org.otolith.api.input.TextFile;
import org.otolith.platform.input.Fixtures;

public class DataReaderTest {
  private static final String TIDY =
      """
      year,fleet,sex,age,proportion,n
      2001,rûe,female,1,0.125,1200
      2001,rûe,female,15,0.875,1200
      2002,rûe,male,1,0.5,
      2002,rûe,male,15,0.5,
      """;

  @TempDir Path folder;

  public static Stream<String> savedOtherwise() {
    return Stream.of(
        TIDY.replace(',', ';').replace('.', ',').replace("1200", "1.200"),
        "sep=;\n" + TIDY.replace(',', ';'),
        TIDY.replace(',', '\t').replace("\n", "\r"),
        TIDY.replace(",\n", ",NA\n").replace(",", "   "),
        TIDY.replace(",", " , ").replace("year", "YEAR").replace("sex", "Sex"),
        "Ages, by \"year\n\n,,,\n"
            + TIDY.replace("\n2002", "\n,,,,,\n\n2002")
            + "Source: a survey\n",
        TIDY.replace("1200", "\"1,200\"").replace(",\n", ",N/A\n"),
        TIDY.replace("1200", "1\u00a0200").replace(",15,", ",15+,"),
        TIDY.replace(",n\n", ",n\n,,,years,,fish\n").replace(",\n", "\n").replace("1200", "１２００"),
        TIDY.replace("female", "F").replace("male", "m"),
        TIDY.replace("0.125", "12.5%").replace("0.875", "87.5 %").replace("0.5", "50%"),
        TIDY.replace("0.125", "12.5").replace("0.875", "87.5").replace("0.5", "50"),
        TIDY + "NA,NA,NA,NA,NA,NA\n" + "Grand total,,,,2,\n",
        ",Ages\n," + TIDY.replace("\n", "\n,") + "Total,,,,2,\n,Source: a survey\n",
        "Year;Fleet;Sex;Age;;N\n;;;1;15+;\n2002;rûe;M;0,5;0,5;\n2001;rûe;F;0,125;0,875;1200\n",
        "Year,Fleet,Sex,N,Age 1,15+\n2002,rûe,M,,.5,.5\n2001,rûe,F,1200,0.125,8.75E-01\n");
  }

  @ParameterizedTest
  @MethodSource("savedOtherwise")
  void readsTheSameHoweverItWasSaved(String text) {
    assertThat(cells(read("age_comp", text))).isEqualTo(cells(read("age_comp", TIDY)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "windows-1252"})
  void readsEveryEncoding(String encoding) throws IOException {
    Files.writeString(folder.resolve("Age comp.CSV"), TIDY, Charset.forName(encoding));
    assertThat(DataReader.read(folder).table(TableLayout.AGE_COMP).rows().get(1).cells())
        .isEqualTo(
            Row.of("year", 2001, "fleet", "rûe", "sex", "female", "age", 15, "proportion", 0.875)
                .with("n", 1200)
                .cells());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "catch|year,fleet,catch~1,a,-9|2: catch cannot be negative",
        "catch|year,fleet,catch~1.5,a,9|2: year must be a whole number",
        "catch|year,fleet,catch~1,a,1~~#~2,a,1~1,A,2|6: this row duplicates line 2",
        "catch|year,fleet,catch~1,a,1,234|2: the row has more cells",
        "catch|year\tfleet\tcatch~1\ta\t1,234|2: catch is ambiguous: '1,234' could be 1234 or"
            + " 1.234",
        "catch|year;fleet;catch~1;a;1.234|2: catch is ambiguous",
        "catch|year;fleet;catch~1;a;1.5~2;a;1,5|3: catch has decimal points in other rows",
        "catch|year,fleet,catch~1,a,1e999|2: catch must be a number",
        "catch|year,fleet,catch~1,a,2d|2: catch must be a number",
        "catch|year,fleet,catch~1,a,1~2,5|3: the row has only 2 cells",
        "catch|year,fleet,catch~,a,1|2: year is empty",
        "catch|year,fleet,sex,catch~1,a,2,1|2: sex must be female, male",
        "catch|year,fleet,catch~1,a,1~2,\"a,1|3: a quotation mark is not closed",
        "catch|year,gear,catch~1,a,1|1: the table needs the column fleet",
        "catch|year,fleet,catch,Catch~1,a,1,1|1: two columns are named",
        "catch|year,fleet,catch~199,a,1~1999,a,1~2000,a,1|3: the years run from 199 (line 2) to"
            + " 1999",
        "biology|age,weight,maturity~1,1,50|2: maturity is a proportion",
        "age_comp|year,fleet,age,count~1,a,3+,5~1,a,4,5|2: age 3+ is a plus group, but line 3",
        "catch|year,fleet,age,catch~1,a,3-4,5~1,a,4,5|2: age 3-4 is one class, but line 3",
        "length_comp|year,fleet,length,count~1,a,30-20,5|2: length 30-20 is not a range",
        "biology|age,weight~3+,5~4,5|2: age 3+ is a plus group, but other rows",
        "age_comp|year,fleet,age,proportion~1,a,1,27.6~1,a,2,0.7|2: a proportion is at most 1"
      })
  void refusesWithLineAndCause(String table, String text, String problem) {
    assertThat(Fixtures.problems(() -> read(table, text.replace('~', '\n'))))
        .singleElement()
        .asString()
        .startsWith(problem);
  }

  @Test
  void aStrayLegacyByteLeavesTheRestAsUtf8() {
    byte[] bytes = {(byte) 0xeb, ' ', (byte) 0xc3, (byte) 0xa2, (byte) 0xe9};
    assertThat(TextFile.decode(bytes, Location.NONE)).isEqualTo(new TextFile("ë âé", true));
  }

  @Test
  void otherRowsSettleWhatASeparatorMeans() {
    assertThat(
            read("catch", "year\tfleet\tcatch\n1\ta\t1,234\n2\ta\t0,5")
                .rows()
                .get(0)
                .number("catch"))
        .isEqualTo(1.234);
    assertThat(
            read("catch", "year\tfleet\tcatch\n1\ta\t1,234\n2\ta\t0.5")
                .rows()
                .get(0)
                .number("catch"))
        .isEqualTo(1234);
  }

  @Test
  void aFleetMayBeCalledTotal() {
    assertThat(read("catch", "fleet,year,catch\nTotal,2001,5\nTotal,2002,7\nTotal,,12\n").rows())
        .extracting(Row::year)
        .containsExactly(2001, 2002);
  }

  @Test
  void wholeNumbersAcrossColumnsAreCounts() {
    assertThat(cells(read("length_comp", "year,fleet,10-19,20-29\n1,a,3,40")))
        .isEqualTo(cells(read("length_comp", "year,fleet,length,count\n1,a,20,40\n1,a,10,3")));
  }

  @ParameterizedTest
  @CsvSource({
    "length, 10-19 20-29 40-59 60+, 20 30 60 Infinity",
    "length, 10-20 20-30 40-60, 20 30 60",
    "length, 10-10.4 10.5-10.9 12-13.9, 10.5 11 14",
    "length, 100-145 150-195, 150 200",
    "age, 0-1 2 3-5 6+, 2 NaN 6 Infinity"
  })
  void aClassKeepsItsEndThroughWritingAndReading(String bin, String classes, String ends)
      throws IOException {
    String rows = "1,a," + classes.replace(" ", ",7\n1,a,") + ",7\n";
    Table table = read(bin + "_comp", "year,fleet," + bin + ",count\n" + rows);
    TableWriter.write(table, folder.resolve(bin + "_comp.csv"));
    for (Table each : List.of(table, DataReader.read(folder).tables().get(table.name()))) {
      assertThat(each.rows().stream().map(row -> Row.format(row.binEnd())))
          .containsExactly(ends.split(" "));
    }
  }

  @Test
  void keepsFurtherColumnsWhoseTextTellsRowsApart() {
    write("catch", "year,fleet,catch,Type,season\n1,a,5,total,2\n1,a,4,retained,2");
    write("effort", "year,fleet,effort\n1,A,1");
    write("catches", "not a table");
    StockData data = DataReader.read(folder);
    assertThat(data.table(TableLayout.CATCH).rows())
        .extracting(row -> row.text("type") + row.number("season"))
        .containsExactly("retained2.0", "total2.0");
    assertThat(data.table(TableLayout.EFFORT).rows().get(0).text("fleet")).isEqualTo("a");
    assertThat(data.hashes()).containsOnlyKeys("catch.csv", "effort.csv");
    assertThat(data.notes().toString()).contains("'type', 'season'", "did you mean 'catch'");
  }

  @Test
  void namesEveryFileAndColumnThatIsNotRead() {
    write("index", "year,fleet,value,se\n1,a,5,0.2");
    write("discards", "year,fleet,catch\n1,a,5");
    write("temperature", "year,value\n1,5");
    StockData data = DataReader.read(folder);
    assertThat(data.notes().toString())
        .contains("discards.csv", "go in catch", "'se' (did you mean 'cv'?)")
        .doesNotContain("temperature");
    assertThat(data.asides()).singleElement().asString().startsWith("temperature.csv");
  }

  @Test
  void reportsTheProblemsOfAllFilesAndCountsAFlood() {
    write("catch", "year,fleet,catch\n" + "1,a,x\n".repeat(70));
    write("effort", "");
    assertThat(Fixtures.problems(() -> DataReader.read(folder)))
        .hasSize(52)
        .endsWith("0: and 20 more problems", "0: the file is empty");
  }

  @Test
  void refusesATablePastTheLimits() {
    assertThatThrownBy(() -> read("catch", "year,fleet,catch\n" + "1,a,1\n".repeat(500_001)))
        .hasMessageContaining("over the limit of 500000 rows");
    assertThatThrownBy(() -> read("catch", " ".repeat(20_000_001)))
        .hasMessageContaining("over the limit of 20 MB");
  }

  @Test
  void writtenTablesReadBackTheSameAndHoldNoFormula() throws IOException {
    List<Row> rows =
        Stream.of("#1", "'=x", "'tis", "=SUM(A1)", "a,\"b\";c", "a;=b", "NA")
            .map(fleet -> Row.of("fleet", fleet, "year", 1, "catch", 1.234, "cv", 1e-7 / 3))
            .toList();
    Table table = new Table("catch", List.of("fleet", "year", "catch", "cv"), rows);
    Path file = folder.resolve("catch.csv");
    TableWriter.write(table, file);
    assertThat(cells(DataReader.readTable(file, TableLayout.CATCH))).isEqualTo(cells(table));
    assertThat(Files.readString(file)).contains("'=SUM", "\"a;=b\"").doesNotContain("\n=");
  }

  @Test
  void readsEveryReferenceStockWhole() throws IOException {
    Path stocks = Path.of(System.getProperty("otolith.shared"), "stocks");
    assumeTrue(Files.isDirectory(stocks), "the reference stocks are absent");
    try (Stream<Path> folders = Files.list(stocks)) {
      for (Path stock : folders.filter(Files::isDirectory).toList()) {
        for (Table table : DataReader.read(stock).tables().values()) {
          assertThat(table.rows())
              .hasSize(Files.readAllLines(Path.of(table.location().file())).size() - 1);
        }
      }
    }
    assertThat(DataReader.read(stocks.resolve("norton-sound-red-king-crab")).tables())
        .containsKey("biology_by_length");
  }

  static List<Map<String, Object>> cells(Table table) {
    return table.rows().stream().map(Row::cells).toList();
  }

  @ParameterizedTest
  @CsvSource({"3-4,5+", "3 to 4,>=5", "3\u20144,\u22655", "3 - 4,5 plus", "3\u22124,5 and over"})
  void readsAClassAlikeInACellAndAHeading(String range, String plus) {
    String tidy = "year,fleet,age,count\n2001,a,2,7\n2001,a,%s,8\n2001,a,%s,9\n";
    for (String text : List.of(tidy, "year,fleet,Age 2,Ages %s,%s\n2001,a,7,8,9\n")) {
      assertThat(read("age_comp", text.formatted(range, plus)).rows())
          .map(row -> List.of(row.number("age"), row.binEnd(), row.number("count")))
          .containsExactly(
              List.of(2.0, Double.NaN, 7.0),
              List.of(3.0, 5.0, 8.0),
              List.of(5.0, Double.POSITIVE_INFINITY, 9.0));
    }
  }

  @Test
  void saysThatAClassWhichBecameADateIsLeftOut() {
    write("age_comp", "year,fleet,2,03-Apr,5+\n2001,a,0.2,0.5,0.3\n");
    StockData data = DataReader.read(folder);
    assertThat(data.notes())
        .filteredOn(note -> !data.asides().contains(note))
        .anyMatch(note -> note.cause().startsWith("'03-apr' is not understood as a class"));
    assertThatThrownBy(() -> read("age_comp", "year,fleet,age,count\n2001,a,03-Apr,5\n"))
        .hasMessageContaining("write a class as 6, 6-7 or 8+");
  }

  private Table read(String name, String text) {
    write(name, text);
    return DataReader.read(folder).tables().get(name);
  }

  private void write(String name, String text) {
    try {
      Files.writeString(folder.resolve(name + ".csv"), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
