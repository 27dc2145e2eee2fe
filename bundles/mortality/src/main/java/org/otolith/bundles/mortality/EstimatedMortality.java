package org.otolith.bundles.mortality;

import java.util.Arrays;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.data.Cell;
import org.otolith.api.math.Real;
import org.otolith.api.model.Domain;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.ParameterField;
import org.otolith.api.model.Quantity;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.NaturalMortality;
import org.otolith.api.population.Schedule;
import org.otolith.api.population.Stock;

/** M = rate, times a column of the biology table if one is named. */
@Component
public final class EstimatedMortality implements NaturalMortality {
  @Override
  public Description description() {
    return Description.of(
        "estimated",
        "Natural mortality is a parameter of the model.",
        Option.parameter("rate", "The yearly rate. It may differ by sex, age, length or year."),
        Option.text("times_column", "A column of the biology table that the rate multiplies."));
  }

  @Override
  public Schedule rates(ModelContext context, Settings settings, Stock stock) {
    boolean scales = settings.has("times_column");
    Parameter defaults = Parameter.positive(scales ? 1 : 0.2).between(0.001, 10).inPhase(2);
    ParameterField rate = context.field(settings, "rate", defaults, stock.domain());
    Schedule rates = stock.schedule(rate);
    if (!scales) {
      Quantity quantity = Quantity.positive("natural_mortality", "Natural mortality", "per year");
      // Every bin of a group is reported, or a figure would draw a ramp between the groups.
      Domain own = rate.variesOver();
      List<Double> bins = own.bins().isEmpty() ? own.bins() : stock.bins();
      for (Cell cell : new Domain(own.years(), own.sexes(), bins).cells()) {
        context.report(quantity, cell, rate.at(cell));
      }
      return rates;
    }
    return (year, sex) -> {
      double[] pattern =
          stock.biology(
              settings.text("times_column"), year, sex, settings.location("times_column"));
      Real[] multipliers = rates.at(year, sex);
      Real[] scaled = new Real[pattern.length];
      Arrays.setAll(scaled, bin -> multipliers[bin].times(pattern[bin]));
      return scaled;
    };
  }
}
