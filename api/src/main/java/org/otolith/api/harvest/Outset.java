package org.otolith.api.harvest;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.otolith.api.model.Horizon;
import org.otolith.api.population.Dynamics;
import org.otolith.api.population.Population;

/**
 * A stock where its future begins: one set of estimates, or one draw of them.
 *
 * @param survivors at the start of the first projected year, before its recruits: the bins of the
 *     females, then those of any males. The array must not be changed
 * @param lastCatch the weight landed in the last year of the history, in the unit of the catch
 *     data: the model's estimate, unless {@link #withLastCatch} replaced it
 * @param process the model's own recruitment, if the stock came from a model
 * @param outlook the model's own cycle, which then carries the stock on in place of {@code
 *     survivors}
 * @param interim the last years of the history that are fished anew, which takes an outlook
 */
public record Outset(
    Regime regime,
    double[] survivors,
    double lastCatch,
    History history,
    Optional<Population.Recruits> process,
    Optional<Dynamics.Outlook> outlook,
    Interim interim) {
  /** Makes a stock that follows the equations of {@link Population}. */
  public Outset(
      Regime regime,
      double[] survivors,
      double lastCatch,
      History history,
      Optional<Population.Recruits> process) {
    this(regime, survivors, lastCatch, history, process, Optional.empty(), Interim.of(0));
  }

  /** Returns where a population's last year leaves it; nothing if its Fbar has always been 0. */
  public static Optional<Outset> of(Population population, Window window) {
    return Regime.of(population, window).map(regime -> of(population, regime, window));
  }

  /** Returns the first projected year. */
  public int year() {
    return history.years().last() + 1;
  }

  /** Returns this stock with another last catch, such as the one that was observed. */
  public Outset withLastCatch(double weight) {
    return new Outset(regime, survivors, weight, history, process, outlook, interim);
  }

  /** Returns this stock with its interim years fished otherwise. */
  public Outset with(Interim other) {
    return new Outset(regime, survivors, lastCatch, history, process, outlook, other);
  }

  /**
   * Returns this stock in one course of its model's processes, but for recruitment's deviations.
   *
   * @param observed whether {@link Projection#observed} will be called
   */
  public Outset carriedOn(Horizon horizon, boolean observed) {
    return new Outset(
        regime,
        survivors,
        lastCatch,
        history,
        process,
        outlook.map(own -> own.carriedOn(horizon, observed)),
        interim);
  }

  /** Returns its process's median recruitment by spawners, in a year to come counted from 0. */
  public DoubleUnaryOperator medianRecruits(int step) {
    return outlook.isPresent()
        ? outlook.get().medianRecruits(step)
        : process.orElseThrow().median();
  }

  /** Returns the SD of its process's new deviation in such a year. */
  public double recruitmentSd(int step) {
    return outlook.isPresent() ? outlook.get().recruitmentSd(step) : process.orElseThrow().sd();
  }

  /** Returns whether its numbers are finite, as those of a wild draw may not be. */
  public boolean isFinite() {
    return Double.isFinite(Arrays.stream(survivors).sum() + regime.highestF());
  }

  private static Outset of(Population population, Regime regime, Window window) {
    int last = population.years().last();
    Cells cells = regime.life.cells;
    double[] numbers = cells.in(last, population.numbers());
    double[] total = cells.in(last, population::fishingMortality);
    double[] natural = cells.in(last, population.naturalMortality());
    Arrays.setAll(total, cell -> total[cell] + natural[cell]);
    double caught = LastCatch.estimated(population, last);
    regime.life.advance(numbers, Arrays.stream(total).map(z -> Math.exp(-z)).toArray());
    return new Outset(
        regime,
        numbers,
        caught,
        History.of(population),
        Optional.of(population.recruitment()),
        regime.outlook,
        Interim.of(regime.outlook.isPresent() ? window.interimYears() : 0));
  }
}
