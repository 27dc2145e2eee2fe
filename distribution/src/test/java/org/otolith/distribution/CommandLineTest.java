package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.platform.host.Installation;

/** The commands' contract: flags, messages and exit statuses. */
class CommandLineTest {
  private static final Path MODEL = Product.example("whitefish/sca.yaml");

  @TempDir private Path work;

  @Test
  void helpAndVersionGoToStandardOutput() {
    assertThat(Product.run("--version").assertStatus(0).out()).contains(Installation.version());
    assertThat(Product.run("--help").assertStatus(0).out())
        .contains("fit", "compare", "Exit status");
    assertThat(Product.run("help", "fit").assertStatus(0).out()).contains("--likelihood");
    assertThat(Product.run().assertStatus(2).err()).contains("Usage");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --threads    | 0               | --threads: must be from 1
          --seed       | one             | --seed
          --colour     | red             | Unknown option
          --set        | name            | is not KEY=VALUE
          --set        | populaton.x=1   | population
          --likelihood | multinomal      | multinomial
          --data       | no such stock   | no such stock
          --plugins    | no such folder  | no such folder
          """)
  void aBadFlagExitsTwoAndWritesNothing(String flag, String value, String message) {
    Execution run = Product.run("fit", MODEL, flag, value, "--out", work.resolve("out"));
    assertThat(run.assertStatus(2).err()).contains(message);
    assertThat(run.out()).isEmpty();
    assertThat(work).isEmptyDirectory();
  }

  @Test
  void importSaysWhyItCannotLookIntoAFile() throws IOException {
    Path source = Files.createDirectory(work.resolve("source"));
    Files.write(source.resolve("empty.dat"), new byte[0]);
    Files.write(source.resolve("zeros.dat"), new byte[99]);
    assertThat(Product.run("import", source, "--out", work.resolve("out")).assertStatus(2).err())
        .contains("empty.dat: the file is empty", "zeros.dat: this is not a text file");
  }

  @Test
  void prepareSaysHowItReadItsFiles() throws IOException {
    Files.writeString(work.resolve("yield.csv"), "year,yield\n2001,\"1,234\"\n");
    String text = "format: 1\nname: Sm\u00e5torsk\nyield: {file: yield.csv}\n";
    Path file = Files.writeString(work.resolve("p.yaml"), text, StandardCharsets.ISO_8859_1);
    assertThat(Product.run("prepare", file, "--out", work.resolve("out")).assertStatus(0).err())
        .contains("p.yaml: the file is not UTF-8", "'1,234' is read as 1234");
  }

  @Test
  void anUnknownCommandGetsASuggestion() {
    assertThat(Product.run("simulat", MODEL).assertStatus(2).err()).contains("otolith simulate");
  }

  @Test
  void aFitThatDoesNotConvergeExitsThreeWithItsResultsMarked() {
    Path out = work.resolve("out");
    Execution run =
        Product.run("fit", MODEL, "--set", "search={max_iterations: 1, restarts: 0}", "--out", out);
    assertThat(run.assertStatus(3).out()).contains("NOT CONVERGED");
    assertThat(new Results(out).json().required("converged").asBoolean()).isFalse();
  }

  @Test
  void checkSummarisesWithoutWriting() {
    assertThat(Product.run("check", MODEL).assertStatus(0).out())
        .containsPattern("catch: \\d+ read, \\d+ used")
        .contains("trap age_comp", "multinomial", "estimated");
    assertThat(Path.of("results")).doesNotExist();
  }

  @Test
  void simulatedDataAreLabelledDependOnlyOnTheSeedAndCanBeFitted() throws IOException {
    Path data = Product.results(work.resolve("a"), "simulate", MODEL, "--seed", 7).folder();
    Path same =
        Product.results(work.resolve("b"), "simulate", MODEL, "--seed", 7, "--threads", 1).folder();
    Path other = Product.results(work.resolve("c"), "simulate", MODEL, "--seed", 8).folder();
    assertThat(data.resolve("SOURCE.md")).content().contains("not real", "seed 7");
    assertThat(data.resolve("catch.csv"))
        .hasSameBinaryContentAs(same.resolve("catch.csv"))
        .content()
        .isNotEqualTo(Files.readString(other.resolve("catch.csv")));

    Results fit = Product.results(work.resolve("fit"), "fit", MODEL, "--data", data);
    assertThat(Results.readCsv(data.resolve("truth/quantities.csv")))
        .filteredOn(row -> row.get("quantity").equals("ssb") && row.get("year").equals("2000"))
        .singleElement()
        .satisfies(
            truth ->
                assertThat(Double.parseDouble(truth.get("value")))
                    .isCloseTo(
                        fit.totals("ssb", "estimate").get(2000),
                        within(4 * fit.totals("ssb", "se").get(2000))));
    Product.run("fit", MODEL, "--out", data).assertStatus(2);
  }

  @Test
  void initWritesAModelThatFindsItsDataAndNeverOverwrites() throws IOException {
    Path file = work.resolve("my models/start.yaml");
    Product.run("init", MODEL.getParent(), "--out", file).assertStatus(0);
    Product.run("check", file).assertStatus(0);
    Files.writeString(file, "edited");
    Product.run("init", MODEL.getParent(), "--out", file).assertStatus(2);
    assertThat(file).hasContent("edited");
  }

  @Test
  void pluginsAndSchemaAreJson() throws IOException {
    JsonNode plugins =
        new ObjectMapper().readTree(Product.run("plugins", "--json").assertStatus(0).out());
    assertThat(plugins.required("services"))
        .filteredOn(service -> service.path("id").asText().equals("capped"))
        .singleElement()
        .satisfies(
            capped -> {
              assertThat(capped.path("type").asText()).isEqualTo("weighting-scheme");
              assertThat(capped.path("options").findValuesAsText("name")).contains("cap");
            });
    JsonNode schema = new ObjectMapper().readTree(Product.run("schema").assertStatus(0).out());
    assertThat(schema.required("properties").fieldNames())
        .toIterable()
        .contains("population", "fleets");
  }

  @Test
  void anAnalysisGetsItsOptionsAsFlags() throws IOException {
    String options =
        """
        Option.integer("max_depth", "Depth.").between(1, 9).orElse(5), Option.flag("fast", "Fast."),
        Option.listOf(Option.text("labels", "Labels.")), Option.listOf(Option.number("at", "Values.")),
        Option.text("seed", "Takes the place of the usual flag, 100% of it.")
        """;
    String body =
        "return RunResult.builder(options.toTree() + \" \" + run.arguments().size()).build();";
    Path plugins = TestBundle.analysis("echo", "echo", options, body).writeTo(work).getParent();
    Path out = work.resolve("out");

    Execution run =
        Product.run(
            "echo",
            MODEL,
            MODEL,
            "--fast",
            "--labels",
            "q[1986,4],no: #1",
            "--at",
            "-1,2.5",
            "--at=3",
            "--seed",
            "sown",
            "--out",
            out,
            "--plugins",
            plugins);

    assertThat(run.assertStatus(0).out())
        .contains("max_depth=5", "fast=true", "labels=[q[1986,4], no: #1]", "seed=sown} 2")
        .containsPattern("at=\\[-1(.0)?, 2.5, 3(.0)?]");
    assertThat(
            Product.run("echo", MODEL, "--max-depth", 10, "--plugins", plugins)
                .assertStatus(2)
                .err())
        .contains("--max-depth");
    assertThat(Product.run("echo", "-h", "--plugins", plugins).assertStatus(0).out())
        .contains("100% of it");
  }
}
