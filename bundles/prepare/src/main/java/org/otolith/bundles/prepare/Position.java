package org.otolith.bundles.prepare;

import org.otolith.api.data.Row;
import org.otolith.api.input.InputException;

/** A place on a plane, or on the globe in degrees of longitude x and latitude y. */
record Position(double x, double y, boolean degrees) implements Comparable<Position> {
  static Position of(Row row, boolean degrees) {
    Position position =
        new Position(
            row.number(degrees ? "longitude" : "x"),
            row.number(degrees ? "latitude" : "y"),
            degrees);
    if (degrees && (Math.abs(position.y) > 90 || Math.abs(position.x) > 360)) {
      throw new InputException(row.location(), "longitude and latitude must be decimal degrees");
    }
    return position;
  }

  /** Returns a number that grows with the distance: its square, or on the globe its haversine. */
  double remoteness(Position other) {
    if (!degrees) {
      return Math.pow(x - other.x, 2) + Math.pow(y - other.y, 2);
    }
    double parallels = Math.cos(Math.toRadians(y)) * Math.cos(Math.toRadians(other.y));
    return haversine(y - other.y) + parallels * haversine(x - other.x);
  }

  @Override
  public int compareTo(Position other) {
    return x != other.x ? Double.compare(x, other.x) : Double.compare(y, other.y);
  }

  private static double haversine(double degrees) {
    return Math.pow(Math.sin(Math.toRadians(degrees) / 2), 2);
  }
}
