package org.otolith.distribution.benchmark.cases;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.otolith.distribution.benchmark.Bench;
import org.otolith.distribution.benchmark.Case;
import org.otolith.distribution.benchmark.Usage;
import org.otolith.platform.run.RunRequest;

/** Each composition likelihood. The peer's own clock leaves out starting R. */
public final class Snapper implements Case {
  private record Choice(String peer, String likelihood, String weighting) {}

  private static final List<Choice> CHOICES =
      List.of(
          new Choice("multinomial", "multinomial", ""),
          new Choice("robust-multinomial", "robust-multinomial", ""),
          new Choice("dirichlet", "dirichlet", ""),
          new Choice("dm-linear", "dirichlet-multinomial-linear", ""),
          new Choice("dm-saturating", "dirichlet-multinomial-saturating", ""),
          new Choice("ln-ar1", "logistic-normal-ar1", ""),
          new Choice("ln-ar2", "logistic-normal-ar2", ""),
          new Choice("ln-arma", "logistic-normal-arma", ""),
          new Choice("multinomial-francis", "multinomial", "francis"),
          new Choice("robust-multinomial-francis", "robust-multinomial", "francis"));

  @Override
  public String summary() {
    return "Each likelihood with standard errors, warm. Aim: half of TMB's CPU time.";
  }

  @Override
  public void run(Bench bench) throws IOException, InterruptedException {
    Path stock = bench.shared("stocks/snapper-simulated");
    Path answer = bench.scratch("peer.json");
    for (Choice choice : CHOICES) {
      bench.once(bench.peer("snapper.R", stock, choice.peer(), answer));
      JsonNode clock = bench.json(answer).required("seconds");
      double peer =
          clock.path("setup").asDouble()
              + clock.path("fit").asDouble()
              + clock.path("sdreport").asDouble();
      RunRequest plain =
          RunRequest.of("fit", bench.example("snapper/model.yaml"))
              .withData(stock)
              .withLikelihood(choice.likelihood());
      RunRequest request =
          choice.weighting().isEmpty() ? plain : plain.withWeighting(choice.weighting());
      Usage ours = bench.warm(() -> bench.fit(request));
      String label = choice.likelihood() + " " + choice.weighting();
      bench.compare(label, ours, "  TMB", Usage.ofCpu(peer));
    }
  }
}
