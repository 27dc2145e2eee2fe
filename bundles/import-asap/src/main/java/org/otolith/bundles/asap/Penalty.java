package org.otolith.bundles.asap;

/** A lognormal term of ASAP's objective: lambda times the negative log density. */
record Penalty(double lambda, double cv) {
  /** Returns the CV that ASAP uses, which is 100 in place of one that is not above 0. */
  static double usable(double cv) {
    return cv > 0 ? cv : 100;
  }

  boolean applies() {
    return lambda > 0;
  }

  /**
   * Returns the SD of logs that has the same pull without a lambda: sqrt(ln(1 + CV^2) / lambda).
   */
  double sd() {
    return Math.sqrt(Math.log1p(usable(cv) * usable(cv)) / lambda);
  }
}
