package org.otolith.bundles.population;

import java.util.List;
import org.otolith.api.input.Location;
import org.otolith.api.math.Real;
import org.otolith.api.model.ModelContext;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.NaturalMortality;
import org.otolith.api.population.Schedule;

/** The rates of death in every year, which are known before there are any fish. */
record Mortality(Schedule natural, Schedule fishing, Schedule logSurvival) {
  private static final String ADDED = "added_m";

  /** Returns the natural mortality of the model file, with any known mortality added. */
  static Schedule natural(ModelContext context, Settings population, Frame frame) {
    Schedule rates =
        population
            .service("natural_mortality", NaturalMortality.class)
            .rates(context, population.child("natural_mortality"), frame);
    boolean named = population.has("added_mortality");
    if (!named && !frame.biology().has(ADDED)) {
      return frame.remembered(rates);
    }
    String column = named ? population.text("added_mortality") : ADDED;
    Location location = population.location("added_mortality");
    return frame.remembered(
        (year, sex) ->
            Reals.plus(rates.at(year, sex), Real.of(frame.biology(column, year, sex, location))));
  }

  static Mortality of(Frame frame, Schedule natural, List<Fleet> fleets) {
    Schedule fishing =
        frame.remembered(
            (year, sex) -> {
              Real[] total = Reals.filled(frame.binCount(), Real.ZERO);
              for (Fleet fleet : fleets) {
                if (fleet.fishes()) {
                  total = Reals.plus(total, fleet.fishingMortality().at(year, sex));
                }
              }
              return total;
            });
    Schedule logSurvival =
        frame.remembered(
            (year, sex) -> {
              Real[] m = natural.at(year, sex);
              Real[] f = fishing.at(year, sex);
              return Reals.of(m.length, bin -> m[bin].negate().minus(f[bin]));
            });
    return new Mortality(natural, fishing, logSurvival);
  }

  Real[] total(int year, int sex) {
    return Reals.plus(natural.at(year, sex), fishing.at(year, sex));
  }
}
