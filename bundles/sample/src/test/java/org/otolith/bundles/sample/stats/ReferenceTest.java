package org.otolith.bundles.sample.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Against R's posterior 1.4.0, coda 0.19.4 and loo 2.5.1. */
class ReferenceTest {
  private static final double TOLERANCE = 1e-8;

  @Test
  void summariesAndDiagnosticsAgree() throws IOException {
    List<String> names = List.of("mixed", "autocorrelated", "shifted");
    for (String name : names) {
      JsonNode expected = expected().required("variables").required(name);
      double[] draws = column("draws.csv", 2 + names.indexOf(name));
      double[][] chains = new double[4][];
      Arrays.setAll(chains, c -> Arrays.copyOfRange(draws, 500 * c, 500 * (c + 1)));
      Mixing mixing = new Mixing.Gauge(4, 500).of(chains);
      Marginal marginal = Marginal.of(draws);
      assertAgrees(mixing.rhat(), expected, "/rhat");
      assertAgrees(mixing.essBulk(), expected, "/ess_bulk");
      assertAgrees(mixing.essTail(), expected, "/ess_tail");
      assertAgrees(mixing.mcseMean(), expected, "/mcse_mean");
      assertAgrees(marginal.sd(), expected, "/sd");
      assertAgrees(marginal.lower(), expected, "/hpd_95/0");
      assertAgrees(marginal.upper(), expected, "/hpd_95/1");
      for (int c = 0; c < chains.length; c++) {
        assertAgrees(Geweke.z(chains[c]), expected, "/geweke_z/" + c);
      }
    }
  }

  @Test
  void looAndWaicAgree() throws IOException {
    JsonNode expected = expected();
    List<Predictive> pointwise = new ArrayList<>();
    for (int i = 0; i < 20; i++) {
      Predictive each = Predictive.of(column("log_lik.csv", i), 1);
      assertAgrees(each.paretoK(), expected, "/loo/pareto_k/" + i);
      assertAgrees(each.loo(), expected, "/loo/pointwise_elpd/" + i);
      assertAgrees(each.waic(), expected, "/waic/pointwise_elpd/" + i);
      pointwise.add(each);
    }
    Map.of(
            "loo",
            Predictive.Total.of(pointwise, Predictive::loo),
            "waic",
            Predictive.Total.of(pointwise, Predictive::waic))
        .forEach(
            (name, total) -> {
              assertAgrees(total.elpd(), expected.required(name), "/elpd_" + name + "/estimate");
              assertAgrees(total.se(), expected.required(name), "/elpd_" + name + "/se");
              assertAgrees(total.p(), expected.required(name), "/p_" + name + "/estimate");
            });
  }

  private static void assertAgrees(double actual, JsonNode tree, String pointer) {
    double expected = tree.requiredAt(pointer).asDouble();
    assertThat(actual)
        .as(pointer)
        .isCloseTo(expected, within(TOLERANCE * (1 + Math.abs(expected))));
  }

  private static JsonNode expected() throws IOException {
    return new ObjectMapper().readTree(file("expected.json").toFile());
  }

  private static double[] column(String name, int index) throws IOException {
    return Files.readAllLines(file(name)).stream()
        .skip(1)
        .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[index]))
        .toArray();
  }

  private static Path file(String name) {
    Path file =
        Path.of(System.getProperty("otolith.shared"), "reference", "mcmc-diagnostics", name);
    assumeTrue(Files.exists(file), "the reference data are absent: " + file);
    return file;
  }
}
