package org.otolith.api.result;

import org.otolith.api.data.Cell;
import org.otolith.api.math.Real;
import org.otolith.api.math.Scale;

/**
 * One parameter or state, with its standard error and 95% interval in natural units.
 *
 * @param name its path in the model file, or its shared name
 * @param link its value on its scale
 * @param linkSe the standard error on its scale
 * @param atBound whether it ended on a bound, where it has no standard error
 */
public record ParameterEstimate(
    String name, Cell cell, Role role, Scale scale, double link, double linkSe, boolean atBound) {
  /** How a parameter was treated. */
  public enum Role {
    FIXED,
    ESTIMATED,
    /** A state of a process, estimated with its density as a penalty. */
    PENALISED,
    /** A state of a process, integrated out; its value is the conditional mode. */
    INTEGRATED
  }

  /** The standard normal quantile of a 95% interval. */
  public static final double Z95 = 1.959963984540054;

  /** Returns the name with its index, which is unique within a model. */
  public String label() {
    return cell.label(name);
  }

  public double value() {
    return scale.natural(link);
  }

  public double se() {
    return linkSe * scale.slope(Real.of(value())).value();
  }

  public double lower() {
    return scale.natural(link - Z95 * linkSe);
  }

  public double upper() {
    return scale.natural(link + Z95 * linkSe);
  }
}
