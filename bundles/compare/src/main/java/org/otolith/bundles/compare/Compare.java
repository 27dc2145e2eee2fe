package org.otolith.bundles.compare;

import java.util.ArrayList;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.RunResult;
import org.otolith.api.run.Analysis;
import org.otolith.api.run.Outcome;
import org.otolith.api.run.Run;

/** Fits one stock in several ways, or reads finished runs, and sets the results side by side. */
@Component
public final class Compare implements Analysis {
  @Override
  public Description description() {
    return Description.of(
        "compare",
        "Compares likelihoods, weightings, model files or finished runs in one report.",
        Option.listOf(
            Option.text(
                "likelihoods",
                "Composition likelihoods to fit each model file with: ids, YAML mappings with"
                    + " options, or all.")),
        Option.listOf(
            Option.text(
                "weightings",
                "Weighting schemes to fit each model file with: ids, YAML mappings with options, or"
                    + " all for every form of every scheme.")),
        Option.integer(
                "simulations", "Data sets to draw for the expected correlations of residuals.")
            .between(20, 10_000)
            .orElse(200));
  }

  @Override
  public Arguments arguments() {
    return new Arguments("MODEL_OR_RUN", "Model files, and folders of finished runs.", true);
  }

  @Override
  public RunResult run(Run run, Settings options) {
    List<Candidate> candidates = Candidates.of(run, options);
    List<Outcome<Compared>> outcomes =
        run.parallel("fits", candidates.size(), i -> candidates.get(i).work().get());
    List<Compared> fits = new ArrayList<>();
    for (Outcome<Compared> outcome : outcomes) {
      outcome.value().ifPresent(fits::add);
    }
    List<Compared> converged = fits.stream().filter(Compared::converged).toList();

    RunResult.Builder result = RunResult.builder(title(fits));
    result.converged(converged.size() == candidates.size());
    Criteria criteria = new Criteria(fits);
    new Overview(criteria).report(candidates, outcomes, result);
    if (!converged.isEmpty()) {
      Trajectories.report(converged, result);
      new SideBySide("compare", "fit", converged).report(result);
      EffectiveSizes.report(fits, result);
      CorrelationReport.report(run, converged, options.integer("simulations"), result);
      criteria.report(result);
    }
    return result.build();
  }

  private static String title(List<Compared> fits) {
    List<String> names = fits.stream().map(each -> each.fit().name()).distinct().toList();
    return names.size() == 1 ? names.get(0) + ": comparison of fits" : "Comparison of fits";
  }
}
