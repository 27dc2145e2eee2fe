package org.otolith.platform.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.api.data.StockData;
import org.otolith.api.data.TableLayout;
import org.otolith.api.input.InputException;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Plugin;
import org.otolith.api.plugin.Plugins;
import org.otolith.api.plugin.Settings;
import org.otolith.platform.input.settings.Binder;
import org.otolith.platform.input.settings.Document;
import org.otolith.platform.input.tables.DataReader;

class DeclaredTablesTest {
  /** The only service, which declares the table of conditions that its options describe. */
  private record Reader() implements Plugin, Plugins {
    @Override
    public Description description() {
      return Description.of(
          "reader",
          "Reads a table.",
          Option.text("table", "Its name.").orElse("weather"),
          Option.text("keys", "Its keys.").orElse("year"),
          Option.text("value", "Its value.").orElse("wind"));
    }

    @Override
    public List<TableLayout> tables(Settings settings) {
      return List.of(
          TableLayout.of(settings.text("table"), settings.text("keys"), settings.text("value"), "")
              .inAllYears());
    }

    @Override
    public <T extends Plugin> List<T> all(Class<T> type) {
      return List.of(type.cast(this));
    }

    @Override
    public Origin origin(Plugin plugin) {
      return new Origin("reader", "1.0.0");
    }
  }

  @Test
  void servicesThatShareATableEachAddTheirColumns() {
    assertThat(DeclaredTables.in(model("[{}, {value: rain}, {}]")))
        .containsExactly(TableLayout.of("weather", "year", "wind rain", "").inAllYears());
  }

  @Test
  void aTableThatCannotBeToldFromAnotherOrBeAFileIsRefused() {
    refuses("[{}, {keys: year month}]", "is another kind of table to another part of the model");
    refuses("[{table: agecomp}]", "has the name of one of a stock's own tables");
    refuses("[{table: my/weather}]", "needs a name of small letters");
  }

  @Test
  void aChangedModelReadsWhatItAddsAndOtherDataKeepItsConditions(@TempDir Path folder)
      throws IOException {
    Files.writeString(folder.resolve("catch.csv"), "year,fleet,catch\n2001,a,5\n");
    Files.writeString(folder.resolve("weather.csv"), "year,Wind,Rain (mm)\n2001,3,700\n");
    StockData plain = DataReader.read(folder);
    DeclaredTables tables = new DeclaredTables(folder);
    StockData windy = tables.addTo(plain, model("[{}]"));
    StockData wet = tables.addTo(windy, model("[{}, {value: rain}]"));
    TableLayout weather = wet.declared().get(0);
    assertThat(wet.table(weather).rows().get(0).number("rain")).isEqualTo(700);
    assertThat(wet.hashes()).containsOnlyKeys("catch.csv", "weather.csv");
    assertThat(DeclaredTables.keep(wet, plain).table(weather)).isSameAs(wet.table(weather));
  }

  private static void refuses(String parts, String cause) {
    assertThatThrownBy(() -> DeclaredTables.in(model(parts)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  private static Settings model(String parts) {
    Option part = Option.service("parts", "Some parts.", Plugin.class).typeByDefault("reader");
    return new Binder(new Reader())
        .bind(Document.parse("parts: " + parts, "model.yaml"), List.of(Option.listOf(part)));
  }
}
