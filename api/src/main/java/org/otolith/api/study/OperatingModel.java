package org.otolith.api.study;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.osgi.annotation.versioning.ConsumerType;
import org.otolith.api.input.InputException;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Plugin;
import org.otolith.api.plugin.Settings;
import org.otolith.api.run.Run;
import org.otolith.api.run.Specification;

/** Makes populations whose true state is known, and data from them. */
@ConsumerType
public interface OperatingModel extends Plugin {
  /** Returns the keys of a sampling design. Each needs a default, or must be optional. */
  List<Option> samplingOptions();

  /**
   * Reads and checks the model's input. It is called in every process that shares a study.
   *
   * @param designs the sampling designs that will be asked for, by name
   * @throws InputException if the input is not sound
   */
  Simulator create(Run run, Settings settings, Map<String, Settings> designs);

  /** One operating model with its settings. Safe to use from several threads. */
  @ConsumerType
  interface Simulator {
    /** Draws the whole history of a population. */
    SimulatedStock draw(RandomGenerator random);

    /** Returns the model that is fitted by estimators that name none, if there is one. */
    default Optional<Specification> model() {
      return Optional.empty();
    }
  }
}
