package org.otolith.platform.model.build;

import java.util.Optional;
import org.otolith.api.data.Cell;
import org.otolith.api.math.Scale;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.api.result.ParameterEstimate.Role;

/**
 * One parameter or state. Its start and bounds are on its scale.
 *
 * @param spread whether it is a standard deviation
 * @param label its name with its cell, which a build asks for several times
 */
public record Coordinate(
    String name,
    Cell cell,
    Role role,
    Scale scale,
    double start,
    double lower,
    double upper,
    int phase,
    boolean spread,
    String label) {
  static Coordinate state(String name, Cell cell, Role role, double start) {
    return new Coordinate(
        name,
        cell,
        role,
        Scale.IDENTITY,
        start,
        Double.NEGATIVE_INFINITY,
        Double.POSITIVE_INFINITY,
        1,
        false,
        cell.label(name));
  }

  /** Returns this coordinate held at a value on its scale. */
  public Coordinate fixedAt(double link) {
    return new Coordinate(name, cell, Role.FIXED, scale, link, lower, upper, phase, spread, label);
  }

  /** Returns this coordinate's estimate. */
  public ParameterEstimate estimate(double link, double linkSe, boolean atBound) {
    return new ParameterEstimate(
        name,
        cell,
        role,
        scale,
        link,
        linkSe,
        atBound,
        Optional.empty(),
        new ParameterEstimate.Bounds(lower, upper));
  }
}
