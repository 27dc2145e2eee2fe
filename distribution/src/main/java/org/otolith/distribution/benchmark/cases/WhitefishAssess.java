package org.otolith.distribution.benchmark.cases;

import java.io.IOException;
import java.util.List;
import org.otolith.distribution.benchmark.Bench;
import org.otolith.distribution.benchmark.Case;
import org.otolith.distribution.benchmark.Usage;

/** Every standard diagnostic and the advice, beside the peer's one fit. */
public final class WhitefishAssess implements Case {
  @Override
  public String summary() {
    return "assess on the state-space model. Aim: less time than TMB's one fit, in under 1 GB.";
  }

  @Override
  public void run(Bench bench) throws IOException, InterruptedException {
    bench.once(new Whitefish(bench, "sca").peer());
    Usage peer = bench.once(new Whitefish(bench, "ssm").peer());
    List<String> assess =
        bench.command(
            "assess",
            bench.example("whitefish/ssm.yaml"),
            "--data",
            bench.shared(Whitefish.STOCK),
            "--out",
            bench.scratch("out"));
    bench.compare("Otolith, assess", bench.once(assess), "Rscript with TMB, one fit", peer);
  }
}
