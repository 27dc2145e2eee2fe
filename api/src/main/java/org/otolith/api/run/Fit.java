package org.otolith.api.run;

import java.util.Map;
import java.util.random.RandomGenerator;
import org.osgi.annotation.versioning.ProviderType;
import org.otolith.api.result.FitResult;

/** A fitted model. Safe to use from several threads. */
@ProviderType
public interface Fit {
  /** Returns the model as it was last fitted, with the sample sizes that it ended with. */
  Specification specification();

  FitResult result();

  /** Returns the model worked out at the estimates. */
  Evaluation atEstimates();

  /**
   * Draws a point from the normal approximation to the estimates, states included, kept in bounds.
   *
   * @throws IllegalStateException if the Hessian is not positive definite
   */
  Map<String, Double> draw(RandomGenerator random);
}
