package org.otolith.bundles.population.firstyear;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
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
import org.otolith.api.population.InitialAbundance;
import org.otolith.api.population.Stock;
import org.otolith.api.sampling.Start;
import org.otolith.bundles.population.growth.Increments;
import org.otolith.bundles.population.math.Reals;

/**
 * Each sex's total, spread by a gamma distribution of length above the first class's lower edge.
 */
@Component
public final class GammaAbundance implements InitialAbundance {
  @Override
  public Description description() {
    return Description.of(
        "gamma",
        "The lengths or ages of the first year follow a gamma distribution.",
        Option.parameter("numbers", "The total of each sex, without that year's recruits."),
        Option.parameter(
            "shape", "Of the distribution of length above the first class's lower edge."),
        Option.parameter("rate", "Its rate: the shape over the mean."));
  }

  @Override
  public Real[][] numbers(ModelContext context, Settings settings, Start start) {
    Stock stock = start.stock();
    List<Double> edges = stock.bins().subList(stock.isAgeStructured() ? 1 : 0, stock.bins().size());
    double range = Math.max(1e-9, edges.get(edges.size() - 1) - edges.get(0));
    double total = Arrays.stream(start.roughNumbers(0)).sum();
    Domain sexes = new Domain(List.of(), stock.sexes(), List.of());
    ParameterField numbers =
        context.field(
            settings,
            "numbers",
            cell -> Parameter.positive(total).between(total * 1e-5, total * 1e5),
            sexes,
            Set.of(Domain.Axis.SEX));
    ParameterField shape =
        context.field(settings, "shape", Parameter.positive(6).between(0.1, 500), sexes);
    ParameterField rate =
        context.field(
            settings,
            "rate",
            Parameter.positive(10 / range).between(0.01 / range, 5000 / range),
            sexes);
    int empty = stock.bins().size() - edges.size();
    return Reals.rows(
        stock.sexCount(),
        sex -> {
          Cell cell = stock.cell(sex);
          Real[] shares =
              new Increments.Gamma(shape.at(cell), rate.at(cell)).over(edges, edges.get(0));
          return Reals.of(
              stock.bins().size(),
              bin -> bin < empty ? Real.ZERO : shares[bin - empty].times(numbers.at(cell)));
        });
  }
}
