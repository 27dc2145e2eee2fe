package org.otolith.bundles.sample;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.RunResult;
import org.otolith.api.run.Analysis;
import org.otolith.api.run.Fit;
import org.otolith.api.run.Run;
import org.otolith.api.sampling.Posterior;
import org.otolith.api.sampling.PosteriorSampling;
import org.otolith.bundles.sample.chains.Plan;
import org.otolith.bundles.sample.chains.Runner;
import org.otolith.bundles.sample.chains.Variables;

/** {@code otolith sample}. */
@Component(service = Analysis.class)
public final class SampleCommand implements PosteriorSampling {
  private static final int POINTS = 1000;

  /** Makes something of the findings while their files are open. */
  private interface Use<T> {
    T apply(Plan plan, Findings findings) throws IOException;
  }

  @Override
  public Description description() {
    return new Description(
        "sample",
        "Samples a model's posterior by Markov chain Monte Carlo, and writes the draws, their summaries and a report.",
        "Vehtari, Gelman, Simpson, Carpenter and Bürkner (2021) Bayesian Analysis 16",
        SampleOptions.ALL);
  }

  @Override
  public RunResult run(Run run, Settings settings) {
    SampleOptions options = new SampleOptions(run, settings);
    Fit mode = run.fit();
    if (!Double.isFinite(mode.result().objective())) {
      return RunResult.builder(mode.result())
          .warning("Nothing was sampled, as the model has no finite value to start from.")
          .build();
    }
    return sample(
        run,
        mode,
        "sampling",
        options,
        (plan, findings) -> {
          DrawFiles.write(findings, run.folder(), run.events());
          FitResult fit = findings.result();
          RunResult.Builder result = RunResult.builder(fit);
          ChainReport.addTo(result, plan, findings);
          PriorReport.addTo(result, findings);
          PredictiveChecks.addTo(result, findings, run);
          new Prediction(findings).addTo(result);
          return result.build();
        });
  }

  @Override
  public Sampled sample(Run run, Fit mode, String label, String yaml) {
    SampleOptions options = new SampleOptions(run, run.parseSettings(yaml, SampleOptions.ALL));
    if (!Double.isFinite(mode.result().objective())) {
      return new Sampled(mode.result(), List.of());
    }
    return sample(
        run,
        mode,
        label,
        options,
        (plan, findings) -> new Sampled(findings.result(), findings.points(POINTS)));
  }

  /** Extends the chains by half at a time, until they have mixed or reach their limit. */
  private static <T> T sample(Run run, Fit mode, String label, SampleOptions options, Use<T> use) {
    Posterior posterior = run.posterior(mode);
    Plan plan = options.plan(posterior.unknowns().size());
    try (Runner runner = new Runner(run, label, plan, posterior)) {
      for (int draws = plan.draws(); ; draws = Math.min(plan.maxDraws(), draws + draws / 2)) {
        try (Variables variables = runner.extendTo(draws)) {
          Findings findings =
              new Findings(mode, posterior, variables, runner.store(), draws, options.targets());
          if (!findings.assessment.wantsMore((double) plan.maxDraws() / draws)) {
            return use.apply(plan, findings);
          }
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
