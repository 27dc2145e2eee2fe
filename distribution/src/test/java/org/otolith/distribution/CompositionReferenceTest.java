package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.otolith.api.likelihood.CompositionLikelihood;
import org.otolith.api.likelihood.Sample;
import org.otolith.api.math.Real;
import org.otolith.platform.testkit.Differentiated;
import org.otolith.platform.testkit.Samples;
import org.otolith.platform.testkit.TestParameters;
import org.otolith.platform.testkit.TestPlugins;

/** Every composition family's values and gradients, against ones worked out to 60 digits. */
class CompositionReferenceTest {
  private static final TestPlugins PLUGINS = TestPlugins.onClassPath();

  @TestFactory
  List<DynamicTest> everyFamilyOnEveryCase() throws IOException {
    Path file = Product.shared("reference/composition-likelihoods.json");
    List<DynamicTest> tests = new ArrayList<>();
    for (JsonNode example : new ObjectMapper().readTree(file.toFile()).get("cases")) {
      for (JsonNode answer : example.get("results")) {
        String name =
            example.get("name").asText()
                + ": "
                + answer.get("likelihood").asText()
                + answer.get("parameters");
        tests.add(dynamicTest(name, new Case(name, example, answer)::check));
      }
    }
    return tests;
  }

  /** Returns the id of a family that the references name more briefly. */
  static String id(String brief) {
    return brief
        .replaceFirst("^dm-", "dirichlet-multinomial-")
        .replaceFirst("^ln-", "logistic-normal-");
  }

  private record Case(String name, JsonNode example, JsonNode answer) {
    void check() {
      List<String> names =
          answer.get("parameters").propertyStream().map(Map.Entry::getKey).toList();
      DoubleStream logs =
          years().boxed().flatMapToDouble(y -> Arrays.stream(row("expected", y)).map(Math::log));
      double[] point =
          DoubleStream.concat(Arrays.stream(numbers(answer.get("parameters"))), logs).toArray();
      Differentiated total = Differentiated.at(point, x -> Real.sum(terms(names, x)));
      assertClose("nll", total.value(), answer.get("nll"));
      int next = 0;
      for (String parameter : names) {
        assertClose(parameter, total.gradient()[next++], answer.get("d_parameters").get(parameter));
      }
      Real[] terms = terms(names, Real.of(point));
      CompositionLikelihood.Density density = density(names, Real.of(point));
      double whole = total.value();
      int[] years = years().toArray();
      for (int i = 0; i < years.length; i++) {
        int y = years[i];
        assertClose("nll_by_year", terms[i].value(), answer.get("nll_by_year").get(y));
        for (JsonNode derivative : answer.get("d_eta").get(y)) {
          assertClose("d_eta", total.gradient()[next++], derivative);
        }
        if (answer.has("ess")) {
          assertClose(
              "ess",
              density.effectiveSampleSize(sample(y), row("expected", y)),
              answer.get("ess").get(y));
        }
        whole += density.omittedConstant(sample(y));
      }
      assertClose(
          "with every constant",
          whole,
          answer.get(answer.has("nll_with_coefficient") ? "nll_with_coefficient" : "nll"));
    }

    /** Returns each year's term, from the parameters and then each year's log expectations. */
    private Real[] terms(List<String> names, Real[] x) {
      CompositionLikelihood.Density density = density(names, x);
      int[] years = years().toArray();
      int bins = row("expected", years[0]).length;
      Real[] terms = new Real[years.length];
      for (int i = 0; i < years.length; i++) {
        int from = names.size() + i * bins;
        terms[i] =
            density.negativeLogLikelihood(
                sample(years[i]), Samples.softmax(Arrays.copyOfRange(x, from, from + bins)));
      }
      return terms;
    }

    private CompositionLikelihood.Density density(List<String> names, Real[] x) {
      Map<String, Real> values = new HashMap<>();
      for (int i = 0; i < names.size(); i++) {
        String key = names.get(i);
        values.put(key.replace("log_", ""), key.startsWith("log_") ? x[i].exp() : x[i]);
      }
      if (values.containsKey("phi1")) {
        values.put("rho1", values.get("phi1").dividedBy(values.get("phi2").complement()));
      }
      CompositionLikelihood family =
          PLUGINS
              .find(CompositionLikelihood.class, id(answer.get("likelihood").asText()))
              .orElseThrow();
      return family.create(
          new TestParameters(values),
          PLUGINS.settings(family, "{}"),
          years().mapToObj(this::sample).toList());
    }

    /** The platform leaves out a year without fish, and so does this. */
    private IntStream years() {
      double[] sizes = numbers(example.get("n"));
      return IntStream.range(0, sizes.length).filter(y -> sizes[y] > 0);
    }

    private Sample sample(int year) {
      return Samples.of(example.get("n").get(year).asDouble(), row("observed", year));
    }

    private double[] row(String matrix, int year) {
      return numbers(example.get(matrix).get(year));
    }

    private void assertClose(String what, double actual, JsonNode expected) {
      double value = expected.asDouble();
      assertThat(actual)
          .as("%s: %s", name, what)
          .isCloseTo(value, within(1e-9 * Math.max(1, Math.abs(value))));
    }

    private static double[] numbers(JsonNode array) {
      return array.valueStream().mapToDouble(JsonNode::asDouble).toArray();
    }
  }
}
