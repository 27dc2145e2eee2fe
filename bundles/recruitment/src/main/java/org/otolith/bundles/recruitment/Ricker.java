package org.otolith.bundles.recruitment;

import org.osgi.service.component.annotations.Component;
import org.otolith.api.math.Real;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.Parameters;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Recruitment;

/** R = alpha S exp(-beta S). */
@Component
public final class Ricker implements Recruitment {
  @Override
  public Description description() {
    return Description.of(
            "ricker",
            "Median recruitment follows a Ricker curve.",
            Recruitment.options(
                Option.parameter(
                    "alpha", "Recruits per spawner in a very small stock, which may vary."),
                Option.parameter(
                    "beta", "One over the spawners that give the most recruits, which may vary."),
                StockRecruit.CORRELATION))
        .citing("Ricker (1954) Journal of the Fisheries Research Board of Canada 11");
  }

  @Override
  public Relation create(Parameters parameters, Settings settings, Basis basis) {
    // The start is the curve that peaks at the rough spawners and recruits.
    double peak = basis.roughSpawners();
    Parameter slope = Parameter.positive(Math.E * basis.roughRecruits() / peak);
    ByYear<Real> logAlpha = ByYear.log(parameters, settings, "alpha", slope, basis);
    Parameter decline = Parameter.positive(1 / peak).between(1e-6 / peak, 1e6 / peak);
    ByYear<Real> beta = ByYear.of(parameters, settings, "beta", decline, basis);
    Real perRecruit = basis.spawnersPerRecruit();
    return new StockRecruit(
        logAlpha.with(
            beta,
            (level, crowding) ->
                spawners -> level.plus(spawners.log()).minus(crowding.times(spawners))),
        logAlpha.before().plus(perRecruit.log()).dividedBy(beta.before().times(perRecruit)).log(),
        Level.correlation(parameters, settings));
  }
}
