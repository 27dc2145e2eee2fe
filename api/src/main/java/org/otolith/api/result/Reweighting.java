package org.otolith.api.result;

import java.util.List;
import java.util.Map;
import org.otolith.api.likelihood.WeightingScheme;

/**
 * The course of iterative weighting.
 *
 * @param rounds one for each fit; the last is the fit that is reported
 * @param reason why it stopped, in plain words
 */
public record Reweighting(List<Round> rounds, boolean converged, String reason) {
  /** One fit, with the sample sizes that it used and those that it implied, by series path. */
  public record Round(
      double objective,
      Map<String, double[]> used,
      Map<String, WeightingScheme.Revision> implied) {}
}
