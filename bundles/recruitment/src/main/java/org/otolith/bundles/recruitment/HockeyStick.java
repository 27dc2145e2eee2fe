package org.otolith.bundles.recruitment;

import org.osgi.service.component.annotations.Component;
import org.otolith.api.math.Real;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.Parameters;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Recruitment;

/** R = plateau min(1, S / breakpoint). */
@Component
public final class HockeyStick implements Recruitment {
  @Override
  public boolean givesWay() {
    return true;
  }

  @Override
  public Description description() {
    return Description.of(
            "hockey-stick",
            "Median recruitment rises in step with the spawners up to a breakpoint, and is level"
                + " beyond it.",
            Recruitment.options(
                Option.parameter("plateau", "The median number of recruits above the breakpoint."),
                Option.parameter("breakpoint", "The spawners below which recruitment falls."),
                StockRecruit.CORRELATION))
        .citing(
            "Barrowman and Myers (2000) Canadian Journal of Fisheries and Aquatic Sciences 57:"
                + " 665-676");
  }

  @Override
  public Relation create(Parameters parameters, Settings settings, Basis basis) {
    ByYear<Real> logPlateau = Level.log(parameters, settings, "plateau", basis);
    double rough = basis.roughSpawners();
    Real logBreakpoint =
        parameters
            .parameter(
                settings,
                "breakpoint",
                Parameter.positive(rough).between(rough * 1e-4, rough * 1e4).inPhase(2))
            .log();
    return new StockRecruit(
        logPlateau.map(
            level -> spawners -> level.plus(spawners.log().minus(logBreakpoint).min(Real.ZERO))),
        logPlateau.before(),
        Level.correlation(parameters, settings));
  }
}
