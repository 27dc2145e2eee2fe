package org.otolith.api.harvest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.otolith.api.population.Dynamics;

/**
 * A stock on its way through the future, for one thread. Each year, call {@link #recruit}, and then
 * {@link #fish} or {@link #take}, which ends the year. Catches are in the unit of the catch data,
 * and biomass in the model's.
 */
public final class Projection {
  /**
   * A year's fishing.
   *
   * @param f its Fbar, but for any change of {@link #scaleMales}
   * @param yield what was landed
   * @param ssb the spawning stock of that year, in the model's measure
   * @param discards what was put back, dead or alive
   * @param recruits those of that year, which with no lag follow its fishing
   * @param shortfall the part of a quota that could not be taken
   */
  public record Harvest(
      double f, double yield, double ssb, double discards, double recruits, double shortfall) {
    /** Makes a year without discards or a shortfall, whose recruits are unknown. */
    public Harvest(double f, double yield, double ssb) {
      this(f, yield, ssb, 0, Double.NaN, 0);
    }
  }

  private record Assessed(Projection stock, double error, double biomass, double unfishedBiomass)
      implements Status {
    @Override
    public double lastCatch() {
      return stock.lastCatch;
    }

    @Override
    public Regime regime() {
      return stock.regime;
    }

    @Override
    public double catchAt(double f) {
      return error * stock.course.yieldAt(f);
    }
  }

  /** A yield within this share of its quota has met it. */
  private static final double MET = 1e-6;

  private static final int MOST_STEPS = 50;

  private final Regime regime;
  private final Dynamics.Course course;
  private final double catchScale;

  private final List<Harvest> interim;

  /** The estimated recruits of the interim years. */
  private final double[] estimated;

  /** 0 in the first year after the model's. */
  private int step;

  /** Last year's F over the model's own. */
  private double multiplier = 1;

  private double lastCatch;

  /** Starts before the recruits of the first projected year, once any {@link Interim} is over. */
  public Projection(Outset outset) {
    this(outset, outset.interim().years());
    Interim given = outset.interim();
    for (int year = 0; year < given.years(); year++) {
      double recruits = estimated[year];
      course.recruit(parents -> recruits);
      if (year < given.catches().size()) {
        double quota = given.catches().get(year);
        double highestF = regime.fAtIntensity(given.highestIntensity());
        interim.add(
            given.withDiscards() ? takeWithDiscards(quota, highestF) : take(quota, highestF));
      } else {
        interim.add(fish(ownF()));
      }
    }
    if (given.years() == 0 || given.catches().size() < given.years()) {
      lastCatch = outset.lastCatch();
    }
  }

  private Projection(Outset outset, int back) {
    regime = outset.regime();
    double[] spawners = spawners(outset.history(), back);
    course =
        outset.outlook().isPresent()
            ? outset.outlook().get().start(back, spawners)
            : new ViewCourse(outset, spawners);
    catchScale = outset.outlook().isPresent() ? outset.outlook().get().catchScale() : 1;
    interim = new ArrayList<>(back);
    double[] recruits = outset.history().recruits();
    estimated = Arrays.copyOfRange(recruits, recruits.length - back, recruits.length);
    step = -back;
  }

  /** Starts before any {@link Interim}, whose years the caller fishes. They keep their recruits. */
  public static Projection beforeInterim(Outset outset) {
    return new Projection(outset, outset.interim().years());
  }

  /** Returns how each year of the {@link Interim} was fished. */
  public List<Harvest> interim() {
    return List.copyOf(interim);
  }

  /**
   * Adds the year's recruits, and returns how many they are. With no lag, their parents are the
   * fish now alive, fished until spawning: at last year's F for now, and at the year's own once it
   * is known, so that {@link Harvest#recruits} may differ.
   */
  public double recruit(RecruitmentScenario.Future future) {
    int now = step;
    return course.recruit(
        spawners -> now < 0 ? estimated[estimated.length + now] : future.recruits(now, spawners));
  }

  /** Returns the mature biomass of both sexes, at the start of the year. */
  public double biomass() {
    return course.biomass();
  }

  /** Returns the catch that the data would record of a unit of biomass that is landed. */
  public double catchScale() {
    return catchScale;
  }

  /**
   * Returns the stock as a rule sees it: in the unit of the catch data, and with all its numbers
   * multiplied by an error.
   *
   * @param unfishedBiomass in the model's unit
   */
  public Status assessed(double error, double unfishedBiomass) {
    return new Assessed(this, error, error * biomass() * catchScale, unfishedBiomass * catchScale);
  }

  /** Has any males fished at a multiple of the regime's pattern, from now on. */
  public void scaleMales(double factor) {
    course.scaleMales(factor);
  }

  /** Returns a copy of one sex's numbers at the start of the year. */
  public double[] numbers(int sex) {
    return course.numbers(sex).clone();
  }

  /** Returns one sex's natural mortality. */
  public double[] naturalMortality(int sex) {
    return course.naturalMortality(sex).clone();
  }

  /** Returns one sex's fishing mortality at an Fbar. */
  public double[] fishingMortality(int sex, double f) {
    return course.fishingMortality(sex, f);
  }

  /** Returns the Fbar that the model's processes give this year; NaN without an outlook. */
  public double modelledF() {
    return course.modelledF();
  }

  /** Returns {@link #modelledF} or, where the model gives none, recent F. */
  public double ownF() {
    return course.modelledF() > 0 ? course.modelledF() : regime.recentF();
  }

  /**
   * Returns the Fbar of fishing on as last year: {@link #ownF}, times what last year's was of its
   * own.
   */
  public double statusQuoF() {
    return multiplier * ownF();
  }

  /**
   * Returns the weight that an Fbar would land this year, with or without what it would discard.
   */
  public double catchAt(double f, boolean withDiscards) {
    return course.yieldAt(f) + (withDiscards ? course.discardsAt(f) : 0);
  }

  /** Fishes at an Fbar. */
  public Harvest fish(double f) {
    Dynamics.Outturn year = end(f);
    return ended(year, year.yield(), 0);
  }

  /** Takes a catch in weight, or as much of it as the highest Fbar allowed can. */
  public Harvest take(double quota, double highestF) {
    Dynamics.Outturn year = end(quota > 0 ? course.fFor(quota, highestF) : 0);
    double gap = quota - year.yield();
    return Math.abs(gap) <= MET * quota
        ? ended(year, quota, 0)
        : ended(year, year.yield(), gap > 0 ? gap : 0);
  }

  /** Does the same for a catch that counts the discards too. */
  public Harvest takeWithDiscards(double quota, double highestF) {
    if (!(quota > 0)) {
      return fish(0);
    }
    double most = catchAt(highestF, true);
    if (!(most > quota)) {
      Dynamics.Outturn year = end(highestF);
      return ended(year, year.yield(), quota - most);
    }
    double low = 0;
    double high = highestF;
    for (int i = 0; i < MOST_STEPS && high - low > MET * MET + 1e-3 * MET * high; i++) {
      double middle = (low + high) / 2;
      if (catchAt(middle, true) < quota) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return fish((low + high) / 2);
  }

  /**
   * Returns what the fleets would observe of the year that has just ended, if the stock has an
   * outlook and was {@link Outset#carriedOn} to be observed.
   */
  public Dynamics.Observed observed() {
    return course.observed();
  }

  private Dynamics.Outturn end(double f) {
    multiplier = ownF() > 0 ? f / ownF() : 0;
    return course.fish(f);
  }

  private Harvest ended(Dynamics.Outturn year, double yield, double shortfall) {
    step++;
    lastCatch = yield;
    return new Harvest(year.f(), yield, year.ssb(), year.discards(), year.recruits(), shortfall);
  }

  /** Returns the parents of the recruits still to come. Unknown ones are those of a year later. */
  private static double[] spawners(History history, int yearsBack) {
    double[] all = history.spawners();
    double[] last =
        Arrays.copyOfRange(all, history.recruits().length - yearsBack, all.length - yearsBack);
    for (int i = last.length - 2; i >= 0; i--) {
      last[i] = Double.isNaN(last[i]) ? last[i + 1] : last[i];
    }
    return last;
  }
}
