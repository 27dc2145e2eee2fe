package org.otolith.api.model;

import java.util.Set;
import java.util.function.Function;
import org.osgi.annotation.versioning.ProviderType;
import org.otolith.api.data.Cell;
import org.otolith.api.input.Problem;
import org.otolith.api.math.Real;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;

/**
 * Declares parameters. Each is named by its path in the model file, which may override any part.
 */
@ProviderType
public interface Parameters {
  /**
   * Returns the one value of an {@link Option#parameter}, which may not differ by year, sex or bin.
   */
  Real parameter(Settings settings, String key, Parameter defaults);

  /** Returns an {@link Option#parameter} that the user may let differ over a domain. */
  default ParameterField field(Settings settings, String key, Parameter defaults, Domain domain) {
    return field(settings, key, cell -> defaults, domain, Set.of());
  }

  /**
   * Returns an {@link Option#parameter} whose defaults differ by cell, and which may differ over a
   * domain unasked.
   *
   * @param defaults for each value's cell, which has only what the value differs by; all share one
   *     scale
   * @param apart how it differs unless the model file says otherwise: by {@code varies}, {@code
   *     by_sex}, {@code by_bin} or {@code groups}
   */
  ParameterField field(
      Settings settings,
      String key,
      Function<Cell, Parameter> defaults,
      Domain domain,
      Set<Domain.Axis> apart);

  /** Notes bad input and carries on, so that the user sees every problem at once. */
  void reject(Problem problem);

  /** Tells the user something that does not stop the fit. */
  void warn(String message);
}
