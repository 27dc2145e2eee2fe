package org.otolith.distribution.benchmark.cases;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.otolith.distribution.benchmark.Bench;
import org.otolith.distribution.benchmark.Case;
import org.otolith.distribution.benchmark.Usage;
import org.otolith.platform.run.RunRequest;

/** ICES stocks as imported. SAM is not run here: its times are those recorded with its answers. */
public final class Lowestoft implements Case {
  /** What SAM's packaged configuration for North Sea cod changes in the default one. */
  public static final List<String> PACKAGED =
      List.of(
          "fleets.catch.fishing.intensity.groups=[1, 2, 3, 4, 5, 6]",
          "fleets.catch.fishing.intensity.varies.sd={groups: [1, 2]}",
          "fleets.catch.catch.sd={groups: [1, 2, 3]}",
          "fleets.catch.catch.scale={value: 1, varies: {type: yearly, from: 1993, to: 2005}}",
          "fleets.IBTS_Q1_gam.index.catchability.groups=[1, 2, 3, 4, 5]",
          "fleets.IBTS_Q1_gam.index.sd={groups: [1, 2]}",
          "fleets.IBTS_Q3_gam.index.catchability.groups=[1, 2, 3, 4]",
          "fleets.IBTS_Q3_gam.index.sd={groups: [1, 2]}");

  private static final List<String> STOCKS =
      List.of("nscod", "nsher", "greenland-cod", "white-hake");

  @Override
  public String summary() {
    return "SAM's model with standard errors, warm. Aim: half of SAM's recorded CPU time.";
  }

  @Override
  public void run(Bench bench) throws IOException {
    for (String stock : STOCKS) {
      Path imported = bench.scratch(stock);
      Path source = bench.shared("formats/lowestoft/" + stock);
      bench.otolith().run(RunRequest.of("import", source).withOut(imported));
      measure(bench, stock, RunRequest.of("fit", imported.resolve("model.yaml")));
    }
    RunRequest packaged = RunRequest.of("fit", bench.scratch("nscod/model.yaml"));
    for (String set : PACKAGED) {
      int equals = set.indexOf('=');
      packaged = packaged.withSet(set.substring(0, equals), set.substring(equals + 1));
    }
    measure(bench, "nscod-packaged", packaged);
  }

  private static void measure(Bench bench, String name, RunRequest request) throws IOException {
    JsonNode sam = bench.json(bench.shared("formats/lowestoft/" + name + "/expected.json"));
    double objective = sam.required("objective").asDouble();
    bench.requireAgreement(bench.fit(request).objective(), objective, 1e-3);
    Usage recorded = Usage.ofCpu(sam.requiredAt("/user_cpu_seconds/total").asDouble());
    bench.compare(name, bench.warm(() -> bench.fit(request)), "  SAM, as recorded", recorded);
  }
}
