package org.otolith.distribution.benchmark.cases;

import java.io.IOException;
import org.otolith.distribution.benchmark.Bench;
import org.otolith.distribution.benchmark.Case;

/** The Laplace approximation over 805 random effects. The peer takes a minute, and runs once. */
public final class WhitefishSsm implements Case {
  @Override
  public String summary() {
    return "State-space, whole process. Aim: 15 times faster than TMB, in under 500 MB.";
  }

  @Override
  public void run(Bench bench) throws IOException, InterruptedException {
    // The quick model has the same template, which is thus compiled before the clock starts.
    bench.once(new Whitefish(bench, "sca").peer());
    Whitefish whitefish = new Whitefish(bench, "ssm");
    whitefish.compareWith(bench.once(whitefish.peer()));
  }
}
