package org.otolith.bundles.stocksynthesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.api.data.Row;
import org.otolith.api.data.StockData;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.importing.Importer;
import org.otolith.api.input.InputException;
import org.otolith.platform.testkit.ImporterContract;

class StockSynthesisImporterTest extends ImporterContract {
  private static final Path INVENTED = Path.of("src/test/resources");

  @Override
  protected Importer plugin() {
    return new StockSynthesisImporter();
  }

  @Override
  protected Path example(Path folder) throws IOException {
    for (String name : List.of("data.ss", "control.ss")) {
      Files.copy(INVENTED.resolve(name), folder.resolve(name));
    }
    return folder;
  }

  @Test
  void joinsSeasonsAndLeavesOutWhatIsSwitchedOff() throws IOException {
    assertThat(values(INVENTED, TableLayout.CATCH, "Trawl", "catch")).containsExactly(100, 120, 90);
    assertThat(values(INVENTED, TableLayout.INDEX, "Survey", "year")).containsExactly(2001, 2004);
    assertThat(values(INVENTED, TableLayout.INDEX, "Survey", "cv")[0])
        .isCloseTo(Math.sqrt(Math.exp(0.04) - 1), within(1e-12));
    assertThat(values(INVENTED, TableLayout.LENGTH_COMP, "Trawl", "proportion"))
        .containsExactly(1 / 16.0, 4 / 16.0, 3 / 16.0, 1 / 16.0, 4 / 16.0, 3 / 16.0);
  }

  @Test
  void readsEachCodeOfSexFromItsOwnHalf() throws IOException {
    assertThat(values(INVENTED, TableLayout.LENGTH_COMP, "Survey", "proportion"))
        .containsExactly(0.25, 0.5, 0.25);
    assertThat(values(INVENTED, TableLayout.LENGTH_COMP, "Survey_males", "proportion"))
        .containsExactly(0.5, 0.25, 0.25);
    assertThat(values(INVENTED, TableLayout.AGE_COMP, "Survey", "ess"))
        .hasSize(12)
        .containsOnly(25);
  }

  @Test
  void listsWhatItLeavesOut() throws IOException {
    assertThat(String.join("\n", plugin().read(INVENTED, settings()).notes()))
        .contains(
            "conditional age-at-length",
            "discards are not",
            "discarded fish",
            "mean body sizes",
            "mean sizes at age",
            "environmental",
            "tag recaptures",
            "equilibrium catch of 50",
            "negative year or fleet",
            "bycatch",
            "2 seasons",
            "units 2");
  }

  @Test
  void worksOutBiologyAndAgeingError() throws IOException {
    StockData data = StockData.of(plugin().read(INVENTED, settings()).tables());
    Row male = data.table(TableLayout.BIOLOGY).rows().get(5 + 2);
    double length = 40 - 20 * Math.exp(-0.5);
    assertThat(male.number("m")).isCloseTo(0.6, within(1e-5));
    assertThat(male.number("maturity")).isCloseTo(0.5, within(1e-9));
    assertThat(male.number("weight"))
        .isCloseTo(1e-5 * Math.pow(length, 3) * (1 + 3 * 0.1 * 0.1), withinPercentage(0.01));
    Row withinOneSd =
        data.table(TableLayout.AGEING_ERROR)
            .filter(row -> row.number("age") == 2 && row.number("read_age") == 2)
            .rows()
            .get(0);
    assertThat(withinOneSd.number("proportion")).isCloseTo(0.682689, within(1e-6));
  }

  @Test
  void aNegativeYearOfWeightsFillsThoseAfterIt(@TempDir Path folder) throws IOException {
    Files.copy(INVENTED.resolve("data.ss"), folder.resolve("data.ss"));
    Files.writeString(
        folder.resolve("wtatage.ss"),
        "1\n-1990 1 1 1 1 -2 0 1\n-1990 1 1 1 1 0 1 2\n2003 1 1 1 1 0 1 3\n-9999 0 0 0 0 0 0 0\n");
    Table biology =
        StockData.of(plugin().read(folder, settings()).tables()).table(TableLayout.BIOLOGY);
    assertThat(
            biology
                .filter(row -> row.number("age") == 4 && row.text("sex").equals("female"))
                .rows())
        .extracting(row -> row.number("weight"))
        .containsExactly(2.0, 2.0, 3.0, 2.0);
  }

  @Test
  void namesTheLineAndCauseOfARefusal(@TempDir Path folder) throws IOException {
    String text = Files.readString(INVENTED.resolve("data.ss"));
    Map<String, String> causes =
        Map.of(
            text.replace("V3.30.21", "V3.23b").replaceAll("-9999.*", ""), "Synthesis 3.23; only",
            text.replace("#V3.30.21", "").replaceAll("-9999.*", ""), "3.24 or earlier",
            text.replace("2002 1 1 120 0.1", "2002 1 120 0.1"),
                ":17: a row of the catches needs 5 values, but this line has 4",
            text.replace("2002 1 1 120", "2002 1 4 120"),
                ":17: the fleet must be a whole number from 1 to 3",
            text.substring(0, text.indexOf("2002 1 1 120")),
                ":16: the file ends where it should give the catches");
    for (Map.Entry<String, String> each : causes.entrySet()) {
      Path file = Files.writeString(folder.resolve("bad.ss"), each.getKey());
      assertThat(plugin().recognises(file)).isTrue();
      assertThatThrownBy(() -> plugin().read(file, settings()))
          .isInstanceOf(InputException.class)
          .hasMessageContaining(each.getValue());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          data.ss    | V3.30.21        | V3.24U
          data.ss    | V3.30.21        | ' v1.2 of the data'
          data.ss    | _StartYr        | ' first year'
          control.ss | 0 # deviations  | 0~0.1 1 -1~1 2001 1 0.2 0.1 1~-9999 0 0 0 0 0
          """)
  void legalDifferencesChangeNothing(String name, String old, String fresh, @TempDir Path folder)
      throws IOException {
    Path file = example(folder).resolve(name);
    assertThat(file).content().contains(old);
    Files.writeString(file, Files.readString(file).replace(old, fresh.replace('~', '\n')));
    assertThat(plugin().read(folder, settings()).model())
        .isEqualTo(plugin().read(INVENTED, settings()).model())
        .contains("catchability: 0.5");
  }

  @Test
  void aControlFileThatCannotBeReadIsNotedAndTheDataKept(@TempDir Path folder) throws IOException {
    Files.write(example(folder).resolve("control.ss"), new byte[99]);
    assertThat(plugin().read(folder, settings()).notes())
        .anyMatch(note -> note.contains("control.ss: this is not a text file"));
    assertThat(values(folder, TableLayout.CATCH, "Trawl", "catch")).containsExactly(100, 120, 90);
  }

  @Test
  void aRangeOfLengthsMayCountThePopulationsBins(@TempDir Path folder) throws IOException {
    Path file = example(folder).resolve("data.ss");
    Files.writeString(
        file,
        Files.readString(file)
            .replace("3 # ranges are lengths", "1")
            .replace("1 -1 -1 50", "1 1 5 50")
            .replace("1 20 40 50", "1 1 3 50"));
    assertThat(values(folder, TableLayout.AGE_COMP, "Survey", "year")).containsOnly(2001);
  }

  private double[] values(Path path, TableLayout table, String fleet, String column)
      throws IOException {
    return StockData.of(plugin().read(path, settings()).tables()).table(table).rows().stream()
        .filter(row -> row.text("fleet").equals(fleet))
        .mapToDouble(row -> row.number(column))
        .toArray();
  }
}
