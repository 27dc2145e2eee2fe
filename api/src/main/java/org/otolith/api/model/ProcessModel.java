package org.otolith.api.model;

import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;
import org.otolith.api.data.StockData;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Plugin;
import org.otolith.api.plugin.Settings;

/** A model of a population: the {@code type} under {@code population} in a model file. */
@ConsumerType
public interface ProcessModel extends Plugin {
  /**
   * Returns the keys of each entry under {@code fleets}; {@link SeriesOptions} has the usual ones.
   */
  List<Option> fleetOptions();

  /**
   * Writes the model out as arithmetic. It is called once to record the objective, and again with
   * constants whenever the model is evaluated or simulated, so it must give the same parameters in
   * the same order each time.
   *
   * @param fleets each fleet's settings, under its name
   */
  void build(ModelContext context, Settings population, Settings fleets);

  /**
   * Returns a commented model file for {@code otolith init}, if this model suits the data. A guess
   * has a comment that begins {@code # CHECK:}, or {@code # CHECK!} if it should be a warning too.
   * Units that the user gave as flags are in the tables' {@code units}, or in a column {@code
   * unit}.
   */
  default Optional<String> startingModel(StockData data) {
    return Optional.empty();
  }
}
