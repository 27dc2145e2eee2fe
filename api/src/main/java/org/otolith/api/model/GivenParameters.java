package org.otolith.api.model;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.osgi.annotation.versioning.ConsumerType;
import org.otolith.api.data.Cell;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Problem;
import org.otolith.api.math.Real;
import org.otolith.api.plugin.Settings;

/**
 * Parameters whose values are already known, with which a part can be made outside any model. None
 * differs by year, sex or bin, and bad input is thrown at once.
 */
@ConsumerType
public abstract class GivenParameters implements Parameters {
  /** For a subclass, which gives each value through {@link #parameter}. */
  protected GivenParameters() {}

  @Override
  public ParameterField field(
      Settings settings,
      String key,
      Function<Cell, Parameter> defaults,
      Domain domain,
      Set<Domain.Axis> apart) {
    Real value = parameter(settings, key, defaults.apply(Cell.ALL));
    return new ParameterField() {
      @Override
      public Real at(Cell cell) {
        return value;
      }

      @Override
      public Domain variesOver() {
        return Domain.NONE;
      }
    };
  }

  @Override
  public void reject(Problem problem) {
    throw new InputException(List.of(problem));
  }
}
