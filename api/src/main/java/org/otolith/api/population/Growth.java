package org.otolith.api.population;

import java.util.List;
import java.util.stream.Stream;
import org.osgi.annotation.versioning.ConsumerType;
import org.otolith.api.math.Real;
import org.otolith.api.model.ModelContext;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Plugin;
import org.otolith.api.plugin.Settings;

/** The lengths of the fish of each age, in an age-structured model. */
@ConsumerType
public interface Growth extends Plugin {
  /**
   * Returns the lengths, declaring any parameters.
   *
   * @param classes the lower edges of the length classes, from which to choose starting values
   */
  Curve lengths(ModelContext context, Settings settings, Stock stock, List<Double> classes);

  /** Returns a service's own options and those that the model reads, which each must offer. */
  static Option[] options(Option... own) {
    Stream<Option> common =
        Stream.of(
            Option.flag(
                "within_year",
                "Whether fish are as long as they are when they are sampled, caught or spawn,"
                    + " rather than at the start of the year."),
            Option.listOf(
                Option.number(
                    "classes",
                    "The lower edges of the length classes; by default those of"
                        + " biology_by_length.csv, or else of length_comp.csv.")),
            Option.flag(
                "weigh_by_length", "Whether fleets' weights come from biology_by_length.csv."));
    return Stream.concat(Stream.of(own), common).toArray(Option[]::new);
  }

  /** A normal distribution of length at each of the stock's ages. */
  record Lengths(Real[] mean, Real[] sd) {}

  /** Lengths through time. */
  @ConsumerType
  @FunctionalInterface
  interface Curve {
    /** Returns them after a fraction of a year. The same arrays for the same lengths save work. */
    Lengths at(int year, int sex, double timing);
  }
}
