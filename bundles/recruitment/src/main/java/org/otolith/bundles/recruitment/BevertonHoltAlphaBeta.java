package org.otolith.bundles.recruitment;

import org.osgi.service.component.annotations.Component;
import org.otolith.api.math.Real;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.Parameters;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Recruitment;

/** R = alpha S / (1 + beta S). */
@Component
public final class BevertonHoltAlphaBeta implements Recruitment {
  @Override
  public boolean givesWay() {
    return true;
  }

  @Override
  public Description description() {
    return Description.of(
            "beverton-holt-alpha-beta",
            "Median recruitment follows a Beverton-Holt curve, given by its slope and its density dependence.",
            Recruitment.options(
                Option.parameter(
                    "alpha", "Recruits per spawner in a very small stock, which may vary."),
                Option.parameter(
                    "beta",
                    "One over the spawners that give half the most recruits, which may vary."),
                StockRecruit.CORRELATION))
        .citing("Beverton and Holt (1957)");
  }

  @Override
  public Relation create(Parameters parameters, Settings settings, Basis basis) {
    // The start gives the rough recruits at the rough spawners, and that is 3/4 of its limit.
    double crowding = 3 / basis.roughSpawners();
    double slope = 4 * basis.roughRecruits() / basis.roughSpawners();
    ByYear<Real> alpha =
        ByYear.of(
            parameters,
            settings,
            "alpha",
            Parameter.positive(slope).between(slope * 1e-6, slope * 1e6),
            basis);
    ByYear<Real> beta =
        ByYear.of(
            parameters,
            settings,
            "beta",
            Parameter.positive(crowding).between(crowding * 1e-6, crowding * 1e6),
            basis);
    Real perRecruit = basis.spawnersPerRecruit();
    return new StockRecruit(
        alpha.with(
            beta, (a, b) -> spawners -> a.times(spawners).log().minus(b.times(spawners).log1p())),
        alpha.before().minus(perRecruit.reciprocal()).dividedBy(beta.before()).log(),
        Level.correlation(parameters, settings));
  }
}
