package org.otolith.distribution.benchmark.cases;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.otolith.api.math.Quantiles;
import org.otolith.distribution.benchmark.Bench;
import org.otolith.distribution.benchmark.Case;
import org.otolith.distribution.benchmark.Usage;
import org.otolith.platform.run.RunRequest;

/** Configured SAM assessments as imported. SAM is not run here: its times are those recorded. */
public final class Sam implements Case {
  /** The keys of the parameters that the assessors hold fixed in R, in the order of their list. */
  private static final Map<String, List<String>> HELD =
      Map.of(
          "wbss-herring-2026",
              List.of("population.recruitment.plateau", "population.recruitment.breakpoint"),
          "nss-herring", List.of("population.survival_error.sd"),
          "wbss-herring-fleets", List.of("fleets.catch_2.fishing.intensity.varies.correlation"));

  /** Returns the value of each key that a case holds fixed, from its expected.json. */
  public static Map<String, String> held(String name, JsonNode expected) {
    Map<String, String> values = new LinkedHashMap<>();
    for (JsonNode each : expected.at("/beyond_model_cfg/held_fixed")) {
      double link = each.required("value").asDouble();
      boolean correlation = each.required("name").asText().equals("itrans_rho");
      values.put(
          HELD.getOrDefault(name, List.of()).get(values.size()),
          Double.toString(correlation ? Math.tanh(link) : Math.exp(link)));
    }
    return values;
  }

  @Override
  public String summary() {
    return "SAM's configured assessments. Aims: warm, 8 times SAM's recorded speed at the median and never under 3;"
        + " a whole process no slower than a fit of SAM's of over 3 s; under 600 MB.";
  }

  @Override
  public void run(Bench bench) throws IOException, InterruptedException {
    List<Path> cases;
    try (Stream<Path> all = Files.list(bench.shared("formats/sam"))) {
      cases = all.filter(Files::isDirectory).sorted().toList();
    }
    double[] ratios = new double[cases.size()];
    for (int i = 0; i < ratios.length; i++) {
      ratios[i] = measure(bench, cases.get(i), i == 0);
    }
    System.out.printf(
        Locale.ROOT,
        "  warm ratios of CPU: median %.1f, least %.1f%n",
        Quantiles.median(ratios),
        Quantiles.at(ratios, 0));
  }

  private static double measure(Bench bench, Path source, boolean first)
      throws IOException, InterruptedException {
    String name = String.valueOf(source.getFileName());
    JsonNode sam = bench.json(source.resolve("expected.json"));
    bench.otolith().run(RunRequest.of("import", source).withOut(bench.scratch(name)));
    Path model = bench.scratch(name + "/model.yaml");
    RunRequest changed = RunRequest.of("fit", model);
    List<Object> words =
        new ArrayList<>(List.of("fit", model, "--out", bench.scratch(name + "-fit")));
    for (Map.Entry<String, String> each : held(name, sam).entrySet()) {
      changed = changed.withSet(each.getKey(), each.getValue());
      words.addAll(List.of("--set", each.getKey() + "=" + each.getValue()));
    }
    RunRequest request = changed;
    bench.requireAgreement(
        bench.fit(request).objective(), sam.required("objective").asDouble(), 1e-3);
    Usage recorded = Usage.ofCpu(sam.requiredAt("/cpu_seconds/total").asDouble());
    Runnable fit = () -> bench.fit(request);
    Usage warm = first ? bench.warm(fit) : bench.stillWarm(fit);
    bench.compare(name + ", warm", warm, "  SAM, as recorded", recorded);
    List<String> command = bench.command(words.toArray());
    bench.print(
        "  Otolith, whole process", first ? bench.repeatedly(command) : bench.once(command));
    return recorded.cpu() / warm.cpu();
  }
}
