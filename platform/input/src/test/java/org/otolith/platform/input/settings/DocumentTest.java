package org.otolith.platform.input.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Problem;
import org.otolith.api.input.YamlText;
import org.otolith.api.plugin.Settings;
import org.otolith.platform.input.Fixtures;

class DocumentTest {
  private static final Document MODEL = Document.parse(Fixtures.MODEL, "m.yaml");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "windows-1252"})
  void readsEveryEncodingWithWindowsLineEnds(String encoding) throws IOException {
    String mark = encoding.startsWith("UTF") ? "\ufeff" : "";
    String text = mark + (Fixtures.MODEL + "name: Baie-Sainte-Anne é").replace("\n", "\r\n");
    Path file = Files.writeString(folder.resolve("m.yaml"), text, Charset.forName(encoding));
    Settings settings = Fixtures.bind(Document.read(file));
    assertThat(settings.text("name")).isEqualTo("Baie-Sainte-Anne é");
    assertThat(settings.file("data")).isEqualTo(folder);
  }

  @Test
  void quotedTextReadsBackTheSame() {
    String text = "a \"b\" \\n 'c': #d\n\t\u0085\u2028\uffff é";
    assertThat(Document.parse("key: " + YamlText.quoted(text), "file").text("key")).contains(text);
  }

  @Test
  void aGuessedEncodingGetsANote() throws IOException {
    Path file = Files.write(folder.resolve("m.yaml"), new byte[] {'a', ':', ' ', (byte) 0xe5});
    List<Problem> notes = new ArrayList<>();
    assertThat(Document.read(file, notes::add).text("a")).contains("å");
    assertThat(notes).singleElement().asString().contains("m.yaml", "Windows-1252");
  }

  @Test
  void tabsServeWhereTheirDepthIsClear() {
    assertThat(Fixtures.bind(Fixtures.MODEL.replace("  ", "\t").replace(": ", ":\t")).toTree())
        .isEqualTo(Fixtures.bind(MODEL).toTree());
    assertThat(Fixtures.bind("{\n\t\"format\":1,\n  \t\"name\":\"a\\/b\"\n}").text("name"))
        .isEqualTo("a/b");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "a: 1~b: 2~a: 3|3: 'a' is given twice; the first is on line 1",
        "a:~  b: 1~\tc: 2|3: this line is indented with a tab",
        "a: [1~b: 2|2: this is not valid YAML",
        "a: &x [*x]|1: '*x' repeats no value",
        "a: 1~---~b: 2|3: a second document",
        "- a|1: expected lines of the form"
      })
  void refusesUnsoundYaml(String text, String problem) {
    assertThat(Fixtures.problems(() -> Document.parse(text.replace('~', '\n'), "m")).get(0))
        .startsWith(problem);
  }

  @Test
  void refusesWhatWouldFillTheMemoryOrTheStack() {
    StringBuilder bomb = new StringBuilder("a0: &a0 [x, x]\n");
    for (int i = 1; i < 60; i++) {
      bomb.append("a%d: &a%d [*a%d, *a%d]\n".formatted(i, i, i - 1, i - 1));
    }
    StringBuilder chain = new StringBuilder("a0: &a0 x\n");
    for (int i = 1; i < 60; i++) {
      chain.append("a%d: &a%d %s*a%d%s\n".formatted(i, i, "[".repeat(40), i - 1, "]".repeat(40)));
    }
    for (Object text : List.of(bomb, chain, "a: " + "[".repeat(9999), "#".repeat(1_000_001))) {
      assertThatThrownBy(() -> Document.parse(text.toString(), "m"))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("over the limit");
    }
  }

  @Test
  void setsValuesInsideShorthandsListsAndMissingMappings() {
    Document changed =
        MODEL
            .with("fleets.gill.sd.times", "2", "--set")
            .with("fleets.trap.ages.2", "9", "--set")
            .with("fleets.trap.sd", "null", "--set")
            .with(List.of("fleets", "3.5m", "selectivity"), "logistic", "--set")
            .with("fleets.3.5m.selectivity.midpoint", "{start: 3}", "--set");
    Settings fleets = Fixtures.bind(changed).child("fleets");
    assertThat(fleets.child("gill").yaml("sd")).isEqualTo("{times: 2, from_data: true}");
    assertThat(fleets.child("trap").yaml("ages")).isEqualTo("[1, 9]");
    assertThat(fleets.child("gill").yaml("ages")).isEqualTo("[1, 6]");
    assertThat(fleets.child("trap").isGiven("sd")).isFalse();
    assertThat(fleets.child("3.5m").yaml("selectivity"))
        .isEqualTo("{type: logistic, midpoint: {start: 3}, inner: {type: flat}}");
  }

  @Test
  void aBadSetValueNamesTheFlag() {
    assertThatThrownBy(() -> Fixtures.bind(MODEL.with("fleets.trap.sdd", "1", "--set")))
        .hasMessage("--set: unknown key 'sdd' in fleets.trap; did you mean 'sd'?");
  }
}
