package org.otolith.bundles.population.firstyear;

import java.util.Arrays;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.data.Cell;
import org.otolith.api.math.Real;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.StateProcess;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.InitialAbundance;
import org.otolith.api.population.Stock;
import org.otolith.api.sampling.Start;
import org.otolith.bundles.population.math.Reals;

/** N[a] = R l[a] exp(d[a]), with survivorship l under the first year's Z, and d ~ N(0, sd^2). */
@Component
public final class Equilibrium implements InitialAbundance {
  @Override
  public Description description() {
    return Description.of(
        "equilibrium",
        "The stock starts at or near the equilibrium of the first year's fishing and natural"
            + " mortality.",
        Option.parameter(
                "recruits",
                "The constant recruitment; by default the unfished one, if there is one.")
            .optional(),
        Option.parameter("sd", "The SD of each bin's log deviation from equilibrium.").orElse(0),
        StateProcess.OPTION);
  }

  @Override
  public boolean followsAreas() {
    return true;
  }

  @Override
  public Real[][] numbers(ModelContext context, Settings settings, Start start) {
    Stock stock = start.stock();
    int year = stock.years().first();
    double rough = stock.sexCount() * Arrays.stream(start.roughNumbers(0)).max().orElseThrow();
    Real recruits =
        start
            .unfishedRecruits()
            .filter(unfished -> !settings.has("recruits"))
            .orElseGet(
                () ->
                    context.parameter(
                        settings,
                        "recruits",
                        Parameter.positive(rough).between(rough * 1e-6, rough * 1e6)));
    Real[][] mortality = Reals.rows(stock.sexCount(), sex -> start.totalMortality().at(year, sex));
    Real[][] expected = start.olderInEquilibrium(recruits, mortality);
    Real sd = context.parameter(settings, "sd", Parameter.standardDeviation(0.6));
    if (sd.isZero()) {
      return expected;
    }
    StateProcess process = context.process(settings.path(), settings);
    Real[] strength =
        Reals.of(
            stock.bins().size(),
            bin ->
                Stream.of(expected).allMatch(own -> own[bin].isZero())
                    ? Real.ONE
                    : process
                        .normal(Cell.ofYear(year).withBin(stock.bins().get(bin)), 0, Real.ZERO, sd)
                        .exp());
    return Reals.rows(expected.length, sex -> Reals.times(expected[sex], strength));
  }
}
