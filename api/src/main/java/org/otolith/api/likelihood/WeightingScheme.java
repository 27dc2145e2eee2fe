package org.otolith.api.likelihood;

import java.util.List;
import java.util.Map;
import org.osgi.annotation.versioning.ConsumerType;
import org.otolith.api.event.Event;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.plugin.Plugin;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.CompositionFit;

/**
 * Sets the effective sample sizes of one composition series. The platform hands an iterative scheme
 * each {@link Event.FitConverged}, and posts its answer as {@link Event.WeightsRevised}.
 */
@ConsumerType
public interface WeightingScheme extends Plugin {
  /**
   * How much was sampled in a year.
   *
   * @param given the sample size that the series has without a scheme
   * @param fish the number aged or measured, or else {@code given}
   * @param trips NaN where the data do not say
   */
  record Sampling(int year, double given, double fish, double trips, Location location) {}

  /**
   * The sample sizes for the next fit.
   *
   * @param details what the scheme estimated on the way, by name
   * @param note anything that the user should know; may be empty
   * @param yearly the size that each sample would have alone; empty if the scheme has none
   */
  record Revision(double[] sizes, Map<String, Double> details, String note, double[] yearly) {
    /** Makes a revision without sizes for the samples alone. */
    public Revision(double[] sizes, Map<String, Double> details, String note) {
      this(sizes, details, note, new double[0]);
    }
  }

  /**
   * Returns the sample sizes of the first fit, one for each sample.
   *
   * @throws InputException if the scheme cannot work on these samples
   */
  double[] initial(Settings settings, List<Sampling> samples);

  /**
   * Returns the forms of this scheme that a comparison of all methods should fit: the settings of
   * each as YAML, by a short name.
   *
   * @param trips whether every sample has its number of trips
   */
  default Map<String, String> forms(boolean trips) {
    return Map.of(description().id(), "{type: " + description().id() + "}");
  }

  /** Returns whether {@link #revise} should be called. */
  default boolean isIterative() {
    return false;
  }

  /** Returns the sample sizes that a fit implies. */
  default Revision revise(Settings settings, CompositionFit fit) {
    double[] unchanged = fit.samples().stream().mapToDouble(CompositionFit.Year::size).toArray();
    return new Revision(unchanged, Map.of(), "");
  }
}
