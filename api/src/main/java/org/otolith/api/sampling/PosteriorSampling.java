package org.otolith.api.sampling;

import java.util.List;
import java.util.Map;
import org.osgi.annotation.versioning.ConsumerType;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.result.FitResult;
import org.otolith.api.run.Analysis;
import org.otolith.api.run.Fit;
import org.otolith.api.run.Run;
import org.otolith.api.run.Specification;

/** The command {@code sample}, as other analyses use it. */
@ConsumerType
public interface PosteriorSampling extends Analysis {
  /**
   * A sampled model.
   *
   * @param result posterior medians, standard deviations and HPD intervals in place of estimates;
   *     its convergence is that of the chains
   * @param points up to 1000 evenly spaced draws, for {@link Specification#evaluate}
   */
  record Sampled(FitResult result, List<Map<String, Double>> points) {}

  /**
   * Returns the installed command.
   *
   * @throws InputException if there is none
   */
  static PosteriorSampling of(Run run) {
    if (run.plugins().find(Analysis.class, "sample").orElse(null) instanceof PosteriorSampling it) {
      return it;
    }
    throw new InputException(Location.NONE, "sampling needs the bundle of the command 'sample'");
  }

  /**
   * Samples the posterior of a fitted model, and writes nothing to the run's folder.
   *
   * @param label tells its progress, random streams and checkpoints from others, so it must be
   *     unique
   * @param options the command's options as YAML, such as {@code {draws: 500}}; may be empty
   */
  Sampled sample(Run run, Fit mode, String label, String options);
}
