package org.otolith.api.population;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.osgi.annotation.versioning.ConsumerType;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.math.Real;
import org.otolith.api.model.ModelContext;
import org.otolith.api.plugin.Plugin;
import org.otolith.api.plugin.Settings;

/** How hard a fleet fishes. Its fishing mortality is this intensity times its selectivity. */
@ConsumerType
public interface Fishing extends Plugin {
  /** Returns the intensities, which are {@link Real#ZERO} in a year without fishing. */
  Schedule intensity(ModelContext context, Settings settings, Fishery fishery);

  /**
   * Returns how to solve for the catch, if the model is to multiply each year's {@link #intensity}
   * by whatever takes it. The catches then have no likelihood.
   */
  default Optional<Solving> solving(ModelContext context, Settings settings, Fishery fishery) {
    return Optional.empty();
  }

  /**
   * The terms on which a fleet's multiplier is solved for.
   *
   * @param steps of Newton's method
   * @param highest the multiplier that is never passed
   * @param earlier the multiplier before the first known catch, declared only if it is asked for
   */
  record Solving(int steps, double highest, Supplier<Real> earlier) {}

  /** One fleet and its catches. */
  @ConsumerType
  interface Fishery {
    /** Returns the stock that it fishes. */
    Stock stock();

    /** Returns its name in the model file. */
    String name();

    /** Returns its name in the tables. */
    String nameInData();

    /** Returns its rows of a table such as effort: those of its name, seasons and areas. */
    default List<Row> rowsOf(Table table) {
      return table.filter(row -> row.text("fleet").equalsIgnoreCase(nameInData())).rows();
    }

    /** Returns the bins that it can catch. */
    List<Double> bins();

    /** Returns its catches, in order of year. */
    List<Row> catches();

    /**
     * Returns the years that it operated in: from its first row of catch to its last, empty ones
     * included, unless the model file says otherwise.
     *
     * @param widely whether to go on through neighbouring years in which no fleet's catch is known
     */
    List<Integer> years(boolean widely);

    /** Returns the years whose catch is given as unknown: they have rows, but only empty ones. */
    default List<Integer> unknownYears() {
      return List.of();
    }

    /** Returns whether a year's catch is given for a sex, alone or with the other. */
    default boolean hasCatch(int year, int sex) {
      String name = stock().cell(sex).sex();
      return catches().stream()
          .filter(row -> row.year() == year)
          .anyMatch(row -> name == null || !row.has("sex") || row.text("sex").equals(name));
    }

    /** Returns false if neither its catches, even empty ones, nor its samples have a sex. */
    default boolean takes(int sex) {
      return true;
    }

    /** Returns whether a year's catch is given, and is zero for a sex. */
    boolean isClosed(int year, int sex);

    /** Returns a positive intensity that would about take the catch of a cell, for a start. */
    double roughIntensity(Cell cell);
  }
}
