package org.otolith.api.model;

import java.util.List;
import java.util.function.IntFunction;
import org.osgi.annotation.versioning.ProviderType;
import org.otolith.api.math.Real;

/** One fleet's age or length compositions. */
@ProviderType
public interface CompositionSeries {
  /** Returns the years that have a sample. A peel may leave none. */
  List<Integer> years();

  /**
   * Adds each sample's likelihood to the objective. The platform pools and normalises.
   *
   * @param expected for a year, numbers in any unit by the model's sexes (one row if it has none)
   *     and then its bins
   */
  void fit(IntFunction<Real[][]> expected);
}
