package org.otolith.bundles.mortality;

import java.util.Arrays;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.math.Real;
import org.otolith.api.model.ModelContext;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.NaturalMortality;
import org.otolith.api.population.Schedule;
import org.otolith.api.population.Stock;

/** One known rate of natural mortality, or one for each sex. */
@Component
public final class FixedMortality implements NaturalMortality {
  @Override
  public Description description() {
    return Description.of(
        "fixed",
        "Natural mortality is known, and the same in all years and for all ages or lengths.",
        Option.number("rate", "The yearly rate.").positive().required(),
        Option.number("male_rate", "The rate of males, if it differs.").positive());
  }

  @Override
  public Schedule rates(ModelContext context, Settings settings, Stock stock) {
    Real[][] rates = new Real[stock.sexCount()][stock.bins().size()];
    for (Real[] ofSex : rates) {
      Arrays.fill(ofSex, Real.of(settings.number("rate")));
    }
    if (settings.has("male_rate") && stock.sexes().isEmpty()) {
      context.reject(settings.location("male_rate").problem("this model has no sexes"));
    } else if (settings.has("male_rate")) {
      Arrays.fill(rates[1], Real.of(settings.number("male_rate")));
    }
    return (year, sex) -> rates[sex];
  }
}
