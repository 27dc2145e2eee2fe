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
  private static final List<String> STOCKS =
      List.of("nscod", "nsher", "greenland-cod", "white-hake");

  @Override
  public String summary() {
    return "SAM's model with standard errors, warm. Aim: half of SAM's recorded CPU time.";
  }

  @Override
  public void run(Bench bench) throws IOException {
    for (String stock : STOCKS) {
      Path source = bench.shared("formats/lowestoft/" + stock);
      Path imported = bench.scratch(stock);
      bench.otolith().run(RunRequest.of("import", source).withOut(imported));
      RunRequest request = RunRequest.of("fit", imported.resolve("model.yaml"));
      JsonNode sam = bench.json(source.resolve("expected.json"));
      bench.requireAgreement(
          bench.fit(request).objective(), sam.required("objective").asDouble(), 1e-3);
      Usage recorded = Usage.ofCpu(sam.requiredAt("/user_cpu_seconds/total").asDouble());
      bench.compare(stock, bench.warm(() -> bench.fit(request)), "  SAM, as recorded", recorded);
    }
  }
}
