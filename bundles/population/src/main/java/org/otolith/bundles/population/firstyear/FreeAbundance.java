package org.otolith.bundles.population.firstyear;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.data.Cell;
import org.otolith.api.math.Real;
import org.otolith.api.model.Domain;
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

/** Numbers of their own for each sex and bin of the first year. */
@Component
public final class FreeAbundance implements InitialAbundance {
  static final Option OLDEST =
      Option.number("oldest", "The oldest age, or largest class, that has fish in the first year.");

  @Override
  public Description description() {
    return Description.of(
        "free",
        "The numbers of the first year are estimated freely.",
        OLDEST,
        Option.parameter(
            "numbers",
            "The numbers of each sex and bin. Unless this is given, they are states where survival"
                + " has error."));
  }

  @Override
  public Real[][] numbers(ModelContext context, Settings settings, Start start) {
    Stock stock = start.stock();
    List<Double> all = stock.bins();
    int from = stock.isAgeStructured() ? 1 : 0;
    List<Double> alive = all.subList(from, oldest(context, settings, stock) + 1);
    Real[][] numbers = Reals.rows(stock.sexCount(), sex -> Reals.filled(all.size(), Real.ZERO));
    if (alive.isEmpty()) {
      return numbers;
    }
    Function<Cell, Parameter> defaults =
        cell -> {
          double[] rough =
              start.roughNumbers(cell.sex() == null ? 0 : stock.sexes().indexOf(cell.sex()));
          double own = rough[cell.bin() == null ? from : Math.max(from, all.indexOf(cell.bin()))];
          return Parameter.positive(own).between(own * 1e-5, Arrays.stream(rough).sum() * 1e5);
        };
    Function<Cell, Real> declared;
    if (start.survival().isPresent() && !settings.isGiven("numbers")) {
      StateProcess process = start.survival().get();
      declared =
          cell ->
              process
                  .free(
                      cell.withYear(stock.years().first()), Math.log(defaults.apply(cell).start()))
                  .exp();
    } else {
      Domain domain = new Domain(List.of(), stock.sexes(), alive);
      declared =
          context.field(
                  settings, "numbers", defaults, domain, Set.of(Domain.Axis.SEX, Domain.Axis.BIN))
              ::at;
    }
    for (int sex = 0; sex < numbers.length; sex++) {
      for (int bin = from; bin < from + alive.size(); bin++) {
        numbers[sex][bin] = declared.apply(stock.cell(sex).withBin(all.get(bin)));
      }
    }
    return numbers;
  }

  /** Returns the index of the last bin that has fish. */
  static int oldest(ModelContext context, Settings settings, Stock stock) {
    int last = stock.bins().size() - 1;
    int oldest = settings.has("oldest") ? stock.bins().indexOf(settings.number("oldest")) : last;
    if (oldest < 0) {
      context.reject(
          settings
              .location("oldest")
              .problem("oldest must be one of the model's bins, " + Range.describe(stock.bins())));
      return last;
    }
    return oldest;
  }
}
