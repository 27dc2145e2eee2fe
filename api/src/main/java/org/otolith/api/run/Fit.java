package org.otolith.api.run;

import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.osgi.annotation.versioning.ProviderType;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.Residual;

/** A fitted model. Safe to use from several threads. */
@ProviderType
public interface Fit {
  /** Returns the model as it was last fitted, with the sample sizes that it ended with. */
  Specification specification();

  /** Returns everything that the fit found. */
  FitResult result();

  /** Returns the model worked out at the estimates. */
  Evaluation atEstimates();

  /**
   * Draws a point from the normal approximation to the estimates, states included, kept in bounds.
   * A parameter on a plateau is drawn only as far as the likelihood allows.
   *
   * @throws IllegalStateException if the Hessian is not positive definite
   */
  Map<String, Double> draw(RandomGenerator random);

  /**
   * Draws the states, penalised or integrated, given the data and the other estimates. Under the
   * true model, the standardised process steps at such a point are independent standard normals, as
   * far as they are linear in the states.
   *
   * @throws IllegalStateException if the states have no mode
   */
  Map<String, Double> drawStates(RandomGenerator random);

  /**
   * Returns each observation's quantile residual given all those before it: year by year, and
   * within a year the catches and indices before the compositions. Under the true model they are
   * independent standard normals. An observation that says nothing new, such as the last cell of a
   * composition, or that only serves to estimate a free value, has none.
   *
   * @param random spreads the residuals of counts over their steps
   */
  List<Residual> oneStepAhead(RandomGenerator random);
}
