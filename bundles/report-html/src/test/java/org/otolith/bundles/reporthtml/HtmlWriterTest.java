package org.otolith.bundles.reporthtml;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.api.event.Event;
import org.otolith.api.result.Check;
import org.otolith.api.result.RunResult;

class HtmlWriterTest {
  @TempDir Path folder;
  private final MadeUpFit fit = new MadeUpFit();

  static Path write(RunResult result, Path folder) throws IOException {
    new HtmlWriter().write(new Event.RunFinished("fit", 7, Map.of("a", "1.0.0"), result), folder);
    return folder.resolve("report.html");
  }

  @Test
  void opensWithWhatTheStockIsDoing() throws Exception {
    // 0.80 of the first year's, against a mean of 0.90, and 0.85 five years before.
    assertThat(page(RunResult.builder(fit.build())))
        .containsSubsequence(
            "The model converged, with 1 warning.",
            "Spawning biomass in 2020 was 11% below its 2000–2020 mean, and 6% below its 2015 level.",
            "1.60 million",
            "95% interval 1.28 to 2.00 million",
            "bias-corrected 1.68 million",
            "The largest gradient is 2.0e-7",
            "No sample size would change by 5 or more.",
            "Mind Made-up stock",
            "<h2>The stock</h2>");
  }

  @Test
  void showsEveryPartOfAFit() throws Exception {
    String page = page(RunResult.builder(fit.build()));
    assertThat(figures())
        .contains("ssb", "recruitment", "fbar", "fit-catch-trawl", "residuals-catch-survey")
        .contains("fit-age-comp-trawl", "residuals-age-comp-trawl", "mean-age-comp-survey")
        .contains("ess-fish", "ess-trips", "reweighting", "ageing-error")
        .contains("selectivity-by-age-and-year", "catchability-by-age-and-year")
        .contains("steps-population-recruitment", "stock-recruit");
    assertThat(page)
        .contains("1,234.568", "outside the years of Made-up stock (3)", "[1] Cited Made-up stock")
        .contains(
            "336 states integrated out", "n_max = ∞", "1 value exceeded; the largest is 41.5");
  }

  @Test
  void aFailedCheckLeadsTheVerdict() throws Exception {
    Check check = new Check("Retrospective", Check.Status.FAIL, "Rho is 0.6.");
    assertThat(page(RunResult.builder(fit.build()).check(check)))
        .containsSubsequence("verdict fail", "but 1 check failed", "Retrospective", "Rho is 0.6.");
  }

  @Test
  void aFitThatDidNotConvergeIsMarkedAndClaimsNoIntervals() throws Exception {
    fit.converged = false;
    assertThat(page(RunResult.builder(fit.build())))
        .contains("Not converged")
        .doesNotContain("with its 95% interval", "<dd>95%", "positive definite");
  }

  @Test
  void aModelWithoutAgesHasNoEmptySections() throws Exception {
    fit.ages = 0;
    fit.years = 1;
    assertThat(page(RunResult.builder(fit.build())))
        .contains("Catches and indices")
        .doesNotContain("Compositions", "Selectivity", "Estimated processes");
  }

  @Test
  void aCenturyOfManyFleetsAndTwoSexesIsSplitIntoPages() throws Exception {
    fit.years = 100;
    fit.fleets = IntStream.range(0, 8).mapToObj(i -> "fleet " + i).toList();
    fit.sexes = List.of("female", "male");
    page(RunResult.builder(fit.build()));
    assertThat(figures()).contains("fit-age-comp-fleet-7-male", "fit-age-comp-fleet-7-male-3");
  }

  @Test
  void aRunWithoutAFitShowsItsSummaryAndSections() throws Exception {
    String name = "../a\u0001\ud800";
    String page = page(RunResult.builder("Study").summary("Done.").section(Gallery.section(name)));
    assertThat(page).contains("The run finished.", "Done.");
    assertThat(figures()).containsExactlyInAnyOrder("a", "a-2", "fan", "posterior", "map");
  }

  /** Writes a report, and checks that each figure in it is also a well-formed file. */
  private String page(RunResult.Builder result) throws Exception {
    String page = Files.readString(write(result.build(), folder));
    assertThat(page.split("<figure ", -1)).hasSize(figures().size() + 1);
    var parser = DocumentBuilderFactory.newInstance().newDocumentBuilder();
    for (String name : figures()) {
      Path file = folder.resolve("figures").resolve(name + ".svg");
      assertThat(parser.parse(file.toFile()).getDocumentElement().getTagName()).isEqualTo("svg");
      assertThat(Files.readString(file)).doesNotContain("NaN", "Infinity");
    }
    assertThat(page).doesNotContain(">NaN", "null<");
    return page;
  }

  private List<String> figures() throws IOException {
    try (Stream<Path> files = Files.list(folder.resolve("figures"))) {
      return files.map(file -> file.getFileName().toString().replace(".svg", "")).toList();
    }
  }
}
