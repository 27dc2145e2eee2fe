package org.otolith.api.model;

import java.util.List;
import java.util.NavigableMap;
import org.osgi.annotation.versioning.ConsumerType;
import org.osgi.annotation.versioning.ProviderType;
import org.otolith.api.data.Cell;
import org.otolith.api.input.Location;
import org.otolith.api.math.Real;
import org.otolith.api.math.Scale;
import org.otolith.api.plugin.Plugin;
import org.otolith.api.plugin.Settings;

/** A way for any parameter to change over years: its {@code varies} in a model file. */
@ConsumerType
public interface TimeVariation extends Plugin {
  /** Returns the values on the parameter's scale, by year of the target and then by group. */
  Real[][] vary(ModelContext context, Settings settings, Target target);

  /** Returns whether a year without data still has a value, from the years around it. */
  default boolean bridgesGaps() {
    return false;
  }

  /** Returns whether each year's value is expected to be that of the year before. */
  default boolean walks() {
    return false;
  }

  /** The parameter to vary, for one sex. All values are on the parameter's scale. */
  @ProviderType
  interface Target {
    /** Returns the parameter's name, which its process should take. */
    String name();

    /** Returns the parameter's scale. */
    Scale scale();

    /** Returns the years that need a value, ascending; they may have gaps. */
    List<Integer> years();

    /** Returns a cell for each group of bins; a single one if it does not differ by bin. */
    List<Cell> groups();

    /** Returns a group's starting value in one year. */
    double start(int group, int year);

    /** Returns whether the model file fixes, bounds or shares a group, or gives it a prior. */
    boolean isConstrained(int group);

    /**
     * Returns the years to which the model file's {@code for} gives settings of their own in a
     * group, with where it does. They apply to what {@link #separate} makes for those years.
     */
    NavigableMap<Integer, Location> namedYears(int group);

    /** Returns the value that a group would have if it did not vary, be it fixed or estimated. */
    Real level(int group);

    /**
     * Returns a new parameter for a group from a year on, with the bounds and prior of the target.
     */
    Real separate(int group, int year);

    /** Says that a group only scatters about a value, which then stands for it in the long run. */
    void scattersAbout(int group, Real value);
  }
}
