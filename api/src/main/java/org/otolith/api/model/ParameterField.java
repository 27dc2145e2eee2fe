package org.otolith.api.model;

import java.util.Optional;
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

  /** Returns the value of an average year, if its changes over years do not last. */
  default Optional<Real> usual(Cell cell) {
    return Optional.empty();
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
