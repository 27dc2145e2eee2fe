package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.api.data.StockData;
import org.otolith.api.input.InputException;
import org.otolith.api.math.Vectors;
import org.otolith.api.result.Assumption;
import org.otolith.api.result.DataUse;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.api.result.ScalarFit;
import org.otolith.api.run.Evaluation;
import org.otolith.api.run.FitOptions;
import org.otolith.api.run.Specification;
import org.otolith.platform.run.Job;
import org.otolith.platform.run.RunRequest;

/** A parameter follows a covariate, which a service declares as a table of its own. */
class CovariateTest {
  private static final String VARIES = "fleets.survey.index.catchability.varies";
  private static final String EFFECT = VARIES + ".effect";

  @TempDir private Path stock;

  private static double anomaly(int year) {
    return 1.5 * Math.sin(1.3 * year) - 0.5;
  }

  @BeforeEach
  void writeStock() throws IOException {
    SurveyedStock.write(stock, 0.2, 100);
    write("Year,Sea temperature (C),other", 1999, year -> year + "," + anomaly(year) + ",7");
  }

  @Test
  void movesAParameterOnItsScaleByTheLaggedValue() {
    double[] past = IntStream.range(1999, 2024).mapToDouble(CovariateTest::anomaly).toArray();
    double mean = Vectors.mean(past);
    double sd = Math.sqrt((Vectors.dot(past, past) - 25 * mean * mean) / 24);
    try (Job job = open()) {
      Specification plain = job.run().model();
      Specification standard = with(plain, "effect: 0.3, lag: 1");
      Specification raw = with(plain, "effect: 0.3, lag: 1, standardise: false");
      for (int year : new int[] {2000, 2011, 2024}) {
        assertThat(Math.log(index(standard, year) / index(plain, year)))
            .isCloseTo(0.3 * (anomaly(year - 1) - mean) / sd, within(1e-10));
        assertThat(Math.log(index(raw, year) / index(plain, year)))
            .isCloseTo(0.3 * anomaly(year - 1), within(1e-10));
      }
      assertThat(standard.data().hashes()).containsKey("covariates.csv");
      assertThat(standard.evaluate(Map.of()).warnings()).isEmpty();
      assertThat(standard.evaluate(Map.of()).assumptions())
          .noneMatch(each -> each.message().contains("not read"));
    }
  }

  @Test
  void aKnownEffectIsRecoveredWithItsStandardError() {
    int replicates = 8;
    double[] scores = new double[replicates];
    try (Job job = open()) {
      Specification model = with(job.run().model(), "effect: estimate");
      Map<String, Double> point = new HashMap<>(job.run().fit().result().point());
      point.put(EFFECT, 0.4);
      RandomGenerator random = new SplittableRandom(1);
      for (int i = 0; i < replicates; i++) {
        StockData data = model.evaluate(point).simulate(random);
        FitResult fit = job.run().fit(model.withData(data), FitOptions.labelled("")).result();
        ParameterEstimate effect =
            fit.parameters().stream().filter(p -> p.name().equals(EFFECT)).findAny().orElseThrow();
        // A regression of 25 logs with an SD of 0.2 on a standard covariate has an SE of 0.041.
        assertThat(effect.linkSe()).isBetween(0.04, 0.05);
        scores[i] = (effect.value() - 0.4) / effect.linkSe();
      }
    }
    assertThat(Math.abs(Vectors.mean(scores))).isLessThan(3 / Math.sqrt(replicates));
  }

  @Test
  void rowsByNameGiveTheSameModelAndGapsTakeTheMean() throws IOException {
    IntFunction<String> value = year -> year == 2005 ? "NA" : "" + anomaly(year);
    write("year,sea_temperature", 2000, year -> year + "," + value.apply(year));
    double wide;
    try (Job job = open()) {
      wide = index(with(job.run().model(), "effect: 0.3"), 2010);
    }
    write(
        "year,covariate,value",
        2000,
        year -> year + ",Sea temperature," + value.apply(year) + "\n" + year + ",01,5");
    try (Job job = open()) {
      Specification model = with(job.run().model(), "effect: 0.3");
      assertThat(index(model, 2010)).isEqualTo(wide);
      assertThat(index(model, 2005)).isCloseTo(index(job.run().model(), 2005), within(1e-9));
      Evaluation start = model.evaluate(Map.of());
      assertThat(start.assumptions())
          .filteredOn(Assumption::material)
          .singleElement()
          .extracting(Assumption::message)
          .asString()
          .contains("sea temperature in 2005 is not given, and is taken to be its mean");
      assertThat(start.dataUse())
          .filteredOn(use -> use.table().equals("covariates"))
          .extracting(DataUse::used)
          .containsExactly(24);
    }
  }

  @Test
  void aFaultyTableIsRefusedOnlyByAModelThatUsesIt() throws IOException {
    write("year,sea_temperature", 2000, year -> year + "," + (year == 2003 ? "warm" : year));
    try (Job job = open()) {
      Specification model = job.run().model();
      assertThat(model.data().hashes()).doesNotContainKey("covariates.csv");
      assertThatThrownBy(() -> with(model, "lag: 0"))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("covariates.csv:5: sea_temperature must be a number, not 'warm'");
      Files.delete(stock.resolve("covariates.csv"));
      assertThatThrownBy(() -> with(model, "lag: 0").evaluate(Map.of()))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("the data have no covariates.csv");
    }
  }

  private Job open() {
    return Product.open(RunRequest.of("fit", SurveyedStock.MODEL).withData(stock));
  }

  private static Specification with(Specification model, String keys) {
    return model.with(VARIES, "{type: covariate, name: sea temperature, " + keys + "}");
  }

  private static double index(Specification model, int year) {
    return model.evaluate(Map.of()).scalarFits().stream()
        .filter(fit -> fit.series().table().equals("index"))
        .flatMap(fit -> fit.points().stream())
        .filter(point -> Integer.valueOf(year).equals(point.cell().year()))
        .mapToDouble(ScalarFit.Point::predicted)
        .sum();
  }

  private void write(String header, int first, IntFunction<String> line) throws IOException {
    Files.writeString(
        stock.resolve("covariates.csv"),
        IntStream.rangeClosed(first, SurveyedStock.LAST)
            .mapToObj(line)
            .collect(Collectors.joining("\n", header + "\n", "\n")));
  }
}
