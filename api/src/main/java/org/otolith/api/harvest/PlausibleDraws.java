package org.otolith.api.harvest;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.otolith.api.math.Scale;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.api.result.ProcessStep;
import org.otolith.api.run.Fit;

/**
 * Draws from a fit's covariance that are fit to project.
 *
 * <p>A year class that the data cannot tell from none may have a standard error of 10 in its
 * logarithm, and a normal draw of that would often outnumber the whole stock. The data do bound
 * such a number from above, on its natural scale. So a rise d in the logarithm of so vague a
 * parameter is taken as the factor 1 + d rather than exp(d), which agrees with it to first order.
 */
public final class PlausibleDraws {
  /** The standard error of a logarithm above which its 95% interval spans a factor of 2,500. */
  private static final double VAGUE = 2;

  /**
   * A state with a density has about the spread of its process, which is no artefact. Only above
   * this is its standard error that of a free state that it follows.
   */
  private static final double ADRIFT = 10;

  /** The standard error of a logarithm above which a draw says nothing, even when tempered. */
  static final double BOUNDLESS = 100;

  private PlausibleDraws() {}

  /**
   * Returns a point for {@link org.otolith.api.run.Specification#evaluate}.
   *
   * @throws IllegalStateException if the fit has no covariance
   */
  public static Map<String, Double> draw(Fit fit, RandomGenerator random) {
    return temper(fit.result().parameters(), fit.result().processSteps(), fit.draw(random));
  }

  static Map<String, Double> temper(
      List<ParameterEstimate> estimates, List<ProcessStep> steps, Map<String, Double> drawn) {
    Map<String, Double> point = new HashMap<>(drawn);
    for (ParameterEstimate parameter : estimates) {
      double centre = parameter.link();
      if (isHeld(parameter)) {
        point.replace(parameter.label(), centre);
      } else if (isVague(parameter, steps)) {
        point.computeIfPresent(
            parameter.label(),
            (label, link) -> link > centre ? centre + Math.log1p(link - centre) : link);
      }
    }
    return point;
  }

  /** Returns whether it is a state that stays at its estimate in every draw. */
  static boolean isHeld(ParameterEstimate parameter) {
    return parameter.isState() && parameter.isUnitless() && parameter.linkSe() > BOUNDLESS;
  }

  private static boolean isVague(ParameterEstimate parameter, List<ProcessStep> steps) {
    if (!(parameter.isUnitless() && parameter.linkSe() > VAGUE)) {
      return false;
    }
    if (!parameter.isState()) {
      return parameter.scale() == Scale.LOG;
    }
    return parameter.linkSe() > ADRIFT
        || steps.stream()
            .noneMatch(
                step ->
                    step.cell().equals(parameter.cell())
                        && step.process().equals(parameter.name()));
  }
}
