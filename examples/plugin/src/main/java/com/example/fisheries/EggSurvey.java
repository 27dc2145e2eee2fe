package com.example.fisheries;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.data.Row;
import org.otolith.api.data.TableLayout;
import org.otolith.api.math.Real;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.Parameter;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Observation;

/** ln eggs ~ N(ln(rate ssb), sd^2), for each row of eggs.csv. */
@Component(service = Observation.class)
public final class EggSurvey implements Observation {
  private static final TableLayout EGGS =
      TableLayout.of("eggs", "year [cruise]", "eggs", "").withTexts("cruise");

  @Override
  public Description description() {
    return Description.of(
        "egg-survey",
        "The eggs that a survey finds are in proportion to the spawning stock.",
        Option.parameter("rate", "Eggs per unit of spawning stock."),
        Option.parameter("sd", "The SD of the log of a survey's estimate."));
  }

  @Override
  public List<TableLayout> tables(Settings settings) {
    return List.of(EGGS);
  }

  @Override
  public void fit(ModelContext context, Settings settings, Fish fish) {
    Real rate = context.parameter(settings, "rate", Parameter.positive(1));
    Real sd = context.parameter(settings, "sd", Parameter.standardDeviation(0.3));
    // The user is told of the rows that this leaves out.
    for (Row row : context.data().table(EGGS).filter(each -> each.number("eggs", 0) > 0).rows()) {
      Real mean = fish.ssb(row.year()).times(rate).log();
      double log = Math.log(row.number("eggs"));
      context.observe(
          settings.path(),
          row,
          Real.of(log).normalNll(mean, sd).plus(log),
          "eggs",
          random -> Math.exp(mean.value() + sd.value() * random.nextGaussian()));
    }
  }
}
