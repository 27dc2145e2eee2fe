package org.otolith.api.population;

import org.osgi.annotation.versioning.ConsumerType;
import org.otolith.api.math.Real;

/** Something that differs by age or length, such as a mortality rate. */
@ConsumerType
@FunctionalInterface
public interface Schedule {
  /**
   * Returns a value for each of the {@link Stock#bins()}. The caller must not change the array.
   *
   * @param sex counted from 0, below {@link Stock#sexCount()}
   */
  Real[] at(int year, int sex);
}
