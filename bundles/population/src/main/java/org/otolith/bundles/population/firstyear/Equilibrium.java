package org.otolith.bundles.population.firstyear;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.input.InputException;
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
import org.otolith.bundles.population.stock.Range;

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
        Option.parameter(
                "f",
                "The F of the equilibrium, with the first year's pattern; by default that year's own.")
            .optional(),
        Option.number("f_at", "The age or length that has that F; by default the last."),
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
    Real[][] expected =
        start.olderInEquilibrium(
            recruits, settings.has("f") ? atOwnF(context, settings, start, mortality) : mortality);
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

  /** Returns Z with F scaled to a level of its own: at one bin, in the mean of sexes and areas. */
  private static Real[][] atOwnF(
      ModelContext context, Settings settings, Start start, Real[][] total) {
    List<Double> bins = start.stock().bins();
    int year = start.stock().years().first();
    int bin = settings.has("f_at") ? bins.indexOf(settings.number("f_at")) : bins.size() - 1;
    if (bin < 0) {
      throw new InputException(
          settings.location("f_at"),
          "f_at must be one of the model's bins, " + Range.describe(bins));
    }
    Real[][] natural = Reals.rows(total.length, row -> start.naturalMortality().at(year, row));
    Real[][] fishing =
        Reals.rows(
            total.length,
            row -> Reals.of(bins.size(), each -> total[row][each].minus(natural[row][each])));
    Real first = Real.sum(Reals.of(total.length, row -> fishing[row][bin])).dividedBy(total.length);
    if (first.value() == 0) {
      throw new InputException(
          settings.location("f"),
          "f takes the pattern of the first year's fishing, which is 0 at "
              + Row.format(bins.get(bin))
              + "; choose a fished bin with f_at, or leave f out");
    }
    Real multiplier =
        context
            .parameter(settings, "f", Parameter.positive(0.3).between(1e-5, 10))
            .dividedBy(first);
    return Reals.rows(
        total.length, row -> Reals.plus(natural[row], Reals.times(fishing[row], multiplier)));
  }
}
