package org.otolith.bundles.reportfiles;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.data.Years;
import org.otolith.api.event.Event;
import org.otolith.api.input.Location;
import org.otolith.api.likelihood.CompositionLikelihood.Measure;
import org.otolith.api.likelihood.WeightingScheme.Revision;
import org.otolith.api.likelihood.WeightingScheme.Sampling;
import org.otolith.api.math.Scale;
import org.otolith.api.model.Quantity;
import org.otolith.api.result.Check;
import org.otolith.api.result.CompositionFit;
import org.otolith.api.result.Convergence;
import org.otolith.api.result.DataUse;
import org.otolith.api.result.Estimate;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.api.result.Provenance;
import org.otolith.api.result.Reweighting;
import org.otolith.api.result.RunResult;
import org.otolith.api.result.ScalarFit;
import org.otolith.api.result.SeriesId;

class WritersTest {
  @TempDir Path folder;

  @Test
  void theTablesOfAFitKeepTheirColumns() throws IOException {
    write(RunResult.builder(fit(NaN)));
    assertThat(lines("estimates.csv"))
        .containsExactly(
            "quantity,fleet,sex,year,bin,estimate,se,lower,upper",
            "ssb,,,2001,,0.30000000000000004,,-1,Inf");
    assertThat(lines("parameters.csv"))
        .endsWith("\"q[2001,4]\",q,,,2001,4,1,0,1,1,estimated,false,log,0,0");
    assertThat(lines("fits.csv"))
        .endsWith(
            "c,catch,trap,,2001,,10,11,-0.5,0.2,7,16,,,,,",
            "a,age_comp,trap,male,2001,4,1,0.75,,,,,50,25.5,100,400,");
  }

  @Test
  void biasCorrectedValuesComeLast() throws IOException {
    write(RunResult.builder(fit(0.5)));
    assertThat(lines("estimates.csv").get(0)).endsWith(",upper,bias_corrected");
    assertThat(lines("estimates.csv").get(1)).endsWith(",Inf,0.5");
  }

  @Test
  void theJsonOfAFitIsStrictAndWhole() throws IOException {
    JsonNode json =
        write(
            RunResult.builder(fit(NaN))
                .check(new Check("Rho", Check.Status.WARN, "High."))
                .value("mohns_rho", Map.of("ssb", 0.25))
                .value("converged", true));
    assertThat(
            Stream.of(
                    "/format /converged /objective /max_gradient /components/c /aic /warnings/0",
                    "/mohns_rho/ssb /checks/0/status /data_use/0/left_out/empty /series/a/measure",
                    "/reweighting/rounds/0/series/a/details/n_max /provenance/seed",
                    "/provenance/model/format /provenance/data_hashes/catch.csv",
                    "/provenance/bundles/b")
                .flatMap(pointers -> Stream.of(pointers.split(" ")))
                .map(pointer -> json.requiredAt(pointer).asText()))
        .containsExactly(
            "1 false 12.5 null 12.5 null stuck 0.25 warn 1 counts null 7 1 ab 1.0.0".split(" "));
  }

  @Test
  void aRunWithoutAFitHasTheSameKeys() throws IOException {
    JsonNode json =
        write(RunResult.builder("MSE").value("provenance", Map.of("model", Map.of("years", 50))));
    assertThat(json.fieldNames())
        .toIterable()
        .contains("format", "converged", "objective", "max_gradient", "components", "warnings");
    assertThat(json.requiredAt("/provenance/model/years").asInt()).isEqualTo(50);
    assertThat(json.requiredAt("/provenance/seed").asInt()).isEqualTo(7);
  }

  @Test
  void textIsNeverAFormulaAndNamesNeverLeaveTheFolder() throws IOException {
    List<Row> rows =
        Stream.of("=1+1", " @a", "\t-b", "a;=c", "d\"\n+e", "'f", -2.5)
            .map(value -> Row.of("+x", value))
            .toList();
    Table table = new Table("../t", List.of("+x"), rows);
    write(RunResult.builder("Study").table(table).table(table));
    assertThat(folder.resolve("___t.csv"))
        .hasContent("'+x\n'=1+1\n' @a\n\"'\t-b\"\n\"a;=c\"\n\"d\"\"\n+e\"\n''f\n-2.5\n");
    assertThat(folder.resolve("___t-2.csv")).exists();
  }

  private JsonNode write(RunResult.Builder result) throws IOException {
    Event.RunFinished run = new Event.RunFinished("fit", 7, Map.of("b", "1.0.0"), result.build());
    new CsvWriter().write(run, folder);
    new JsonWriter().write(run, folder);
    return new ObjectMapper().readTree(folder.resolve("result.json").toFile());
  }

  private List<String> lines(String file) throws IOException {
    return Files.readAllLines(folder.resolve(file));
  }

  private static FitResult fit(double corrected) {
    Cell year = Cell.ofYear(2001);
    double infinity = Double.POSITIVE_INFINITY;
    Quantity ssb = Quantity.positive("ssb", "Spawning biomass", "t");
    CompositionFit.Year sample =
        new CompositionFit.Year(
            new Sampling(2001, 100, 400, NaN, Location.NONE),
            List.of(Cell.ALL.withSex("male").withBin(4)),
            new double[] {1},
            new double[] {0.75},
            new double[] {NaN},
            50,
            25.5);
    Revision revision = new Revision(new double[] {48}, Map.of("n_max", infinity), "");
    Reweighting.Round round =
        new Reweighting.Round(12.5, Map.of("a", new double[] {50}), Map.of("a", revision));
    ScalarFit.Point point = new ScalarFit.Point(year, 10, 11, 0.2, -0.5, 7, 16);
    SeriesId ages = new SeriesId("age_comp", "trap", "a");
    return new FitResult(
        "Stock",
        new Years(2001, 2001),
        new Convergence(false, NaN, 3, 0, List.of("stuck")),
        12.5,
        Map.of("c", 12.5),
        NaN,
        List.of(
            new ParameterEstimate(
                "q", year.withBin(4), ParameterEstimate.Role.ESTIMATED, Scale.LOG, 0, 0, false)),
        List.of(new Estimate(ssb, year, 0.1 + 0.2, NaN, -1, infinity, corrected)),
        List.of(
            new ScalarFit(new SeriesId("catch", "trap", "c"), "lognormal", "t", List.of(point))),
        List.of(new CompositionFit(ages, "multinomial", Measure.COUNTS, "", List.of(sample))),
        List.of(),
        Optional.of(new Reweighting(List.of(round), true, "settled")),
        List.of(new DataUse("catch", 2, 1, Map.of("empty", 1))),
        List.of(),
        new Provenance(Map.of("format", 1), Map.of("catch.csv", "ab"), 7, List.of()));
  }
}
