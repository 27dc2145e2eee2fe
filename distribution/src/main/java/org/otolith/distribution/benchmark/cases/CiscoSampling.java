package org.otolith.distribution.benchmark.cases;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.otolith.distribution.benchmark.Bench;
import org.otolith.distribution.benchmark.Case;
import org.otolith.distribution.benchmark.Usage;

/** Whole runs of {@code sample} with its defaults, which must converge. */
public final class CiscoSampling implements Case {
  private static final int EFFECTIVE_DRAWS = 100;

  @Override
  public String summary() {
    return "Sampling, whole process. Aim: scaa in 60 s at 5 times the peer's effective draws per CPU second, scsa in 180 s, in under 500 MB.";
  }

  @Override
  public void run(Bench bench) throws IOException, InterruptedException {
    Path stock = bench.shared("stocks/cisco-simulated");
    Usage scaa = sample(bench, "scaa", stock);
    bench.print("scaa", scaa);
    bench.print("scsa", sample(bench, "scsa", stock));
    double ess =
        bench
            .json(bench.scratch("scaa").resolve("result.json"))
            .required("min_ess_bulk")
            .asDouble();
    Path answer = bench.scratch("peer.json");
    bench.once(bench.peer("cisco-mcmc.R", stock, answer, bench.scratch("peer.csv")));
    JsonNode peer = bench.json(answer);
    double peerEss = peer.required("min_ess_bulk").elements().next().asDouble();
    bench.compare(
        "scaa, for " + EFFECTIVE_DRAWS + " of the least bulk ESS",
        Usage.ofCpu(scaa.cpu() * EFFECTIVE_DRAWS / ess),
        "  TMB and R",
        Usage.ofCpu(peer.required("cpu_seconds").asDouble() * EFFECTIVE_DRAWS / peerEss));
  }

  private static Usage sample(Bench bench, String model, Path stock)
      throws IOException, InterruptedException {
    return bench.once(
        bench.command(
            "sample",
            bench.example("cisco/" + model + ".yaml"),
            "--data",
            stock,
            "--out",
            bench.scratch(model)));
  }
}
