package org.otolith.api.run;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import org.osgi.annotation.versioning.ProviderType;
import org.otolith.api.data.RowWriter;
import org.otolith.api.data.StockData;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.event.Events;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Plugins;
import org.otolith.api.plugin.Settings;
import org.otolith.api.sampling.Posterior;

/** What the platform does for an analysis. Safe to use from several threads. */
@ProviderType
public interface Run {
  /** Returns the files that followed the command's name; at least one. */
  List<Path> arguments();

  /** Returns the services that the run can use. */
  Plugins plugins();

  /** Returns the run's bus. */
  Events events();

  /** Returns {@code --seed}. For random numbers use {@link #random}. */
  long seed();

  /** Returns the most threads that the run may keep busy. */
  int threads();

  /** Returns a random stream that depends only on the seed, the purpose and the replicate. */
  RandomGenerator random(String purpose, long replicate);

  /** Returns the model that the first argument names, with all the command's overrides. */
  Specification model();

  /** Reads any model file with all the command's overrides, {@code --set} included. */
  Specification model(Path modelFile);

  /** Returns the fit of {@link #model()}, which is made once. */
  Fit fit();

  /** Reads another model file, with the command's data, likelihood and weighting. */
  Specification readModel(Path modelFile);

  /**
   * Reads another model file as {@link #readModel(Path)} does, for data that are already at hand.
   */
  Specification readModel(Path modelFile, StockData data);

  /**
   * Returns the fit of a finished run, made again from what its folder keeps. Every run that called
   * {@link #fit()} keeps it. The command's overrides do not apply.
   */
  Fit reopen(Path runFolder);

  /** Returns the stock that {@code --data} names. */
  Optional<Path> dataPath();

  /** Fits a model. A fit that does not converge is returned, and marked. */
  Fit fit(Specification model, FitOptions options);

  /** Returns the posterior of a fitted model, at the sample sizes that the fit ended with. */
  Posterior posterior(Fit mode);

  /** Reads a file of an analysis's own, with {@code format: 1} and the command's {@code --set}. */
  Settings readSettings(Path file, List<Option> options);

  /** Checks YAML text against options, as when one analysis runs another. */
  Settings parseSettings(String yaml, List<Option> options);

  /** Reads and checks a stock's folder or workbook. */
  StockData readData(Path path);

  /** Reads and checks one table. Columns that the layout does not name are kept. */
  Table readTable(Path file, TableLayout layout);

  /** Returns the folder that becomes the run's own if it finishes, for files too large to hold. */
  Path folder();

  /** Starts the file {@code name.csv} in {@link #folder()}, for a table too large to hold. */
  RowWriter openTable(String name, List<String> columns);

  /**
   * Returns a folder that outlives an interruption: the same command on the same input finds it
   * again.
   */
  Path checkpoints();

  /** Does tasks 0 to count - 1 on the run's threads, with progress. One failure stops no other. */
  <T> List<Outcome<T>> parallel(String task, int count, IntFunction<T> work);
}
