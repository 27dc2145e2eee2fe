package org.otolith.api.harvest;

import org.osgi.annotation.versioning.ProviderType;

/**
 * The stock at the start of a year, as far as its managers know it. Its weights are all in the unit
 * of the catch data.
 */
@ProviderType
public interface Status {
  /** Returns the mature biomass of both sexes. */
  double biomass();

  /** Returns what that biomass is thought to be without fishing. */
  double unfishedBiomass();

  /** Returns the weight that was caught last year; in the first year, the {@link LastCatch}. */
  double lastCatch();

  /** Returns the biology and the pattern of fishing, which give reference points. */
  Regime regime();

  /** Returns the weight that an Fbar would take this year. */
  double catchAt(double f);
}
