package org.otolith.api.population;

import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Years;
import org.otolith.api.input.Location;
import org.otolith.api.math.Real;
import org.otolith.api.model.Domain;
import org.otolith.api.model.ParameterField;

/** The frame of a model: its years, sexes and bins, and the biology that goes with them. */
@ConsumerType
public interface Stock {
  /** Returns the model's years. */
  Years years();

  /** Returns {@code female} and {@code male}, or nothing if the model does not tell them apart. */
  List<String> sexes();

  /** Returns the ages, or the lower edges of the length classes. The last is a plus group. */
  List<Double> bins();

  /** Returns whether the bins are ages rather than lengths. */
  boolean isAgeStructured();

  /**
   * Returns a column of the biology table for each bin, a gap taking the nearest year's value. A
   * column that the table lacks is reported as bad input. The caller must not change the array.
   *
   * @param askedAt where the model file calls for the column
   */
  double[] biology(String column, int year, int sex, Location askedAt);

  /**
   * Returns such a column as the model has it: its estimates, where the table is taken to observe
   * it with error. The caller must not change the array.
   */
  default Real[] trueBiology(String column, int year, int sex, Location askedAt) {
    return Real.of(biology(column, year, sex, askedAt));
  }

  /** Returns 2, or 1 if the model does not tell the sexes apart. */
  default int sexCount() {
    return Math.max(1, sexes().size());
  }

  /** Returns the cell of one sex, which is {@link Cell#ALL} in a model without sexes. */
  default Cell cell(int sex) {
    return sexes().isEmpty() ? Cell.ALL : Cell.ALL.withSex(sexes().get(sex));
  }

  /** Returns every year, sex and bin. */
  default Domain domain() {
    return new Domain(Domain.of(years()).years(), sexes(), bins());
  }

  /** Returns a parameter's values in every bin. */
  default Schedule schedule(ParameterField field) {
    boolean byBin = !field.variesOver().bins().isEmpty();
    return (year, sex) -> {
      Cell cell = cell(sex).withYear(year);
      Real[] values = new Real[bins().size()];
      for (int bin = 0; bin < values.length; bin++) {
        values[bin] = byBin || bin == 0 ? field.at(cell.withBin(bins().get(bin))) : values[0];
      }
      return values;
    };
  }
}
