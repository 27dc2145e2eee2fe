package org.otolith.bundles.asap;

import org.jspecify.annotations.Nullable;

/** What differs between ASAP's own model and a state-space model of the same file. */
interface Method {
  /** Writes the file's opening. */
  void introduce();

  /** Writes the first year and the processes of {@code population}. */
  void population();

  /** Returns whether the spread of recruitment is a real one, which a forecast can draw from. */
  boolean hasRecruitmentProcess();

  void fishing(Fishery fishery);

  /** Returns what divides the variance of a series' totals. */
  double weight(Series series);

  boolean fitsTotals(Survey survey);

  /** Returns its settings; none if it is simply estimated. */
  @Nullable String catchability(Survey survey);

  String compositionLikelihood();
}
