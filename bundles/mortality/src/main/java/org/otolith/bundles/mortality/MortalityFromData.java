package org.otolith.bundles.mortality;

import org.osgi.service.component.annotations.Component;
import org.otolith.api.model.ModelContext;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.NaturalMortality;
import org.otolith.api.population.Schedule;
import org.otolith.api.population.Stock;

/** Natural mortality as the biology table gives it. */
@Component
public final class MortalityFromData implements NaturalMortality {
  @Override
  public Description description() {
    return Description.of(
        "data",
        "Natural mortality is known, by age or length and by year and sex where it differs.",
        Option.text("column", "The biology table's column of rates.").orElse("m"));
  }

  @Override
  public Schedule rates(ModelContext context, Settings settings, Stock stock) {
    String column = settings.text("column");
    return (year, sex) -> stock.trueBiology(column, year, sex, settings.location());
  }
}
