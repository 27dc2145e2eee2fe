package org.otolith.bundles.sample;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import org.otolith.api.event.Events;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.api.sampling.DrawsFile;
import org.otolith.api.sampling.Posterior;
import org.otolith.api.sampling.Transition;

/** Writes every draw, in the layout that R's posterior package reads. */
final class DrawFiles {
  private static final String INDEX = ".chain,.iteration,.draw";

  private DrawFiles() {}

  /** Writes {@code draws.csv}, and the sampler's own figures to {@code transitions.csv}. */
  static void write(Findings findings, Path folder, Events events) throws IOException {
    List<Posterior.Unknown> unknowns = findings.posterior.unknowns();
    List<ParameterEstimate> idle = findings.idle();
    Map<Integer, String> totals = findings.totalLabels();
    Function<double[], Posterior.Values> model = findings.posterior.values();
    StringJoiner header = new StringJoiner(",", INDEX + ",lp__,", "\n");
    unknowns.forEach(each -> header.add(DrawsFile.heading(each.label())));
    idle.forEach(each -> header.add(DrawsFile.heading(each.label())));
    totals.values().forEach(label -> header.add(DrawsFile.heading(label)));
    try (Writer draws = Files.newBufferedWriter(folder.resolve(DrawsFile.NAME));
        Writer steps = Files.newBufferedWriter(folder.resolve("transitions.csv"))) {
      draws.write(header.toString());
      steps.write(INDEX + ",acceptance,evaluations,divergent,truncated\n");
      for (long k = 0; k < findings.effort.draws(); k++) {
        events.checkCancelled();
        int chain = (int) (k / findings.draws);
        int draw = (int) (k % findings.draws);
        String index = (chain + 1) + "," + (draw + 1) + "," + (k + 1);
        Transition step = findings.store.read(chain, draw);
        Posterior.Values values = model.apply(step.position());
        StringBuilder row = append(new StringBuilder(index), step.logDensity());
        for (int i = 0; i < unknowns.size(); i++) {
          append(row, unknowns.get(i).scale().natural(values.unknowns()[i]));
        }
        idle.forEach(each -> append(row, each.value()));
        totals.keySet().forEach(place -> append(row, values.quantities()[place]));
        draws.append(row.append('\n'));
        steps.append(append(new StringBuilder(index), step.acceptance()));
        steps.write(
            ","
                + step.evaluations()
                + (step.divergent() ? ",1" : ",0")
                + (step.truncated() ? ",1\n" : ",0\n"));
      }
    }
  }

  /** Spells what is not finite as R does. */
  private static StringBuilder append(StringBuilder row, double number) {
    row.append(',');
    return Double.isInfinite(number) ? row.append(number > 0 ? "Inf" : "-Inf") : row.append(number);
  }
}
