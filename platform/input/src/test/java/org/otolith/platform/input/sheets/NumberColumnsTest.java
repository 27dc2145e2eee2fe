package org.otolith.platform.input.sheets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.api.data.Row;
import org.otolith.api.input.InputException;

class NumberColumnsTest {
  @TempDir Path folder;

  private List<Row> read(String text) throws IOException {
    return NumberColumns.read(
        Files.writeString(folder.resolve("weights.csv"), text), List.of("year", "weight"));
  }

  @Test
  void commasSemicolonsAndTabsSeparateAlike() throws IOException {
    for (String separator : List.of(",", ";", "\t")) {
      List<Row> rows = read("\"weight\",year\n0.5, 2001\n".replace(",", separator));
      assertThat(rows).hasSize(1);
      assertThat(rows.get(0).number("year")).isEqualTo(2001);
      assertThat(rows.get(0).number("weight")).isEqualTo(0.5);
    }
  }

  @Test
  void caseCountsOnlyWhereItTellsColumnsApart() throws IOException {
    Path file = Files.writeString(folder.resolve("tags.csv"), "YEAR,r,R\n2001,3,900\n");
    assertThat(NumberColumns.read(file, List.of("year", "R", "r")).get(0).cells())
        .isEqualTo(Map.of("year", 2001.0, "R", 900.0, "r", 3.0));
  }

  @Test
  void aCommaInANumberIsNotGuessedAt() {
    assertThatThrownBy(() -> read("year;weight\n2001;1,234\n"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("weight must be a number, not '1,234'");
  }

  @Test
  void headingsAloneAreNotTakenForNoWeights() {
    assertThatThrownBy(() -> read("year,weight\n\n"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no rows");
  }
}
