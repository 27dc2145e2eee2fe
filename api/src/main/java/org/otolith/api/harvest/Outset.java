package org.otolith.api.harvest;

import java.util.Arrays;
import java.util.Optional;
import org.otolith.api.population.Population;

/**
 * A stock where its future begins: one set of estimates, or one draw of them.
 *
 * @param survivors at the start of the first projected year, before its recruits: the bins of the
 *     females, then those of any males. The array must not be changed
 * @param lastCatch the weight taken in the last year of the history: the model's estimate, unless
 *     {@link #withLastCatch} replaced it
 * @param process the model's own recruitment, if the stock came from a model
 */
public record Outset(
    Regime regime,
    double[] survivors,
    double lastCatch,
    History history,
    Optional<Population.Recruits> process) {
  /** Returns where a population's last year leaves it; nothing if its Fbar has always been 0. */
  public static Optional<Outset> of(Population population, Window window) {
    return Regime.of(population, window).map(regime -> of(population, regime));
  }

  /** Returns the first projected year. */
  public int year() {
    return history.years().last() + 1;
  }

  /** Returns this stock with another last catch, such as the one that was observed. */
  public Outset withLastCatch(double weight) {
    return new Outset(regime, survivors, weight, history, process);
  }

  /** Returns whether its numbers are finite, as those of a wild draw may not be. */
  public boolean isFinite() {
    return Double.isFinite(Arrays.stream(survivors).sum() + regime.highestF());
  }

  private static Outset of(Population population, Regime regime) {
    int last = population.years().last();
    Cells cells = regime.life.cells;
    double[] numbers = cells.in(last, population.numbers());
    double[] total = cells.in(last, population::fishingMortality);
    double[] natural = cells.in(last, population.naturalMortality());
    Arrays.setAll(total, cell -> total[cell] + natural[cell]);
    double caught = LastCatch.estimated(population, last);
    regime.life.advance(numbers, Arrays.stream(total).map(z -> Math.exp(-z)).toArray());
    return new Outset(
        regime, numbers, caught, History.of(population), Optional.of(population.recruitment()));
  }
}
