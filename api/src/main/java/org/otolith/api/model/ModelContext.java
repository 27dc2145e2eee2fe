package org.otolith.api.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.osgi.annotation.versioning.ProviderType;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.data.StockData;
import org.otolith.api.data.TableLayout;
import org.otolith.api.data.Years;
import org.otolith.api.math.Real;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.Assumption;
import org.otolith.api.result.IndividualFit;

/** What a process model and its parts build with. Not safe to keep beyond the build. */
@ProviderType
public interface ModelContext extends Parameters {
  /**
   * Returns the data, less the observations and effort outside the years that the model is fitted
   * to. Services' own tables count as observations, unless they are {@link TableLayout#allYears}.
   */
  StockData data();

  /** Returns the model's years, with any that a {@link Continuation} adds. */
  Years years();

  /** Returns the years that the model is fitted to. */
  Years fittedYears();

  /** Returns the way into the years to come. Ask while making a view; it may be kept. */
  Continuation continuation();

  /**
   * Returns the model file's unit of {@code weight}, {@code numbers} or {@code length}; empty if it
   * names none.
   */
  String unit(String of);

  /**
   * Returns a process, whose densities make up a component of the objective.
   *
   * @param name of the component and its states; usually a path in the model file
   * @param settings may hold {@link StateProcess#OPTION}
   */
  StateProcess process(String name, Settings settings);

  /** Returns a covariate's true values, if the model file's {@code covariates} make them states. */
  Optional<CovariateProcess.Values> covariate(String name);

  /** Returns a fleet's catches or index values, under settings of {@link SeriesOptions#scalar}. */
  ScalarSeries scalarSeries(TableLayout table, String fleet, Settings settings);

  /**
   * Returns a fleet's compositions, under settings of {@link SeriesOptions#composition}.
   *
   * @param sexes the model's; empty if it does not tell them apart
   * @param bins the model's ages, or the lower edges of its length classes
   */
  CompositionSeries compositionSeries(
      TableLayout table, String fleet, Settings settings, List<String> sexes, List<Double> bins);

  /** Adds the negative log-likelihood of data that are no series, such as one growth increment. */
  void observe(String component, Row row, Real negativeLogLikelihood);

  /** Adds such an observation, which simulation draws anew into one column of its table's row. */
  void observe(
      String component,
      Row row,
      Real negativeLogLikelihood,
      String column,
      ToDoubleFunction<RandomGenerator> draw);

  /** Counts a row of a service's own table as used, where no likelihood is added for it. */
  void use(Row row);

  /** Shows such observations beside their predictions. It is only made from constants. */
  void show(Supplier<IndividualFit> fit);

  /** Adds a term to a component of the objective. */
  void penalise(String component, Real term);

  /**
   * Records what the model fills in, drops, pools, takes as zero or carries over. Those that differ
   * only in their cells are joined, and each material one becomes a warning.
   */
  void assume(Assumption assumption);

  /**
   * Returns something that follows from the model file and data alone, and is worked out only once
   * for all builds. Each records what it {@linkplain #assume assumed}. It must declare nothing, and
   * nobody may change it.
   *
   * @param name unique in the model, as a key's path is
   */
  <T> T fromData(String name, Class<T> type, Supplier<T> reading);

  /** Reports a derived quantity, which gets a standard error. */
  void report(Quantity quantity, Cell cell, Real value);

  /** Offers analyses a view of the model, of a type in the API. It is only made from constants. */
  <T> void expose(Class<T> type, Supplier<T> view);

  /** Has the search try again from its optimum with these natural values, by parameter name. */
  void alsoStartFrom(Map<String, Double> values);

  /**
   * Names a value for a key that the user has not given, with which the model is fitted again if
   * its search fails. That fit is kept if it converges, and the user is warned.
   *
   * @param why what is wrong with the key's default, as a clause
   */
  void fallBackOn(Settings settings, String key, String yaml, String why);
}
