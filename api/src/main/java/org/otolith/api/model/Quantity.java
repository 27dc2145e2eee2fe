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
  public static final String SSB = "ssb";
  public static final String RECRUITMENT = "recruitment";
  public static final String ABUNDANCE = "abundance";
  public static final String FBAR = "fbar";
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
