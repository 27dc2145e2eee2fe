package org.otolith.distribution.benchmark.cases;

import java.io.IOException;
import java.nio.file.Path;
import org.otolith.distribution.benchmark.Bench;
import org.otolith.distribution.benchmark.Case;
import org.otolith.distribution.benchmark.Usage;

/** The thesis's policies on the reference posterior, each program as a whole process. */
public final class MseOpenLoop implements Case {
  @Override
  public String summary() {
    return "56 policies, 1,000 futures and 50 years. Aim: a quarter of R's time, in under 500 MB.";
  }

  @Override
  public void run(Bench bench) throws IOException, InterruptedException {
    Path stock = bench.shared("stocks/cisco-simulated");
    Usage peer =
        bench.repeatedly(
            bench.peer(
                "mse.R",
                stock,
                bench.shared("reference/mse-table-2.1.csv"),
                bench.scratch("peer.csv"),
                "4yr",
                1,
                0.5,
                "pooled"));
    Usage ours =
        bench.repeatedly(
            bench.command(
                "mse",
                bench.example("cisco/mse.yaml"),
                "--posterior",
                stock.resolve("posterior.csv"),
                "--data",
                stock,
                "--out",
                bench.scratch("out")));
    bench.compare("Otolith, with its report", ours, "Rscript", peer);
  }
}
