package org.otolith.bundles.recruitment;

import java.util.function.UnaryOperator;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.math.Real;
import org.otolith.api.model.Parameters;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Recruitment;

/** R = R0 d exp(1.25 ln(5 h) (1 - d)), for steepness h and depletion d = S / S0. */
@Component
public final class RickerSteepness implements Recruitment {
  @Override
  public Description description() {
    return Description.of(
            "ricker-steepness",
            "Median recruitment follows a Ricker curve, given by its steepness.",
            Recruitment.options(
                StockRecruit.UNFISHED, StockRecruit.STEEPNESS, StockRecruit.CORRELATION))
        .citing("Ricker (1954); Mace and Doonan (1988)");
  }

  @Override
  public Relation create(Parameters parameters, Settings settings, Basis basis) {
    ByYear<Real> logR0 = Level.log(parameters, settings, "unfished", basis);
    Real compensation = StockRecruit.steepness(parameters, settings, 10).times(5).log().times(1.25);
    return new StockRecruit(
        logR0.map(level -> logCurve(level, compensation, basis.spawnersPerRecruit())),
        logR0.before(),
        Level.correlation(parameters, settings));
  }

  private static UnaryOperator<Real> logCurve(Real logR0, Real compensation, Real perRecruit) {
    Real unfished = logR0.exp().times(perRecruit);
    return spawners -> {
      Real depletion = spawners.dividedBy(unfished);
      return logR0.plus(depletion.log()).plus(compensation.times(depletion.complement()));
    };
  }
}
