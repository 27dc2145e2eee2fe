package org.otolith.api.model;

import org.otolith.api.math.Scale;

/**
 * A kind of derived quantity.
 *
 * @param id its name in {@code estimates.csv}
 * @param unit for the axes of figures; may be empty
 * @param scale where its interval is symmetric
 */
public record Quantity(String id, String label, String unit, Scale scale) {
  /** The spawning stock. */
  public static final String SSB = "ssb";

  /** The recruits of both sexes. */
  public static final String RECRUITMENT = "recruitment";

  /** The numbers of all fish at the start of the year. */
  public static final String ABUNDANCE = "abundance";

  /** The mean fishing mortality of the ages or lengths that the model file names. */
  public static final String FBAR = "fbar";

  /** The share of the biomass that is caught in a year. */
  public static final String EXPLOITATION_RATE = "exploitation_rate";

  /** By fleet and bin, and by year or sex where it differs. */
  public static final String SELECTIVITY = "selectivity";

  /** By fleet, and by year and bin where it differs. */
  public static final String CATCHABILITY = "catchability";

  /** Returns a quantity that cannot be negative. */
  public static Quantity positive(String id, String label, String unit) {
    return new Quantity(id, label, unit, Scale.LOG);
  }
}
