package org.otolith.distribution.benchmark.cases;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.otolith.distribution.benchmark.Bench;
import org.otolith.distribution.benchmark.Case;

/** A study of one population and no estimator, as a whole process. */
public final class SpatialPopulation implements Case {
  @Override
  public String summary() {
    return "One 150-year population on 1,559 cells, with its report. Aim: under 15 s and 1 GB.";
  }

  @Override
  public void run(Bench bench) throws IOException, InterruptedException {
    Path study =
        Files.writeString(
            bench.scratch("population.yaml"),
            "format: 1\nreplicates: 1\noperating_models: {gravity: spatial}\n");
    Path grid = bench.shared("stocks/gulf-red-snapper-spatial");
    List<String> command =
        bench.command(
            "study", study, "--data", grid, "--threads", 1, "--out", bench.scratch("population"));
    bench.print("otolith study", bench.repeatedly(command));
  }
}
