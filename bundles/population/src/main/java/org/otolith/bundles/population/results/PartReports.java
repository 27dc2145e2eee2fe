package org.otolith.bundles.population.results;

import java.util.List;
import java.util.function.IntFunction;
import org.otolith.api.math.Real;
import org.otolith.api.model.Domain;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.Quantity;
import org.otolith.bundles.population.cycle.Part;
import org.otolith.bundles.population.cycle.Removal;
import org.otolith.bundles.population.cycle.Season;
import org.otolith.bundles.population.cycle.Year;
import org.otolith.bundles.population.math.Amounts;
import org.otolith.bundles.population.model.Model;
import org.otolith.bundles.population.model.Past;
import org.otolith.bundles.population.stock.Cells;
import org.otolith.bundles.population.stock.Frame;

/** The quantities that only a model with areas, discards, stocking or traits by length has. */
record PartReports(Reports whole) {
  void write() {
    Model model = whole.model();
    Past past = whole.past();
    Frame frame = model.frame();
    String weight = whole.context().unit("weight");
    if (model.fisheries().stream().anyMatch(fleet -> fleet.gear().retention().isPresent())) {
      whole.yearly(
          Quantity.positive("discards", "Discards, dead or alive", weight),
          year -> past.in(year).weight(Part.DISCARDED));
      whole.yearly(
          Quantity.positive("dead_discards", "Discards that die", weight),
          year -> deadDiscards(past.in(year)));
    }
    IntFunction<Amounts> stocked = year -> past.in(year).conditions().total(Season::stocked);
    if (frame.fitted().stream().anyMatch(year -> !stocked.apply(year).isZero())) {
      whole.yearly(
          Quantity.positive(
              "stocked", "Stocked fish that join the stock", whole.context().unit("numbers")),
          year -> stocked.apply(year).sum());
    }
    if (model.traits().weighsByLength()) {
      boolean changes = model.traits().growth().filter(growth -> growth.changes(frame)).isPresent();
      whole.byBin(
          Quantity.positive("mean_weight", "Mean weight", ""),
          null,
          changes ? frame.domain() : new Domain(List.of(), frame.sexes(), List.of()),
          (year, sex) -> model.traits().weight("weight", year, sex, 0));
    }
    for (int area = 0; area < frame.areas().size() && frame.areas().size() > 1; area++) {
      area(area, frame.areas().get(area));
    }
  }

  private void area(int area, String name) {
    Past past = whole.past();
    Cells cells = whole.model().frame().cells();
    Amounts here = cells.where(cell -> cells.areaOf(cell) == area);
    ModelContext context = whole.context();
    whole.yearly(
        in(whole.ssb(), name),
        year -> past.in(year).spawning(past.in(year).conditions().ssb()).dot(here));
    whole.yearly(
        in(Quantity.positive("biomass", "Biomass", context.unit("weight")), name),
        year -> whole.biomass(year).dot(here));
    whole.yearly(
        in(Quantity.positive(Quantity.RECRUITMENT, "Recruitment", context.unit("numbers")), name),
        year ->
            past.in(year)
                .conditions()
                .total(Season::recruitShares)
                .dot(here)
                .times(past.in(year).recruits()));
  }

  static Quantity in(Quantity all, String area) {
    return Quantity.positive(all.id() + "_in_" + area, all.label() + " in " + area, all.unit());
  }

  private static Real deadDiscards(Year year) {
    Real total = Real.ZERO;
    for (int season = 0; season < year.seasons(); season++) {
      for (Removal removal : year.season(season).fisheries()) {
        if (!removal.discarded().isZero()) {
          total =
              total.plus(
                  removal
                      .dead()
                      .minus(removal.retained())
                      .times(year.mean(season))
                      .dot(removal.discardedWeight()));
        }
      }
    }
    return total;
  }
}
