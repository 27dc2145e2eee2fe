package org.otolith.distribution.benchmark.cases;

import java.io.IOException;
import org.otolith.distribution.benchmark.Bench;
import org.otolith.distribution.benchmark.Case;

/** The cost of starting, since the fit itself is brief. */
public final class WhitefishSca implements Case {
  @Override
  public String summary() {
    return "Catch-at-age, whole process. Aim: no slower than TMB, in under 400 MB.";
  }

  @Override
  public void run(Bench bench) throws IOException, InterruptedException {
    Whitefish whitefish = new Whitefish(bench, "sca");
    whitefish.compareWith(bench.repeatedly(whitefish.peer()));
  }
}
