package org.otolith.api.harvest;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.otolith.api.math.Scale;
import org.otolith.api.result.ParameterEstimate;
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

  private PlausibleDraws() {}

  /**
   * Returns a point for {@link org.otolith.api.run.Specification#evaluate}.
   *
   * @throws IllegalStateException if the fit has no covariance
   */
  public static Map<String, Double> draw(Fit fit, RandomGenerator random) {
    return temper(fit.result().parameters(), fit.draw(random));
  }

  static Map<String, Double> temper(List<ParameterEstimate> estimates, Map<String, Double> drawn) {
    Map<String, Double> point = new HashMap<>(drawn);
    for (ParameterEstimate parameter : estimates) {
      if (parameter.scale() == Scale.LOG && parameter.linkSe() > VAGUE) {
        double centre = parameter.link();
        point.computeIfPresent(
            parameter.label(),
            (label, link) -> link > centre ? centre + Math.log1p(link - centre) : link);
      }
    }
    return point;
  }
}
