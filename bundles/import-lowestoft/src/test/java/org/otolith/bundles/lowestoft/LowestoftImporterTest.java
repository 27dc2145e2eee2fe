package org.otolith.bundles.lowestoft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.api.data.StockData;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.importing.Importer.Imported;
import org.otolith.api.input.InputException;
import org.otolith.platform.input.settings.Binder;
import org.otolith.platform.input.settings.Document;

class LowestoftImporterTest {
  private static final String HEAD = "A title\n1 2\n2001 2002\n1 3\n";
  private static final String SURVEYS =
      """
      "Tuning"
      666
      3rd quarter: (north)
      2002 2004
      1 1 0.08 0.17
      1 4
      2 10 20 6 2 99
      0 1 1 1 1
      1 NA -1 0 0

      # Egg survey
      2001 2001
      1 1 0 0
      -1 -1
      1 4e+05\
      """;

  private final LowestoftImporter importer = new LowestoftImporter();

  @TempDir Path folder;

  @BeforeEach
  void writeAStock() throws IOException {
    write("cn.dat", HEAD + "1\r\n0 20 30 #2001\r\n\t-1\t21\t31\t\n\n");
    write("sw.dat", HEAD + "2\n0.1 0.2 0.3 0.4");
    write("mo.dat", HEAD + "3\n0,5");
    write("nm.dat", "\n1 5\n2000, 2004\n1, 3\n5\n.0\n.1\n.2\n.3\n4D-1");
    write("survey.dat", SURVEYS);
  }

  @Test
  void readsEveryLayoutAndLeavesOutMissingObservations() throws IOException {
    Imported imported = read(folder, "");
    assertThat(lines(imported, TableLayout.CATCH))
        .containsExactly(
            "2001 catch 2 20", "2001 catch 3 30", "2002 catch 2 21", "2002 catch 3 31");
    assertThat(lines(imported, TableLayout.INDEX))
        .containsExactly(
            "2002 3rd_quarter_north 1 5",
            "2002 3rd_quarter_north 2 10",
            "2002 3rd_quarter_north 3 4",
            "2001 Egg_survey 400000");
    assertThat(lines(imported, TableLayout.BIOLOGY))
        .hasSize(12)
        .startsWith("2001 1 0.1 0.5 0.1 0 0")
        .endsWith("2004 3 0.3 0.5 0.4 0 0");
    assertThat(imported.model())
        .contains("last_year: 2004", "ages: [2, 3]", "groups: [2]", "timing: 0.125")
        .contains("{groups: [1, 2]}", "plus_group: true")
        .doesNotContain("first_year: 2");
    assertThat(imported.notes().toString()).contains("surplus", "2 of 6 values", "taken as 0");
  }

  @Test
  void biologyMustCoverTheCatchButNotTheSurveys() throws IOException {
    write("sw.dat", HEAD + "1\n1 2 3\n4 5 6");
    Imported imported = read(folder, "");
    assertThat(lines(imported, TableLayout.BIOLOGY)).endsWith("2004 3 6 0.5 0.4 0 0");
    assertThat(imported.notes()).anyMatch(note -> note.startsWith("sw.dat has the years"));
    write("sw.dat", HEAD.replace("2001", "2002") + "1\n4 5 6");
    assertThatThrownBy(() -> read(folder, ""))
        .hasMessageContaining("sw.dat:3: the file has years 2002 to 2002");
  }

  @Test
  void findsPrefixedAndOlderNamesAmongStrayFiles() throws IOException {
    Imported plain = read(folder, "");
    Map<String, String> older =
        Map.of("cn", "CANUM", "sw", "WEST", "mo", "MATPROP", "nm", "NATMOR", "survey", "FLEET");
    for (Map.Entry<String, String> name : older.entrySet()) {
      Files.move(
          folder.resolve(name.getKey() + ".dat"), folder.resolve("HER" + name.getValue() + ".TXT"));
    }
    for (String stray : List.of("mo_raw.dat", "cn_old.dat", "cn.dat.bak", "._cn.dat", "run.R")) {
      write(stray, "rubbish");
    }
    assertThat(importer.recognises(folder)).isTrue();
    Imported imported = read(folder, "");
    assertThat(imported.model()).isEqualTo(plain.model());
    assertThat(lines(imported, TableLayout.BIOLOGY)).isEqualTo(lines(plain, TableLayout.BIOLOGY));
    assertThat(imported.notes().toString()).contains("mo_raw.dat");
  }

  @Test
  void twoStocksInAFolderAreToldApartByTheirCatchFiles() throws IOException {
    for (String name : List.of("cn.dat", "sw.dat", "mo.dat", "nm.dat")) {
      Files.copy(folder.resolve(name), folder.resolve("a_" + name));
      Files.move(folder.resolve(name), folder.resolve("b_" + name));
    }
    assertThatThrownBy(() -> read(folder, "")).hasMessageContaining("[a_cn.dat, b_cn.dat]");
    assertThat(read(folder.resolve("b_cn.dat"), "").notes().toString()).contains("a_mo.dat");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "cn.dat|4~1|cn.dat:5: the layout code must be",
        "cn.dat|1~1 2 3|cn.dat:6: the years 2001 to 2002 need 2 rows, but the file ends after 1",
        "cn.dat|1~1 2 3~1 2 3~1 2 3|cn.dat:8: the years 2001 to 2002 need 2 rows, but more",
        "cn.dat|1~1 2~1 2 3|cn.dat:6: expected 3 numbers",
        "cn.dat|1~1 2 3~1 2O 3|cn.dat:7: '2O' is not a number",
        "cn.dat|1~1 2 3~1 2,345 3|cn.dat:7: '2,345' is not a number",
        "cn.dat|1~2001 1 2 3~2002 1 2 3|cn.dat:6: this row starts with its year",
        "mo.dat|2~0 50 100|mo.dat:6: the proportion mature must be 0 to 1"
      })
  void refusesWithFileLineAndCause(String file, String body, String problem) throws IOException {
    write(file, HEAD + body.replace('~', '\n'));
    assertThatThrownBy(() -> read(folder, ""))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(problem);
  }

  @Test
  void reportsTheProblemsOfAllFiles() throws IOException {
    Files.move(folder.resolve("mo.dat"), folder.resolve("mo_raw.dat"));
    write("survey.dat", SURVEYS.replace("2002 2004", "2002 2003"));
    assertThatThrownBy(() -> read(folder, ""))
        .hasMessageContaining("no file of proportion mature")
        .hasMessageContaining("survey.dat:9: expected a survey's name");
  }

  @Test
  void numberedCatchFilesAreFleetsWithTheirOwnWeightsAndLandings() throws IOException {
    Files.move(folder.resolve("cn.dat"), folder.resolve("cn_00001.dat"));
    write("cn_00002.dat", HEAD + "2\n1 2 3");
    write("cn_sum.dat", HEAD.replace("2001 2002", "2000 2000") + "2\n7 -1 9");
    write("cw_00001.dat", HEAD + "3\n2");
    write("cw_00002.dat", HEAD + "1\n3 3 3\n5 5 5");
    write("lf_00001.dat", HEAD + "3\n0.5");
    write("dw_00001.dat", HEAD + "3\n1");
    Imported imported = read(folder, "");
    assertThat(lines(imported, TableLayout.CATCH))
        .contains("2001 catch_1 2 20", "2002 catch_2 1 1")
        .endsWith("2000 catch_sum 1 7", "2000 catch_sum 2", "2000 catch_sum 3 9");
    assertThat(lines(imported, TableLayout.BIOLOGY)).endsWith("2004 3 0.3 2 0.5 3 4 0.5 0.4 0 0");
    assertThat(imported.model())
        .contains(
            "sum_of: [catch_1, catch_2]", "retention_column: landed_share_1", "missing: states")
        .doesNotContain("landed_share_2", "approximation");
    assertThat(read(folder, "summed_fleets: [2]").model()).contains("sum_of: [catch_2]");
    assertThatThrownBy(() -> read(folder, "summed_fleets: [3]"))
        .hasMessageContaining("from 1 to 2");
  }

  @Test
  void aBadFileOfLandingsIsNotedAndLeftOut() throws IOException {
    write("lf.dat", HEAD + "3\n80");
    Imported imported = read(folder, "");
    assertThat(imported.model()).doesNotContain("retention");
    assertThat(imported.notes()).anyMatch(note -> note.endsWith("lf.dat has values above 1"));
  }

  @Test
  void theAgesOfMeanFAreAnOption() throws IOException {
    assertThat(read(folder, "fbar_ages: [1, 2]").model()).contains("fbar_ages: [1, 2]");
    assertThatThrownBy(() -> read(folder, "fbar_ages: [2, 4]"))
        .hasMessageContaining("within 1 to 3");
  }

  @Test
  @Timeout(120)
  void damagedFilesAreReadOrRefused() throws IOException {
    List<String> files =
        List.of("cn.dat", "sw.dat", "mo.dat", "nm.dat", "survey.dat", "survey.dat");
    List<String> pieces =
        List.of("\n", " ", "", "#", ",", "-1", "0", "9", "1e308", "NA", "x", "'", "\0");
    Random random = new Random(1);
    int refused = 0;
    for (int i = 0; i < 600; i++) {
      String name = files.get(i % files.size());
      String sound = Files.readString(folder.resolve(name));
      StringBuilder text = new StringBuilder(sound);
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        int start = random.nextInt(text.length());
        text.replace(start, start + random.nextInt(4), pieces.get(random.nextInt(pieces.size())));
      }
      write(name, i % 7 == 0 ? text.substring(0, random.nextInt(text.length())) : text.toString());
      try {
        Document.parse(read(folder, "").model(), "model.yaml");
      } catch (InputException e) {
        assertThat(e).hasMessageNotContaining("model.yaml");
        refused++;
      }
      write(name, sound);
    }
    assertThat(refused).isBetween(60, 570);
  }

  private Imported read(Path path, String options) throws IOException {
    Document document = Document.parse(options, "options");
    return importer.read(path, new Binder(null).bind(document, importer.description().options()));
  }

  private static List<String> lines(Imported imported, TableLayout layout) {
    Table table = StockData.of(imported.tables()).table(layout);
    return table.rows().stream()
        .map(
            row ->
                String.join(" ", table.columns().stream().filter(row::has).map(row::text).toList()))
        .toList();
  }

  private void write(String name, String text) throws IOException {
    // Overwriting a file makes some file systems wait for the disk.
    Files.deleteIfExists(folder.resolve(name));
    Files.writeString(folder.resolve(name), text);
  }
}
