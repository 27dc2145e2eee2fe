package org.otolith.distribution.benchmark.cases;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.otolith.api.sampling.Posterior;
import org.otolith.api.sampling.Target;
import org.otolith.distribution.benchmark.Bench;
import org.otolith.distribution.benchmark.Case;
import org.otolith.distribution.benchmark.Usage;
import org.otolith.platform.run.Job;
import org.otolith.platform.run.RunRequest;

/** The gradient as a sampler pays for it, with the map into the bounds. */
public final class CiscoGradient implements Case {
  private static final int GRADIENTS = 1000;

  @Override
  public String summary() {
    return "A thousand gradients of each cisco model, warm. Aim: a third of TMB's time.";
  }

  @Override
  public void run(Bench bench) throws IOException, InterruptedException {
    Path stock = bench.shared("stocks/cisco-simulated");
    Path answer = bench.scratch("peer.json");
    for (String model : List.of("scaa", "scsa")) {
      Usage ours =
          measure(
              bench,
              RunRequest.of("fit", bench.example("cisco/" + model + ".yaml")).withData(stock));
      bench.once(bench.peer("cisco.R", stock, model, answer));
      double micros = bench.json(answer).requiredAt("/timing/microseconds_per_gradient").asDouble();
      bench.compare(model, ours, "  TMB", Usage.ofCpu(GRADIENTS * micros / 1e6));
    }
  }

  private static Usage measure(Bench bench, RunRequest request) {
    try (Job job = bench.otolith().open(request)) {
      Posterior posterior = job.run().posterior(job.run().fit());
      Target target = posterior.target();
      double[] position = posterior.start().centre();
      double[] gradient = new double[position.length];
      return bench.warm(
          () -> {
            for (int i = 0; i < GRADIENTS; i++) {
              target.logDensity(position, gradient);
            }
          });
    }
  }
}
