package org.otolith.distribution.benchmark.cases;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.otolith.distribution.benchmark.Bench;
import org.otolith.distribution.benchmark.Case;
import org.otolith.distribution.benchmark.Usage;
import org.otolith.platform.run.RunRequest;

/**
 * WHAM's fits of three stocks. It is not run here: its times are those recorded with its answers.
 */
public final class Wham implements Case {
  private static final Path MODELS =
      Path.of(
          System.getProperty("otolith.checkout"), "distribution/src/test/resources/models/wham");

  /** One fit, by its stock's folder and its key in the expected results. */
  public record Reference(String stock, String fit) {
    public Path model() {
      return MODELS.resolve(stock).resolve(fit + ".yaml");
    }
  }

  /** Returns the fits that have a model file. */
  public static List<Reference> references() throws IOException {
    try (Stream<Path> files = Files.walk(MODELS)) {
      return files
          .filter(Files::isRegularFile)
          .sorted()
          .map(MODELS::relativize)
          .map(
              file ->
                  new Reference(
                      file.getName(0).toString(), file.getName(1).toString().replace(".yaml", "")))
          .toList();
    }
  }

  /** Returns WHAM's objective by Otolith's conventions. */
  public static double objective(JsonNode fit) {
    return fit.path("objective_without_multinomial_coefficient")
        .asDouble(fit.required("objective").asDouble());
  }

  @Override
  public String summary() {
    return "WHAM's models with standard errors. Aim: warm, 8 times faster at the median and 3 at least; a whole process no slower, in under 600 MB.";
  }

  @Override
  public void run(Bench bench) throws IOException, InterruptedException {
    List<Double> ratios = new ArrayList<>();
    for (Reference each : references()) {
      Path data = bench.shared("stocks/" + each.stock);
      JsonNode wham = bench.json(data.resolve("expected.json")).required("fits").required(each.fit);
      JsonNode seconds = wham.required("cpu_seconds");
      // A fit that was only evaluated at published estimates has no search, and so no total.
      Usage recorded =
          Usage.ofCpu(
              seconds
                  .path("total")
                  .asDouble(seconds.valueStream().mapToDouble(JsonNode::asDouble).sum()));
      RunRequest request = RunRequest.of("fit", each.model()).withData(data);
      bench.requireAgreement(bench.fit(request).objective(), objective(wham), 1e-3);
      Usage warm = bench.warm(() -> bench.fit(request));
      String name = each.stock.replace("-wham", " ") + each.fit;
      bench.compare(name, warm, "  WHAM, as recorded", recorded);
      bench.print(
          "  whole process",
          bench.once(
              bench.command(
                  "fit",
                  each.model(),
                  "--data",
                  data,
                  "--out",
                  bench.scratch(each.stock + each.fit))));
      ratios.add(recorded.cpu() / warm.cpu());
    }
    Collections.sort(ratios);
    System.out.printf(
        Locale.ROOT,
        "Warm, the least ratio is %.1f and the median %.1f.%n",
        ratios.get(0),
        (ratios.get((ratios.size() - 1) / 2) + ratios.get(ratios.size() / 2)) / 2);
  }
}
