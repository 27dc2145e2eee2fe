package org.otolith.api.run;

import java.util.Map;
import java.util.random.RandomGenerator;
import org.osgi.annotation.versioning.ProviderType;
import org.otolith.api.data.StockData;
import org.otolith.api.data.Years;
import org.otolith.api.input.InputException;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.FitResult;

/**
 * A model file and its data. Immutable: each change returns another, or throws {@link
 * InputException}.
 *
 * <p>A <i>point</i> maps the labels of parameters and states to values on their scales, as {@link
 * FitResult#point()} does. Those that it lacks take their starting values.
 */
@ProviderType
public interface Specification {
  /** Returns the model's name, which is its report's title. */
  String name();

  /** Returns the whole model file, checked and with defaults filled in. */
  Settings settings();

  /** Returns the data as they were read, whatever the model's years. */
  StockData data();

  /** Returns the model's years. */
  Years years();

  /** Sets a dotted key to a YAML value, as {@code --set} does. A peel sets {@code last_year}. */
  Specification with(String key, String yaml);

  /** Returns this model on other data. */
  Specification withData(StockData data);

  /** Gives every composition series a likelihood: an id, or a YAML mapping with its options. */
  Specification withLikelihood(String yaml);

  /** Gives every composition series a weighting scheme, as {@link #withLikelihood} does. */
  Specification withWeighting(String yaml);

  /** Holds one parameter or state, by label, at a natural value. Its prior still counts. */
  Specification withFixed(String label, double value);

  /** Replaces the weighting of each series by a multiple of the sizes that a fit ended with. */
  Specification withSampleSizesOf(FitResult fit, double factor);

  /** Undoes {@link #withSampleSizesOf}, so that each series is weighted as the model file says. */
  Specification withOwnWeighting();

  /** Works the model out at a point, without fitting. */
  Evaluation evaluate(Map<String, Double> point);

  /**
   * Works the model out at a point, but with each process drawn anew. A state that {@link
   * #withFixed} holds keeps its value, and those after it are drawn from there.
   */
  Evaluation drawProcesses(Map<String, Double> point, RandomGenerator random);
}
