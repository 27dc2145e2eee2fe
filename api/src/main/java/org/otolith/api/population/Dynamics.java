package org.otolith.api.population;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.osgi.annotation.versioning.ConsumerType;
import org.otolith.api.data.Row;
import org.otolith.api.data.TableLayout;
import org.otolith.api.data.Years;
import org.otolith.api.model.Horizon;

/**
 * A model's own yearly cycle at one point, which equilibria, forecasts and a closed loop's truth
 * then come from. A model offers it with its {@link Population}; for one that does not, they follow
 * the equations of that class.
 *
 * <p>Every {@code f} is an Fbar, and scales all fleets alike. Yields and discards are weights in
 * the unit of the catch data.
 */
@ConsumerType
@FunctionalInterface
public interface Dynamics {
  /**
   * Returns the stock under the mean conditions of some of its years.
   *
   * @param fishing those that give the pattern of fishing, whose Fbar is above 0
   * @param biology those that give everything else
   */
  Outlook under(Years fishing, Years biology);

  /**
   * What a year gives, or one recruit over its life.
   *
   * @param yield what is landed
   * @param discards what is put back, dead or alive
   * @param spawners in the measure that a stock-recruit curve takes
   * @param parents the same, less any of the recruits that they give in the same year
   * @param biomass mature, of both sexes, at the start of the year
   */
  record Outturn(
      double f,
      double recruits,
      double yield,
      double discards,
      double ssb,
      double spawners,
      double parents,
      double biomass) {}

  /** A stock and one course of the conditions that it will meet. Immutable. */
  @ConsumerType
  interface Outlook {
    /** Returns the catch that the data would record of a unit of weight that is landed. */
    double catchScale();

    /** Returns what the reader must know of how catches are counted, as sentences. */
    List<String> remarks();

    /** Returns what one recruit gives over its life, under the mean conditions. */
    Outturn perRecruit(double f);

    /**
     * Returns this stock with all its processes but recruitment's deviations carried on. Beyond the
     * horizon, its last year's conditions last.
     *
     * @param observed whether {@link Course#observed} will be called, which takes more memory
     */
    Outlook carriedOn(Horizon horizon, boolean observed);

    /** Returns the names of the processes that {@link #carriedOn} met, held or not. */
    List<String> processes();

    /** Returns median recruitment by spawners in a year to come, counted from 0. */
    DoubleUnaryOperator medianRecruits(int step);

    /** Returns the SD of recruitment's new deviation in such a year. */
    double recruitmentSd(int step);

    /**
     * Starts a course before the recruits of the first year to come, or some years earlier. Years
     * that the model has fitted keep their estimated recruits and errors of survival.
     *
     * @param spawners those of the years before that, the latest last, as far back as the lag
     */
    Course start(int yearsBack, double[] spawners);
  }

  /** A stock on its way, for one thread. Each year is {@link #recruit}, then {@link #fish}. */
  @ConsumerType
  interface Course {
    /**
     * Says how many recruits the year's parents give, and returns that number. Where it depends on
     * the year's own fishing, it is that of last year's F until the year is fished.
     */
    double recruit(DoubleUnaryOperator bySpawners);

    /** Returns the mature biomass of both sexes, at the start of the year. */
    double biomass();

    /** Returns one sex's numbers at the start of the year. */
    double[] numbers(int sex);

    /** Returns one sex's natural mortality in this year. */
    double[] naturalMortality(int sex);

    /** Returns one sex's fishing mortality in this year at an Fbar. */
    double[] fishingMortality(int sex, double f);

    /** Has any males fished at a multiple of the pattern, from now on. */
    void scaleMales(double factor);

    /**
     * Returns the Fbar that the model itself has in this year: estimated, or by its processes. It
     * is 0 in a fitted year that lacks one of the pattern's fisheries.
     */
    double modelledF();

    /** Returns the yield that an Fbar would take this year. */
    double yieldAt(double f);

    /** Returns what an Fbar would discard this year, dead or alive. */
    default double discardsAt(double f) {
      return 0;
    }

    /** Returns the Fbar that takes a yield this year, or the highest if that takes less. */
    double fFor(double yield, double highestF);

    /** Ends the year. */
    Outturn fish(double f);

    /** Returns what the fleets would observe of the year that has just ended. */
    Observed observed();
  }

  /** The model's predictions for one year to come. Fleets are named as in the model file. */
  @ConsumerType
  interface Observed {
    /** Returns a catch or an index value, for a row like those that the fleet's series has. */
    double expected(TableLayout table, String fleet, Row row);

    /**
     * Returns a composition, in any unit, by sex and then by the bins of {@link #bins}. Ages are as
     * they are read.
     */
    double[][] composition(TableLayout table, String fleet);

    /** Returns the model's ages or length classes for a table of compositions. */
    List<Double> bins(TableLayout table);

    /**
     * Returns the effort that a fleet's fishing took at this year's catchability, over the last
     * effort that it has in the model's years; NaN if its fishing does not rest on effort.
     */
    double relativeEffort(String fleet);
  }
}
