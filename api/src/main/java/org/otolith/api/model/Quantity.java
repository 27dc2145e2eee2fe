package org.otolith.api.model;

import java.util.List;
import org.otolith.api.math.Scale;

/**
 * A kind of derived quantity.
 *
 * @param id its name in {@code estimates.csv}
 * @param unit for the axes of figures; may be empty
 * @param scale where its interval is symmetric
 * @param lowest with {@code highest}, the ends of its range, which no interval passes
 */
public record Quantity(
    String id, String label, String unit, Scale scale, double lowest, double highest) {
  /** The spawning stock. */
  public static final String SSB = "ssb";

  /** The recruits of both sexes. */
  public static final String RECRUITMENT = "recruitment";

  /** The numbers of all fish at the start of the year. */
  public static final String ABUNDANCE = "abundance";

  /** The mean fishing mortality of the ages or lengths that the model file names. */
  public static final String FBAR = "fbar";

  /** The spawning stock without fishing. */
  public static final String UNFISHED_SSB = "unfished_ssb";

  /** The spawning stock over that, by year. */
  public static final String DEPLETION = "depletion";

  /** The share of the biomass that is caught in a year. */
  public static final String EXPLOITATION_RATE = "exploitation_rate";

  /** The ids of the stock totals by which fits are judged, the most telling first. */
  public static final List<String> HEADLINES =
      List.of(SSB, FBAR, RECRUITMENT, EXPLOITATION_RATE, ABUNDANCE);

  /** By fleet and bin, and by year or sex where it differs. */
  public static final String SELECTIVITY = "selectivity";

  /** By fleet, and by year and bin where it differs. */
  public static final String CATCHABILITY = "catchability";

  /** Makes a quantity that may take any value on its scale. */
  public Quantity(String id, String label, String unit, Scale scale) {
    this(
        id,
        label,
        unit,
        scale,
        scale.natural(Double.NEGATIVE_INFINITY),
        scale.natural(Double.POSITIVE_INFINITY));
  }

  /** Returns a share of a whole, which may be exactly 0 or 1. */
  public static Quantity share(String id, String label) {
    return new Quantity(id, label, "", Scale.IDENTITY, 0, 1);
  }

  /** Returns a quantity that cannot be negative. */
  public static Quantity positive(String id, String label, String unit) {
    return new Quantity(id, label, unit, Scale.LOG);
  }
}
