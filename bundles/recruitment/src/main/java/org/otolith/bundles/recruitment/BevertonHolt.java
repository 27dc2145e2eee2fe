package org.otolith.bundles.recruitment;

import java.util.function.UnaryOperator;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.math.Real;
import org.otolith.api.model.Parameters;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Recruitment;

/** R = 4 h R0 S / (S0 (1 - h) + S (5 h - 1)), for steepness h. */
@Component
public final class BevertonHolt implements Recruitment {
  @Override
  public Description description() {
    return Description.of(
            "beverton-holt",
            "Median recruitment follows a Beverton-Holt curve, given by its steepness.",
            Recruitment.options(
                StockRecruit.UNFISHED, StockRecruit.STEEPNESS, StockRecruit.CORRELATION))
        .citing("Beverton and Holt (1957); Mace and Doonan (1988)");
  }

  @Override
  public Relation create(Parameters parameters, Settings settings, Basis basis) {
    ByYear<Real> logR0 = Level.log(parameters, settings, "unfished", basis);
    Real h = StockRecruit.steepness(parameters, settings, 1);
    return new StockRecruit(
        logR0.map(level -> logCurve(level, h, basis.spawnersPerRecruit())),
        logR0.before(),
        Level.correlation(parameters, settings));
  }

  private static UnaryOperator<Real> logCurve(Real logR0, Real h, Real perRecruit) {
    Real logScale = logR0.plus(h.times(4).log());
    Real shortage = logR0.exp().times(perRecruit).times(h.complement());
    Real saturation = h.times(5).minus(1);
    return spawners -> logScale.minus(shortage.dividedBy(spawners).plus(saturation).log());
  }
}
