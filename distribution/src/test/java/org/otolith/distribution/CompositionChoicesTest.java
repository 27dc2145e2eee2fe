package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.api.event.Event;
import org.otolith.api.likelihood.CompositionLikelihood;
import org.otolith.api.likelihood.WeightingScheme;
import org.otolith.api.result.CompositionFit;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.platform.run.Job;
import org.otolith.platform.run.RunRequest;
import org.otolith.platform.testkit.TestPlugins;

/** Likelihoods and weighting schemes, chosen by flag or swapped while a fit runs. */
class CompositionChoicesTest {
  private static final String WHITEFISH = "stocks/whitefish-wfm03";

  static Stream<String> likelihoods() {
    return TestPlugins.onClassPath().all(CompositionLikelihood.class).stream()
        .map(family -> family.description().id());
  }

  static Stream<String> weightings() {
    Stream<String> forms =
        Stream.of("yearly", "geometric-mean", "constant", "saturating")
            .map(form -> "{type: chi-square, form: " + form + "}");
    return Stream.concat(
        TestPlugins.onClassPath().all(WeightingScheme.class).stream()
            .map(scheme -> scheme.description().id()),
        forms);
  }

  @ParameterizedTest
  @MethodSource("likelihoods")
  void everyFamilyFitsTheCatchAtAgeModel(String id, @TempDir Path out) {
    Results results =
        Product.results(
            out.resolve("fit"),
            "fit",
            Product.example("whitefish/sca.yaml"),
            "--data",
            Product.shared(WHITEFISH),
            "--likelihood",
            id);
    assertThat(results.json().findValues("age_comp"))
        .hasSize(2)
        .allMatch(series -> series.at("/likelihood/type").asText().equals(id));
    assertThat(results.totals("ssb", "se").values()).isNotEmpty().allMatch(se -> se > 0);
  }

  @ParameterizedTest
  @MethodSource("likelihoods")
  void everyFamilyFitsAStateSpaceModel(String id) {
    FitResult fit = Product.otolith().fit(request("ssm").withLikelihood(id));
    assertThat(fit.convergence().converged()).as("%s", fit.convergence().reasons()).isTrue();
    assertThat(fit.parameters()).anyMatch(each -> each.role() == ParameterEstimate.Role.INTEGRATED);
    assertThat(fit.totals("ssb")).allMatch(ssb -> ssb.se() > 0);
  }

  @ParameterizedTest
  @MethodSource("weightings")
  void everySchemeEndsAtSizesThatItWouldLeaveAlone(String yaml) {
    FitResult fit = Product.otolith().fit(request("sca").withWeighting(yaml));
    assertThat(fit.convergence().converged()).as("%s", fit.convergence().reasons()).isTrue();
    assertThat(fit.reweighting().isPresent()).isEqualTo(!yaml.matches("fixed|capped"));
    for (CompositionFit series : fit.compositionFits()) {
      double[] sizes = series.samples().stream().mapToDouble(CompositionFit.Year::size).toArray();
      double[] implied =
          fit.reweighting()
              .map(
                  history ->
                      history
                          .rounds()
                          .get(history.rounds().size() - 1)
                          .implied()
                          .get(series.series().path())
                          .sizes())
              .orElseGet(
                  () ->
                      series.samples().stream()
                          .map(CompositionFit.Year::sampling)
                          .mapToDouble(
                              each ->
                                  yaml.equals("fixed") ? each.given() : Math.min(each.fish(), 100))
                          .toArray());
      for (int i = 0; i < sizes.length; i++) {
        assertThat(sizes[i]).isCloseTo(implied[i], within(Math.max(0.1, 1e-3 * sizes[i])));
      }
    }
  }

  @Test
  void aRunawayIsStoppedAndExplained(@TempDir Path out) {
    Path folder = out.resolve("fit");
    Product.run(
            "fit",
            Product.example("whitefish/ssm.yaml"),
            "--data",
            Product.shared(WHITEFISH),
            "--weighting",
            "chi-square",
            "--out",
            folder)
        .assertStatus(3);
    Results results = new Results(folder);
    assertThat(results.json().required("converged").asBoolean()).isFalse();
    assertThat(results.warnings())
        .anyMatch(warning -> warning.contains("runaway") && warning.contains("fixed or capped"));
    assertThat(folder.resolve("report.html")).content().contains("runaway");
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 95})
  void aSwappedFitEndsWhereAFreshOneDoes(int percentDone) {
    RunRequest request = RunRequest.of("fit", Product.example("snapper/model.yaml"));
    int iteration = Product.otolith().fit(request).convergence().iterations() * percentDone / 100;
    FitResult fresh = Product.otolith().fit(request.withLikelihood("logistic-normal-ar1"));
    try (Job job = Product.open(request)) {
      List<Event> swaps = new ArrayList<>();
      job.events().subscribe(Event.LikelihoodSwapped.class, swaps::add);
      job.events()
          .subscribe(
              Event.Iteration.class,
              step -> {
                if (step.iteration() == iteration && swaps.isEmpty()) {
                  job.events().post(new Event.SwapRequested("logistic-normal-ar1"));
                }
              });
      FitResult swapped = job.run().fit().result();
      assertThat(swaps).hasSize(1);
      assertThat(swapped.convergence().converged()).isTrue();
      assertThat(swapped.objective()).isCloseTo(fresh.objective(), within(1e-6));
      fresh
          .point()
          .forEach(
              (label, value) ->
                  assertThat(swapped.point().get(label)).as(label).isCloseTo(value, within(1e-4)));
    }
  }

  private static RunRequest request(String model) {
    return RunRequest.of("fit", Product.example("whitefish/" + model + ".yaml"))
        .withData(Product.shared(WHITEFISH));
  }
}
