package org.otolith.distribution;

import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.otolith.api.data.Cell;
import org.otolith.api.harvest.PlausibleDraws;
import org.otolith.api.math.Quantiles;
import org.otolith.api.math.Vectors;
import org.otolith.api.model.Quantity;
import org.otolith.api.result.Estimate;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.api.run.Fit;
import org.otolith.api.run.FitOptions;
import org.otolith.api.run.Run;
import org.otolith.api.run.Specification;
import org.otolith.platform.run.Job;
import org.otolith.platform.run.RunRequest;

/** A forecast is the fitted model itself, so it equals a fit that has more years without data. */
class ExtendedFitTest {
  private static final int MORE = 3;
  private static final int DRAWS = 200;

  /** Three standard errors, in percent, of the width of the 95% interval of that many draws. */
  private static final double MONTE_CARLO = 21;

  /** An interval whose upper part is this many times its lower is beyond a standard error. */
  private static final double SKEWED = 1.4;

  private static final String SUM_TO_ZERO = "population.recruitment.sum_to_zero";

  @TempDir Path work;

  /** Returns every model file among the examples that is meant to be fitted. */
  static List<String> examples() throws IOException {
    Path folder = Product.example("");
    try (Stream<Path> files = Files.walk(folder, 2)) {
      return files
          .filter(file -> file.toString().endsWith(".yaml"))
          .filter(file -> !file.getFileName().toString().startsWith("truth"))
          .filter(ExtendedFitTest::isModel)
          .map(file -> folder.relativize(file).toString())
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void inItsModeAndItsSpread(String example) throws IOException {
    Path file = Product.example(example);
    // Deviations that sum to zero would do so over the further years too.
    List<Object> command =
        new ArrayList<>(
            List.of(
                "project",
                file,
                "--set",
                SUM_TO_ZERO + "=false",
                "--f",
                "0,modelled",
                "--years",
                MORE,
                "--average-years",
                1,
                "--recruitment",
                "fitted",
                "--draws",
                DRAWS));
    if (Files.exists(file.resolveSibling("prepare.yaml"))) {
      Product.results(work.resolve("data"), "prepare", file.resolveSibling("prepare.yaml"));
      Files.copy(file.resolveSibling("index.csv"), work.resolve("data/index.csv"));
      command.addAll(List.of("--data", work.resolve("data")));
    }
    Results forecast = Product.results(work.resolve("forecast"), command.toArray());
    try (Job job = Product.open(RunRequest.of("fit", file))) {
      Run run = job.run();
      Fit fit = run.reopen(forecast.folder());
      int last = fit.result().years().last();
      Fit extended =
          run.fit(
              extend(fit, last + MORE),
              FitOptions.labelled("extended").startingAt(fit.result().point()));
      // Unless a process carries it on, a fit has no fishing in a year without catch or effort.
      boolean fished = find(extended.result().estimates(), Quantity.FBAR, last + 1).value() > 0;
      List<List<Estimate>> draws = new ArrayList<>();
      SoftAssertions softly = new SoftAssertions();
      int compared = 0;
      for (Map<String, String> row : forecast.csv("projection.csv")) {
        String quantity = row.get("quantity");
        int year = Integer.parseInt(row.get("year"));
        boolean wanted =
            quantity.equals(Quantity.FBAR)
                ? fished
                : List.of(Quantity.SSB, Quantity.RECRUITMENT).contains(quantity);
        if (!wanted
            || year > last + MORE
            || !row.get("option").equals(fished ? "Modelled F" : "F 0")) {
          continue;
        }
        compared++;
        Estimate mode = find(extended.result().estimates(), quantity, year);
        softly
            .assertThat(Results.number(row, "estimate"))
            .as("%s in %d", quantity, year)
            .isCloseTo(mode.value(), withinPercentage(0.01));
        double above = Math.log(Results.number(row, "upper") / Results.number(row, "median"));
        double below = Math.log(Results.number(row, "median") / Results.number(row, "lower"));
        if (above < SKEWED * below) {
          softly
              .assertThat(above + below)
              .as("spread of %s in %d", quantity, year)
              .isCloseTo(Math.log(mode.upper() / mode.lower()), withinPercentage(MONTE_CARLO));
        } else {
          // A few huge year classes make the upper end. The lower is held to the fit's own draws,
          // and half an interval from each of two sets of draws has twice the error.
          while (draws.size() < DRAWS) {
            draws.add(draw(extended, run.random("extended", draws.size())));
          }
          double[] points =
              Quantiles.of(
                  Vectors.of(draws, each -> find(each, quantity, year).value()), 0.025, 0.5);
          softly
              .assertThat(below)
              .as("lower spread of %s in %d", quantity, year)
              .isCloseTo(Math.log(points[1] / points[0]), withinPercentage(2 * MONTE_CARLO));
        }
      }
      softly.assertThat(compared).isEqualTo((fished ? 3 : 2) * MORE);
      softly.assertAll();
    }
  }

  /**
   * Returns a fit's model with a later last year. A penalised fit would take the further states,
   * which need not deviate, as a sign of smaller SDs. So it keeps those that it estimated.
   */
  private static Specification extend(Fit fit, int lastYear) {
    Specification model = fit.specification().with("last_year", Integer.toString(lastYear));
    for (ParameterEstimate each : fit.result().parameters()) {
      if (model.settings().text("process_errors").equals("penalise")
          && each.role() == ParameterEstimate.Role.ESTIMATED
          && each.name().matches("(.*\\.)?sigma|.*(recruitment|varies|survival_error)\\.sd")) {
        model = model.withFixed(each.label(), each.value());
      }
    }
    return model;
  }

  private static List<Estimate> draw(Fit fit, RandomGenerator random) {
    return fit.specification().evaluate(PlausibleDraws.draw(fit, random)).estimates().stream()
        .filter(each -> each.cell().bin() == null)
        .toList();
  }

  private static Estimate find(List<Estimate> estimates, String quantity, int year) {
    return estimates.stream()
        .filter(
            each -> each.quantity().id().equals(quantity) && each.cell().equals(Cell.ofYear(year)))
        .findFirst()
        .orElseThrow();
  }

  private static boolean isModel(Path file) {
    try {
      return Files.readAllLines(file).contains("population:");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
