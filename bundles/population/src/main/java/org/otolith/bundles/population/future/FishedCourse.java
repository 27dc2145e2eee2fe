package org.otolith.bundles.population.future;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.otolith.api.harvest.Baranov;
import org.otolith.api.math.Real;
import org.otolith.api.population.Dynamics;
import org.otolith.bundles.population.cycle.CatchSolver;
import org.otolith.bundles.population.cycle.Conditions;
import org.otolith.bundles.population.cycle.Part;
import org.otolith.bundles.population.cycle.Removal;
import org.otolith.bundles.population.cycle.Season;
import org.otolith.bundles.population.cycle.Year;
import org.otolith.bundles.population.math.Amounts;
import org.otolith.bundles.population.stock.Cells;

/** A stock on its way through the model's own cycle, at whatever fishing it is given each year. */
final class FishedCourse implements Dynamics.Course {
  /** After a step of Newton's from this near, the yield is right to about its square. */
  private static final double LAST_STEP = 2e-5;

  private static final int MOST_STEPS = 100;

  private final Departure departure;
  private final Cells cells;
  private final List<YearAhead> ahead;
  private final Optional<Monitor> monitor;

  /** Those of the years whose recruits are yet to enter, the earliest first. */
  private final ArrayDeque<Double> spawned = new ArrayDeque<>();

  /** 0 in the first year to come. */
  private int step;

  private YearAhead now;
  private Amounts older;
  private Real recruits = Real.ZERO;

  /** Set only where the recruits are spawned in their own year. */
  private @Nullable DoubleUnaryOperator ofParents;

  private @Nullable Amounts males;
  private @Nullable Supplier<Dynamics.Observed> ended;
  private double lastF;

  /** The numbers with this year's recruits, once they are asked for. */
  private @Nullable Amounts opening;

  /** The catch equation at the natural mortality of the last year that needed it. */
  private @Nullable Baranov baranov;

  private double[] natural = {};

  FishedCourse(
      Departure departure,
      List<YearAhead> ahead,
      Optional<Monitor> monitor,
      int yearsBack,
      double[] earlier) {
    this.departure = departure;
    this.ahead = ahead;
    this.monitor = monitor;
    cells = departure.cycle().cells();
    step = -yearsBack;
    for (int back = departure.lag(); back > 0; back--) {
      int fitted = departure.spawners().length - yearsBack - back;
      spawned.add(
          fitted >= 0
              ? departure.spawners()[fitted]
              : back <= earlier.length ? earlier[earlier.length - back] : departure.spawners()[0]);
    }
    now = year();
    older = arrived(departure.older().get(departure.last().size() - yearsBack));
    lastF = departure.usual().modelledF();
  }

  @Override
  public double recruit(DoubleUnaryOperator bySpawners) {
    if (now.recruits().isPresent()) {
      recruits = Real.of(now.recruits().getAsDouble());
    } else if (departure.lag() > 0) {
      recruits = Real.of(bySpawners.applyAsDouble(spawned.getFirst()));
    } else {
      ofParents = bySpawners;
      recruits = run(lastF).recruits();
    }
    opening = null;
    return recruits.value();
  }

  @Override
  public double biomass() {
    return opening().dot(now.matureWeight()).value();
  }

  @Override
  public double[] numbers(int sex) {
    return Real.values(cells.sum(opening(), sex));
  }

  @Override
  public double[] naturalMortality(int sex) {
    return departure.fbar().of(now.unit(), Season::natural, sex);
  }

  @Override
  public double[] fishingMortality(int sex, double f) {
    return departure.fbar().of(at(now.unit(), f), Season::fishing, sex);
  }

  @Override
  public void scaleMales(double factor) {
    if (factor == 1) {
      males = null;
      return;
    }
    double[] factors = new double[cells.count()];
    for (int cell = 0; cell < factors.length; cell++) {
      factors[cell] = cells.sexOf(cell) == 0 ? 1 : factor;
    }
    males = Amounts.of(factors);
  }

  @Override
  public double modelledF() {
    return now.modelledF();
  }

  @Override
  public double yieldAt(double f) {
    return YearAhead.caught(run(f), Part.RETAINED);
  }

  @Override
  public double discardsAt(double f) {
    return YearAhead.caught(run(f), Part.DISCARDED);
  }

  @Override
  public double fFor(double yield, double highestF) {
    if (!(yield > 0 && highestF > 0)) {
      return 0;
    }
    if (ofParents == null && now.unit().seasons().size() == 1) {
      return inOneSeason(yield, highestF);
    }
    double f = Math.min(highestF, lastF > 0 ? lastF : 0.1 * highestF);
    for (int tries = 0; tries < MOST_STEPS; tries++) {
      Year year = run(f);
      double caught = YearAhead.caught(year, Part.RETAINED);
      if (!(caught > 0)) {
        return 0;
      } else if (caught <= yield && f == highestF) {
        return f;
      }
      List<Amounts> perFish = new ArrayList<>();
      year.conditions()
          .seasons()
          .forEach(season -> perFish.add(season.fisheries().get(0).retained()));
      double slope =
          Math.max(0.01, 1 + CatchSolver.response(year, perFish, List.of(0)).value() / caught);
      double change = Math.log(yield / caught) / slope;
      // From above, the tangent would overshoot far where the yield levels off.
      f =
          Math.min(
              highestF,
              f * Math.exp(change < 0 ? Math.max(change, Math.log(yield / caught) - 1) : change));
      if (Math.abs(change)
          < (ofParents == null && cells.areas() == 1 ? LAST_STEP : LAST_STEP * LAST_STEP)) {
        break;
      }
    }
    return f;
  }

  @Override
  public Dynamics.Outturn fish(double f) {
    Year year = run(f);
    Dynamics.Outturn outturn = now.outturn(year, f, departure.lag() == 0);
    if (monitor.isPresent()) {
      Conditions apart = at(now.terms().conditions(), now.termsF() > 0 ? f / now.termsF() : 0);
      int when = step;
      ended =
          () -> monitor.get().in(when, departure.cycle().run(apart, year.older(), year.recruits()));
    }
    if (departure.lag() > 0) {
      spawned.removeFirst();
      spawned.add(outturn.spawners());
    }
    step++;
    now = year();
    older = arrived(year.next());
    recruits = Real.ZERO;
    opening = null;
    ofParents = null;
    lastF = f;
    return outturn;
  }

  @Override
  public Dynamics.Observed observed() {
    if (ended == null) {
      throw new IllegalStateException("no year has ended on a course that is observed");
    }
    return ended.get();
  }

  /** Where the fish that are fished do not depend on F, the catch equation alone gives it. */
  private double inOneSeason(double yield, double highestF) {
    Season season = now.unit().seasons().get(0);
    if (baranov == null || !Arrays.equals(natural, season.natural().values())) {
      natural = season.natural().values();
      baranov = new Baranov(natural);
    }
    Baranov equation = baranov;
    Removal all = season.fisheries().get(0);
    Amounts pattern = males == null ? all.dead() : all.dead().times(males);
    double[] landed = all.retained().over(all.dead(), all.dead()).values();
    return equation.solve(opening().values(), landed, pattern.values(), yield, highestF);
  }

  private YearAhead year() {
    if (step < 0) {
      return departure.last().get(departure.last().size() + step);
    }
    return step < ahead.size()
        ? ahead.get(step)
        : ahead.get(ahead.size() - 1).with(Optional.empty());
  }

  private Amounts arrived(Amounts expected) {
    return now.survivalError().isPresent() ? expected.times(now.survivalError().get()) : expected;
  }

  private Amounts opening() {
    if (opening == null) {
      opening = departure.cycle().opening(now.unit(), older, recruits);
    }
    return opening;
  }

  private Year run(double f) {
    DoubleUnaryOperator curve = ofParents;
    return curve == null
        ? departure.cycle().run(at(now.unit(), f), older, recruits)
        : departure
            .cycle()
            .run(
                at(now.unit(), f),
                older,
                year -> Real.of(curve.applyAsDouble(year.parents().value())));
  }

  private Conditions at(Conditions conditions, double multiplier) {
    Real factor = Real.of(multiplier);
    Amounts bySex = males;
    return conditions.scaled(
        i -> rates -> bySex == null ? rates.times(factor) : rates.times(factor).times(bySex));
  }
}
