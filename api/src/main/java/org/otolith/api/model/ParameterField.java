package org.otolith.api.model;

import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;
import org.otolith.api.data.Cell;
import org.otolith.api.math.Real;

/** A parameter's natural values over its {@link Domain}. */
@ProviderType
public interface ParameterField {
  /**
   * Returns the value for a cell, ignoring what the parameter does not differ by. A year or bin
   * outside the domain takes the nearest one before it, or else the first.
   */
  Real at(Cell cell);

  /** Returns the value in a year. */
  default Real at(int year) {
    return at(Cell.ofYear(year));
  }

  /**
   * Returns the value in the years before its domain: the usual one if it scatters about that, and
   * otherwise the first year's.
   */
  default Real before(Cell cell) {
    return at(cell.withYear(Integer.MIN_VALUE));
  }

  /** Returns the part of the domain that it does differ over; the bins are each group's first. */
  Domain variesOver();

  /** Reports each of its distinct values as a derived quantity, of a fleet or of the stock. */
  default void report(ModelContext context, Quantity quantity, @Nullable String fleet) {
    for (Cell cell : variesOver().cells()) {
      context.report(quantity, cell.withFleet(fleet), at(cell));
    }
  }
}
