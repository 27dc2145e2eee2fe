package org.otolith.api.event;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.osgi.annotation.versioning.ProviderType;
import org.otolith.api.likelihood.WeightingScheme;
import org.otolith.api.result.CompositionFit;
import org.otolith.api.result.RunResult;
import org.otolith.api.result.SeriesId;

/**
 * Something posted on a run's bus. Only the API's own events may be posted. A run may have several
 * fits going at once, so events about a fit carry its label.
 */
@ProviderType
public interface Event {
  /** The optimiser has taken a step. */
  record Iteration(String fit, int iteration, double objective, double maxGradient)
      implements Event {}

  /** A part of some longer work is done. */
  record Progress(String task, long done, long total) implements Event {}

  /** Something that the user should know. It is kept with the run's results. */
  record Warning(String message) implements Event {}

  /** A search has converged, which is the cue for weighting schemes. */
  record FitConverged(String fit, double objective, List<CompositionFit> compositions)
      implements Event {}

  /** A scheme's answer to {@link FitConverged}, for one series. */
  record WeightsRevised(String fit, SeriesId series, WeightingScheme.Revision revision)
      implements Event {}

  /** Asks every running fit to go on from its current estimates under another likelihood. */
  record SwapRequested(String likelihood) implements Event {}

  /** A fit has taken up a {@link SwapRequested}. */
  record LikelihoodSwapped(String fit, String likelihood) implements Event {}

  /** Asks the run to stop. Long work then throws {@link CancellationException}. */
  record CancelRequested() implements Event {}

  /**
   * The work is done, which is the cue for report writers.
   *
   * @param command such as {@code fit} or {@code retro}
   * @param bundles the version of each bundle that the run could use, by name
   */
  record RunFinished(String command, long seed, Map<String, String> bundles, RunResult result)
      implements Event {}
}
