package org.otolith.bundles.population.future;

import java.util.Optional;
import org.otolith.api.math.Real;
import org.otolith.bundles.population.cycle.Part;
import org.otolith.bundles.population.cycle.Removal;
import org.otolith.bundles.population.fleets.Fleet;
import org.otolith.bundles.population.fleets.Retention;
import org.otolith.bundles.population.math.Amounts;
import org.otolith.bundles.population.model.Model;
import org.otolith.bundles.population.stock.Cells;

/**
 * How a fishery sorts its catch, where the biology table says so. That is averaged over the years
 * of biology, and only the fish that it meets over those of fishing.
 *
 * @param dying the share of the discards that die
 * @param catchWeight of one fish of the whole catch, if the discards weigh what the landings leave
 */
record Sorting(Amounts kept, Amounts dying, Optional<Amounts> catchWeight) {
  static Optional<Sorting> of(Model model, Fleet fishery, int year) {
    Cells cells = model.frame().cells();
    return fishery
        .gear()
        .retention()
        .filter(Retention::tabulated)
        .map(
            retention ->
                new Sorting(
                    cells.everywhere(sex -> retention.kept().at(year, sex)),
                    cells.everywhere(sex -> retention.dying().at(year, sex)),
                    fishery.discardsWeighTheRest(model.traits())
                        ? Optional.of(
                            cells.everywhere(
                                sex -> fishery.weights(model.traits(), Part.ALL, year, sex, 0.5)))
                        : Optional.empty()));
  }

  /** Returns a removal of the same fish, sorted in this way. */
  Removal of(Removal removal) {
    Amounts caught = removal.rate(Part.ALL);
    Amounts retained = caught.times(kept);
    Amounts discarded = caught.minus(retained);
    return new Removal(
        removal.intensity(),
        retained.plus(discarded.times(dying)),
        retained,
        discarded,
        removal.retainedWeight(),
        catchWeight
            .map(
                whole ->
                    Amounts.of(
                            Retention.weightOfTheRest(
                                reals(kept), reals(whole), reals(removal.retainedWeight())))
                        .plain())
            .orElse(removal.discardedWeight()));
  }

  private static Real[] reals(Amounts amounts) {
    return Real.of(amounts.values());
  }
}
