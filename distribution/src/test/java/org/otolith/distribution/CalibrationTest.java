package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.data.StockData;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.math.Real;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.ProcessModel;
import org.otolith.api.model.StateProcess;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.run.FitOptions;
import org.otolith.api.sampling.Posterior;
import org.otolith.api.sampling.Sampler;
import org.otolith.platform.model.Models;
import org.otolith.platform.model.fit.ModelFit;
import org.otolith.platform.model.sample.ModelPosterior;
import org.otolith.platform.testkit.TestPlugins;

/**
 * Simulation-based calibration (Talts and others 2018): when the truth is drawn from the prior and
 * the data from the truth, the truth's rank among posterior draws is uniform. The model has a prior
 * on another scale than its parameter's, bounds that serve as a prior, and integrated states.
 */
class CalibrationTest {
  private static final int REPLICATES = 240;
  private static final int YEARS = 3;
  private static final int RANKS = 8;
  private static final int SPACING = 15;
  private static final double ERROR = 1.5;

  /** The 99.9% point of chi-square with 7 degrees of freedom. */
  private static final double CRITICAL = 24.32;

  private static final String MODEL =
      """
      format: 1
      fleets: {survey: {}}
      process_errors: integrate
      population:
        type: scatter
        level: {prior: {type: normal, mean: 2, sd: 2}, lower: 0.1, upper: 6}
        sd: {start: 0.7, lower: 0.3, upper: 1.5}
      """;

  private static final TestPlugins PLUGINS = TestPlugins.onClassPath().with(new Scatter());

  /** Each year's state is normal about the log of a level, and is seen with error. */
  private static final class Scatter implements ProcessModel {
    @Override
    public Description description() {
      return Description.of(
          "scatter",
          "States about a level.",
          Option.parameter("level", "Their median."),
          Option.parameter("sd", "Their SD."));
    }

    @Override
    public List<Option> fleetOptions() {
      return List.of();
    }

    @Override
    public void build(ModelContext context, Settings settings, Settings fleets) {
      Real level = context.parameter(settings, "level", Parameter.positive(1));
      Real sd = context.parameter(settings, "sd", Parameter.standardDeviation(1));
      StateProcess process = context.process("states", settings);
      for (Row row : context.data().table(TableLayout.INDEX).rows()) {
        Real state = process.normal(Cell.ofYear(row.year()), 0, level.log(), sd);
        context.observe(
            "survey", row, Real.of(row.number("value")).log().normalNll(state, Real.of(ERROR)));
      }
    }
  }

  @Test
  void theTruthHasAUniformRankUnderEachSampler() {
    RandomGenerator random = new SplittableRandom(1);
    Map<String, int[]> counts = new TreeMap<>();
    for (int replicate = 0; replicate < REPLICATES; replicate++) {
      Map<String, Double> truth = truth(random);
      Posterior posterior = posterior(truth, random);
      for (Sampler sampler : PLUGINS.all(Sampler.class)) {
        List<Map<String, Double>> draws = draws(sampler, posterior, random);
        truth.forEach(
            (label, value) -> {
              long rank =
                  draws.stream()
                      .filter(draw -> Objects.requireNonNull(draw.get(label)) < value)
                      .count();
              counts
                  .computeIfAbsent(sampler.description().id() + " " + label, any -> new int[RANKS])[
                  (int) rank]++;
            });
      }
    }
    assertThat(counts).hasSize(2 * (2 + YEARS));
    double expected = (double) REPLICATES / RANKS;
    counts.forEach(
        (name, ranks) ->
            assertThat(
                    Arrays.stream(ranks)
                        .mapToDouble(count -> Math.pow(count - expected, 2) / expected)
                        .sum())
                .as("%s, ranked %s", name, Arrays.toString(ranks))
                .isLessThan(CRITICAL));
  }

  private static Map<String, Double> truth(RandomGenerator random) {
    double level =
        DoubleStream.generate(() -> random.nextGaussian(2, 2))
            .filter(x -> x > 0.1 && x < 6)
            .findFirst()
            .orElseThrow();
    double logSd = random.nextDouble(Math.log(0.3), Math.log(1.5));
    Map<String, Double> truth =
        new TreeMap<>(Map.of("population.level", Math.log(level), "population.sd", logSd));
    for (int year = 2001; year <= 2000 + YEARS; year++) {
      truth.put("states[" + year + "]", random.nextGaussian(Math.log(level), Math.exp(logSd)));
    }
    return truth;
  }

  private static Posterior posterior(Map<String, Double> truth, RandomGenerator random) {
    List<Row> rows = new ArrayList<>();
    for (int year = 2001; year <= 2000 + YEARS; year++) {
      double state = Objects.requireNonNull(truth.get("states[" + year + "]"));
      rows.add(
          Row.of(
              "year",
              year,
              "fleet",
              "survey",
              "value",
              Math.exp(random.nextGaussian(state, ERROR))));
    }
    Models models = PLUGINS.models();
    StockData data =
        StockData.of(List.of(new Table("index", List.of("year", "fleet", "value"), rows)));
    return new ModelPosterior(
        (ModelFit)
            models.fit(models.parse(MODEL, data), FitOptions.labelled("fit").withoutRestarts()));
  }

  private static List<Map<String, Double>> draws(
      Sampler sampler, Posterior posterior, RandomGenerator random) {
    int thin = sampler.thinning(posterior.unknowns().size());
    Sampler.Chains chain =
        sampler.create(
            PLUGINS.settings(sampler, "{}"),
            List.of(posterior.target()),
            posterior.start(),
            350 * thin);
    for (int steps : chain.windows()) {
      IntStream.range(0, steps).forEach(step -> chain.advance(0, random));
      chain.adapt();
    }
    List<Map<String, Double>> draws = new ArrayList<>();
    while (draws.size() < RANKS - 1) {
      IntStream.range(1, SPACING * thin).forEach(step -> chain.advance(0, random));
      draws.add(posterior.point(chain.advance(0, random).position()));
    }
    return draws;
  }
}
