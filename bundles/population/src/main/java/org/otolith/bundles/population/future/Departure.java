package org.otolith.bundles.population.future;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.otolith.api.data.Years;
import org.otolith.api.math.Real;
import org.otolith.bundles.population.cycle.Cycle;
import org.otolith.bundles.population.cycle.Part;
import org.otolith.bundles.population.cycle.Year;
import org.otolith.bundles.population.math.Amounts;
import org.otolith.bundles.population.model.Model;
import org.otolith.bundles.population.model.Past;
import org.otolith.bundles.population.recruits.SurvivalError;
import org.otolith.bundles.population.stock.Cells;

/**
 * What the fitted years leave to the future, in plain numbers that keep nothing of the build.
 *
 * @param usual the year of mean conditions
 * @param last the last fitted years, in case their catches are yet to be decided
 * @param older the fish expected at the start of each of those, and of the first year to come
 * @param spawners of every fitted year
 * @param survivalErrors those of the last fitted year that last, by cell
 */
record Departure(
    Cycle cycle,
    Fbar fbar,
    int lag,
    Years fishing,
    Years biology,
    YearAhead usual,
    List<YearAhead> last,
    List<Amounts> older,
    double[] spawners,
    double catchScale,
    Map<Integer, Real> survivalErrors) {
  /** How many fitted years can be fished anew, beyond those after the pattern of fishing. */
  private static final int KEPT = 2;

  static Departure of(
      CatchUnits units, Past past, List<Integer> fbarBins, Years fishing, Years biology) {
    Model model = units.model();
    Cells cells = model.frame().cells();
    Years fitted = model.frame().fitted();
    Map<Integer, Terms> known = new HashMap<>();
    IntFunction<Terms> in =
        year -> known.computeIfAbsent(year, own -> Terms.of(units, past.in(own).conditions(), own));
    Terms mean =
        Terms.mean(fishing.stream().mapToObj(in).toList(), biology.stream().mapToObj(in).toList());
    Amounts counted =
        cells
            .where(cell -> fbarBins.contains(cell % cells.bins()))
            .times(Real.of(1.0 / (cells.sexes() * fbarBins.size())));
    IntFunction<Fbar> measure =
        year ->
            new Fbar(
                cells,
                IntStream.range(0, model.frame().seasons().count())
                    .mapToObj(s -> past.shares(year, s).plain())
                    .toList(),
                counted);
    IntToDoubleFunction estimated = year -> measure.apply(year).of(in.apply(year).conditions());
    Fbar fbar =
        measure
            .apply(fishing.last())
            .calibrated(
                mean.conditions(), fishing.stream().mapToDouble(estimated).average().orElseThrow());
    List<YearAhead> last = new ArrayList<>();
    List<Amounts> older = new ArrayList<>();
    for (int year =
            Math.max(fitted.first() + 1, Math.min(fishing.last(), fitted.last() - KEPT) + 1);
        year <= fitted.last();
        year++) {
      Amounts expected = past.in(year - 1).next().plain();
      Amounts error = past.in(year).older().plain().over(expected, cells.where(cell -> true));
      older.add(expected);
      // A year in which the model leaves a fishery idle has no pattern, or F, to go by.
      Terms own = in.apply(year);
      boolean whole = own.hasFisheriesOf(in.apply(fishing.last()));
      last.add(
          (whole ? YearAhead.of(own, measure.apply(year)) : YearAhead.of(own.fishedAs(mean), fbar))
              .estimated(
                  whole ? estimated.applyAsDouble(year) : 0,
                  past.in(year).recruits().value(),
                  error));
    }
    older.add(past.in(fitted.last()).next().plain());
    double[] spawners =
        fitted.stream().mapToDouble(year -> past.in(year).spawners().value()).toArray();
    return new Departure(
        model.cycle(),
        fbar,
        model.recruits().lag(),
        fishing,
        biology,
        YearAhead.of(mean, fbar),
        last,
        older,
        spawners,
        scale(mean, past.in(fitted.last())),
        model.survivalError().map(SurvivalError::latest).orElse(Map.of()));
  }

  /** Returns the fisheries' scales, weighted by what each would take of the last year's fish. */
  private static double scale(Terms mean, Year year) {
    double scaled = 0;
    double plain = 0;
    for (int s = 0; s < year.seasons(); s++) {
      for (int i = 0; i < mean.scales().size(); i++) {
        Amounts caught =
            mean.conditions()
                .seasons()
                .get(s)
                .fisheries()
                .get(i)
                .weighed(Part.RETAINED)
                .times(year.mean(s).plain());
        scaled += caught.dot(mean.scales().get(i)).value();
        plain += caught.sum().value();
      }
    }
    return plain > 0 ? scaled / plain : 1;
  }
}
