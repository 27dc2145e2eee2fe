package org.otolith.bundles.advice;

import java.util.List;
import java.util.Optional;
import org.otolith.api.harvest.Interim;
import org.otolith.api.harvest.Outset;
import org.otolith.api.plugin.Option;

/**
 * The catches that are already decided. They begin in the first year without catch data.
 *
 * @param cap the highest F at a selectivity of 1 with which they are pursued
 * @param withDiscards whether they count the discards too
 */
record InterimCatches(List<Double> catches, double cap, boolean withDiscards) {
  static final Option OPTION =
      Option.listOf(
          Option.number(
                  "interim_catch",
                  "The catches already decided, from the first year that has no catch data.")
              .atLeast(0));

  /** Returns a stock that takes those of them that fall in its model's years. */
  Outset takenFrom(Outset stock) {
    int years = stock.interim().years();
    return stock.with(
        new Interim(years, catches.subList(0, Math.min(years, catches.size())), cap, withDiscards));
  }

  /** Returns those that fall after the years of a stock's model. */
  List<Target> after(Outset stock) {
    return catches
        .subList(Math.min(stock.interim().years(), catches.size()), catches.size())
        .stream()
        .map(weight -> Target.ofCatch(weight, withDiscards))
        .toList();
  }

  /** Returns a warning if a year of the stock's model is left without a catch. */
  Optional<String> lacking(Outset stock) {
    return Interim.assumedOf(takenFrom(stock))
        .map(text -> text + " To set it, give --interim-catch.");
  }
}
