package org.otolith.distribution.benchmark.cases;

import java.io.IOException;
import java.nio.file.Path;
import org.otolith.distribution.benchmark.Bench;
import org.otolith.distribution.benchmark.Case;

/** The closed-loop example on the reference stock, as a whole process. */
public final class MseClosedLoop implements Case {
  @Override
  public String summary() {
    return "100 futures of 20 years, refitting the cisco catch-at-age model. Aim: under 5 minutes.";
  }

  @Override
  public void run(Bench bench) throws IOException, InterruptedException {
    Path file = bench.example("cisco/mse-closed-loop.yaml");
    bench.print(
        "1,900 refits",
        bench.once(
            bench.command(
                "mse",
                file,
                "--data",
                bench.shared("stocks/cisco-simulated"),
                "--out",
                bench.scratch("out"))));
  }
}
