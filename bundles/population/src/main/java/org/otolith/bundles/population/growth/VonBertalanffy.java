package org.otolith.bundles.population.growth;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.data.Cell;
import org.otolith.api.math.Real;
import org.otolith.api.model.Domain;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.ParameterField;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Growth;
import org.otolith.api.population.Stock;
import org.otolith.bundles.population.math.Reals;

/**
 * Mean length is Linf (1 - exp(-k (age - t0))), with an SD that is linear in it. Where the curve
 * changes over years, each year class grows by the curve of each year that it lives through.
 */
@Component
public final class VonBertalanffy implements Growth {
  @Override
  public Description description() {
    return Description.of(
        "von-bertalanffy",
        "Lengths at age are normal about a von Bertalanffy curve.",
        Growth.options(
            Option.parameter("linf", "The asymptotic mean length."),
            Option.parameter("k", "The yearly rate of approach to it."),
            Option.parameter("t0", "The age at which mean length would be 0."),
            Option.parameter("sd_intercept", "The SD of length at age, at a mean length of 0."),
            Option.parameter("sd_slope", "The rise in that SD per unit of mean length.")));
  }

  @Override
  public Curve lengths(ModelContext context, Settings settings, Stock stock, List<Double> classes) {
    double largest = classes.get(classes.size() - 1);
    double youngest = stock.bins().get(0);
    double k = 4.0 / stock.bins().size();
    double t0 =
        youngest
            + Math.log(1 - Math.max(0.1, classes.get(Math.min(2, classes.size() - 2)) / largest))
                / k;
    Domain domain = new Domain(Domain.of(stock.years()).years(), stock.sexes(), List.of());
    return new Cohorts(
        stock,
        context.field(
            settings,
            "linf",
            Parameter.positive(largest).between(largest / 5, largest * 5),
            domain),
        context.field(settings, "k", Parameter.positive(k).between(0.005, 5), domain),
        context.field(settings, "t0", Parameter.real(t0).between(t0 - 20, youngest), domain),
        context.field(
            settings,
            "sd_intercept",
            Parameter.positive(largest / 25).between(largest / 1000, largest).inPhase(2),
            domain),
        context.field(settings, "sd_slope", Parameter.real(0.04).between(0, 1).inPhase(2), domain));
  }

  private static final class Cohorts implements Curve {
    private final Stock stock;
    private final ParameterField linf;
    private final ParameterField k;
    private final ParameterField t0;
    private final ParameterField intercept;
    private final ParameterField slope;
    private final boolean changes;
    private final Map<List<Object>, Lengths> known = new HashMap<>();

    Cohorts(
        Stock stock,
        ParameterField linf,
        ParameterField k,
        ParameterField t0,
        ParameterField intercept,
        ParameterField slope) {
      this.stock = stock;
      this.linf = linf;
      this.k = k;
      this.t0 = t0;
      this.intercept = intercept;
      this.slope = slope;
      changes =
          Stream.of(linf, k, t0, intercept, slope)
              .anyMatch(field -> !field.variesOver().years().isEmpty());
    }

    @Override
    public Lengths at(int year, int sex, double timing) {
      int own = changes ? year : stock.years().first();
      List<Object> key = List.of(own, sex, timing);
      Lengths lengths = known.get(key);
      if (lengths == null) {
        Cell cell = stock.cell(sex).withYear(own);
        Real[] mean = timing > 0 ? grown(at(own, sex, 0).mean(), cell, timing) : opening(own, sex);
        lengths =
            new Lengths(
                mean,
                Reals.of(
                    mean.length, age -> intercept.at(cell).plus(slope.at(cell).times(mean[age]))));
        known.put(key, lengths);
      }
      return lengths;
    }

    private Real[] opening(int year, int sex) {
      Cell cell = stock.cell(sex).withYear(year);
      IntFunction<Real> onCurve =
          age ->
              t0.at(cell)
                  .minus(stock.bins().get(age))
                  .times(k.at(cell))
                  .exp()
                  .complement()
                  .times(linf.at(cell));
      if (year == stock.years().first()) {
        return Reals.of(stock.bins().size(), onCurve);
      }
      Real[] older = grown(at(year - 1, sex, 0).mean(), cell.withYear(year - 1), 1);
      return Reals.of(older.length, age -> age == 0 ? onCurve.apply(0) : older[age - 1]);
    }

    private Real[] grown(Real[] lengths, Cell cell, double time) {
      Real share = k.at(cell).times(-time).exp().complement();
      return Reals.of(
          lengths.length, age -> lengths[age].plus(linf.at(cell).minus(lengths[age]).times(share)));
    }
  }
}
