package org.otolith.distribution.benchmark.cases;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.otolith.distribution.benchmark.Bench;
import org.otolith.distribution.benchmark.Usage;

/** A whitefish model on the real data, as a whole process of Otolith's and of the peer's. */
record Whitefish(Bench bench, String model) {
  static final String STOCK = "stocks/whitefish-wfm03";

  List<String> peer() throws IOException {
    return bench.peer("whitefish.R", bench.shared(STOCK), model, bench.scratch("peer.json"));
  }

  /** Measures Otolith, and prints that beside the peer, which must just have run. */
  void compareWith(Usage peer) throws IOException, InterruptedException {
    Path file = bench.example("whitefish/" + model + ".yaml");
    Path out = bench.scratch("out");
    Usage ours =
        bench.repeatedly(bench.command("fit", file, "--data", bench.shared(STOCK), "--out", out));
    bench.requireAgreement(
        bench.json(out.resolve("result.json")).required("objective").asDouble(),
        bench.json(bench.scratch("peer.json")).required("objective").asDouble(),
        1e-4);
    bench.compare("Otolith, with its report", ours, "Rscript with TMB, compiled", peer);
  }
}
