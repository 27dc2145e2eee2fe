package org.otolith.distribution.benchmark.cases;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.otolith.distribution.benchmark.Bench;
import org.otolith.distribution.benchmark.Case;

/** Each fit is to new data from the example's grid, with 100 years and 21 ages as in the paper. */
public final class ThousandFits implements Case {
  @Override
  public String summary() {
    return "Logistic-normal fits on two threads. Aim: 1,000 in 3 minutes, in the memory of 100.";
  }

  @Override
  public void run(Bench bench) throws IOException, InterruptedException {
    for (int count : List.of(100, 1000)) {
      Path out = bench.scratch("fits");
      List<String> command =
          bench.command(
              "study",
              bench.example("snapper/study.yaml"),
              "--set",
              "sampling={one: {effort_share: 0.2}}",
              "--set",
              "estimators={one: {likelihood: logistic-normal-ar1}}",
              "--replicates",
              count,
              "--threads",
              2,
              "--out",
              out);
      bench.print(count + " populations, samples and fits", bench.once(command));
      int converged = bench.json(out.resolve("result.json")).required("fits_converged").asInt();
      if (converged < 0.99 * count) {
        throw new IllegalStateException("only " + converged + " of " + count + " fits converged");
      }
    }
  }
}
