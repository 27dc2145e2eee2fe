package org.otolith.api.result;

import java.util.Optional;
import org.otolith.api.data.Cell;
import org.otolith.api.math.Real;
import org.otolith.api.math.Scale;
import org.otolith.api.math.Special;

/**
 * One parameter or state, with its standard error and 95% interval in natural units.
 *
 * @param name its path in the model file, or its shared name
 * @param link its value on its scale
 * @param linkSe the standard error on its scale
 * @param atBound whether it ended on a bound, where it has no standard error
 * @param posterior if it was sampled; {@code link} is then its median, and {@code linkSe} its SD
 * @param bounds those that it was estimated within, which its interval does not pass
 */
public record ParameterEstimate(
    String name,
    Cell cell,
    Role role,
    Scale scale,
    double link,
    double linkSe,
    boolean atBound,
    Optional<Summary> posterior,
    Bounds bounds) {
  /** The lowest and the highest value allowed, on a parameter's scale. */
  public record Bounds(double lower, double upper) {
    /** Those of a parameter that may take any value on its scale. */
    public static final Bounds NONE =
        new Bounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** Returns the nearest value within them. */
    public double clamp(double link) {
      return Math.max(lower, Math.min(upper, link));
    }
  }

  private static final double LARGEST_LOG = 100;

  /** A posterior's standard deviation and 95% highest-density interval, in natural units. */
  public record Summary(double sd, double lower, double upper) {}

  /** How a parameter was treated. */
  public enum Role {
    FIXED,
    ESTIMATED,
    /** A state of a process, estimated with its density as a penalty. */
    PENALISED,
    /** A state of a process, integrated out; its value is the conditional mode. */
    INTEGRATED
  }

  /** Makes an estimate without bounds. */
  public ParameterEstimate(
      String name,
      Cell cell,
      Role role,
      Scale scale,
      double link,
      double linkSe,
      boolean atBound,
      Optional<Summary> posterior) {
    this(name, cell, role, scale, link, linkSe, atBound, posterior, Bounds.NONE);
  }

  /** Makes an estimate without bounds that was not sampled. */
  public ParameterEstimate(
      String name, Cell cell, Role role, Scale scale, double link, double linkSe, boolean atBound) {
    this(name, cell, role, scale, link, linkSe, atBound, Optional.empty());
  }

  /** Returns the name with its index, which is unique within a model. */
  public String label() {
    return cell.label(name);
  }

  /** Returns whether it is a state of a process. */
  public boolean isState() {
    return role == Role.PENALISED || role == Role.INTEGRATED;
  }

  /**
   * Returns whether it is estimated on a scale without units, such as the log, where the size of a
   * standard error says by itself how little is known. A state declares no scale, and is taken to
   * be a logarithm or a logit unless it is too large to be one.
   */
  public boolean isUnitless() {
    return scale != Scale.IDENTITY || (isState() && Math.abs(link) < LARGEST_LOG);
  }

  /** Returns the estimate in natural units. */
  public double value() {
    return scale.natural(link);
  }

  /** Returns its standard error by the delta method, or its posterior SD. */
  public double se() {
    return posterior.isPresent()
        ? posterior.get().sd()
        : linkSe * scale.slope(Real.of(value())).value();
  }

  /** Returns the lower end of its 95% interval. */
  public double lower() {
    return posterior.isPresent()
        ? posterior.get().lower()
        : scale.natural(bounds.clamp(link - Special.Z95 * linkSe));
  }

  /** Returns the upper end of its 95% interval. */
  public double upper() {
    return posterior.isPresent()
        ? posterior.get().upper()
        : scale.natural(bounds.clamp(link + Special.Z95 * linkSe));
  }
}
