package org.otolith.bundles.mse.input;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.otolith.api.harvest.Outset;
import org.otolith.api.population.Population;
import org.otolith.api.run.Evaluation;
import org.otolith.api.run.Fit;

/**
 * The stocks that the futures start from.
 *
 * @param account where they came from, as a sentence
 * @param hashes of the data behind them
 * @param model the assessment, which a table of draws has only if a closed loop needs it
 */
public record Origin(
    List<Outset> stocks,
    String account,
    String weightUnit,
    List<String> warnings,
    Map<String, String> hashes,
    Optional<Model> model) {
  /**
   * An assessment.
   *
   * @param truth for each of the stocks, the model that says how it is observed
   */
  public record Model(Fit fit, IntFunction<Evaluation> truth) {
    /** Returns its population at the estimates. */
    public Population population() {
      return fit.atEstimates().view(Population.class).orElseThrow();
    }
  }

  /** Returns the unit of catches. That of the model's weights does not hold for scaled ones. */
  public String catchUnit() {
    return stocks.get(0).regime().catchScale() == 1 ? weightUnit : "";
  }

  /** Returns whether the fit behind the stocks, if there is one, converged. */
  public boolean converged() {
    return model.map(each -> each.fit.result().convergence().converged()).orElse(true);
  }
}
