package org.otolith.bundles.weighting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.otolith.api.data.Cell;
import org.otolith.api.likelihood.WeightingScheme;
import org.otolith.api.result.CompositionFit;
import org.otolith.platform.testkit.Samples;

/** One update of every method, against values worked out to 60 digits. */
class ReferenceTest {
  private static final Map<String, String> FORMS =
      Map.of(
          "i",
          "yearly",
          "ii.a",
          "geometric-mean",
          "ii.b",
          "constant",
          "iii",
          "proportional",
          "iv",
          "saturating");
  private static final Map<Character, WeightingScheme> FROM_BINS =
      Map.of('A', new McAllisterIanelli(), 'B', new PearsonVariance(), 'C', new ChiSquare());

  @TestFactory
  List<DynamicTest> everyMethodOnEveryCase() throws IOException {
    Path file = Path.of(System.getProperty("otolith.shared", ""), "reference", "weighting.json");
    assumeTrue(Files.exists(file), "the reference values are absent: " + file);
    List<DynamicTest> tests = new ArrayList<>();
    for (JsonNode example : new ObjectMapper().readTree(file.toFile()).get("cases")) {
      for (Map.Entry<String, JsonNode> method : example.get("methods").properties()) {
        String name = example.get("name").asText() + ": " + method.getKey();
        tests.add(
            dynamicTest(name, () -> check(name, example, method.getKey(), method.getValue())));
      }
    }
    return tests;
  }

  private static void check(String name, JsonNode example, String method, JsonNode answer) {
    WeightingScheme.Revision revision = weigh(method, example.get("alpha").asText(), fit(example));
    double percent = method.matches("E|F.*|.\\.iv.*") ? 1e-4 : 1e-8;
    double[] sizes = Arrays.stream(numbers(answer.get("ess"))).filter(size -> size > 0).toArray();
    assertThat(revision.sizes()).hasSameSizeAs(sizes);
    for (int y = 0; y < sizes.length; y++) {
      assertThat(revision.sizes()[y]).as(name).isCloseTo(sizes[y], withinPercentage(percent));
    }
    for (String detail : List.of("w", "alpha", "n_max", "objective")) {
      if (answer.has(detail)) {
        double value = Double.parseDouble(answer.get(detail).asText());
        double relative = detail.equals("objective") ? 1e-10 : percent / 100;
        double tolerance = Double.isFinite(value) ? relative * Math.abs(value) + 1e-20 : 0;
        assertThat(revision.details().get(detail))
            .as("%s: %s", name, detail)
            .isCloseTo(value, within(tolerance));
      }
    }
    if (answer.has("has_root")) {
      assertThat(revision.note().contains("no root"))
          .isNotEqualTo(answer.get("has_root").asBoolean());
    }
  }

  private static WeightingScheme.Revision weigh(String method, String alpha, CompositionFit fit) {
    return switch (method) {
      case "fixed 60" -> Fits.weigh(new Fixed(), "{size: 60}", fit);
      case "capped 100" -> Fits.weigh(new Capped(), "{}", fit);
      case "D" -> Fits.weigh(new Francis(), "{intensity: trips}", fit);
      case "E" -> Fits.weigh(new FrancisSaturating(), "{intensity: trips}", fit);
      case "F" ->
          Fits.weigh(new GeneralisedMean(), "{intensity: trips, alpha: " + alpha + "}", fit);
      case "F, alpha free" ->
          Fits.weigh(new GeneralisedMean(), "{intensity: trips, estimate_alpha: true}", fit);
      default -> {
        String form = FORMS.get(method.substring(2).replace(", alpha fixed", ""));
        String slope = method.endsWith("alpha fixed") ? ", alpha: " + alpha : "";
        yield Fits.weigh(
            FROM_BINS.get(method.charAt(0)), "{intensity: trips, form: " + form + slope + "}", fit);
      }
    };
  }

  /** The platform leaves out a year without fish, and so does this. */
  private static CompositionFit fit(JsonNode example) {
    double[] fish = numbers(example.get("n"));
    List<Cell> cells = Samples.cells(null, numbers(example.get("bin_values")));
    return Fits.of(
        "age_comp",
        IntStream.range(0, fish.length)
            .filter(y -> fish[y] > 0)
            .mapToObj(
                y ->
                    Fits.year(
                        y,
                        fish[y],
                        example.get("intensity").get(y).asDouble(),
                        cells,
                        numbers(example.get("observed").get(y)),
                        numbers(example.get("expected").get(y))))
            .toList());
  }

  private static double[] numbers(JsonNode array) {
    return array.valueStream().mapToDouble(JsonNode::asDouble).toArray();
  }
}
