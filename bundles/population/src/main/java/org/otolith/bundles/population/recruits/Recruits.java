package org.otolith.bundles.population.recruits;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otolith.api.data.Cell;
import org.otolith.api.math.Real;
import org.otolith.api.model.Domain;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.ParameterField;
import org.otolith.api.model.StateProcess;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Recruitment;
import org.otolith.bundles.population.starts.RoughStock;
import org.otolith.bundles.population.stock.Frame;

/** The recruitment process, which is stated one year at a time. */
public final class Recruits {
  private final Settings settings;
  private final Recruitment.Relation relation;
  private final StateProcess process;
  private final ParameterField sd;
  private final int firstYear;
  private final int lastYear;
  private final int lag;
  private final RoughStock rough;
  private final Optional<Real> first;
  private final boolean biasAdjusted;
  private final Map<Integer, Real> logMedians = new TreeMap<>();
  private final Map<Integer, Real> innovations = new HashMap<>();
  private boolean begun;
  private boolean unfished;
  private @Nullable Real deviation;

  public Recruits(
      ModelContext context,
      Settings population,
      Frame frame,
      Recruitment.Basis basis,
      RoughStock rough) {
    settings = population.child("recruitment");
    relation =
        population.service("recruitment", Recruitment.class).create(context, settings, basis);
    process = context.process(settings.path(), settings);
    sd = context.field(settings, "sd", Parameter.standardDeviation(0.6), Domain.of(frame.years()));
    firstYear = frame.years().first();
    lastYear = frame.fitted().last();
    lag = lag(settings, frame);
    this.rough = rough;
    first = first(context);
    biasAdjusted = settings.has("bias_adjustment") && settings.flag("bias_adjustment");
    if (biasAdjusted && relation.logUnfished().isEmpty()) {
      context.reject(
          settings
              .location("bias_adjustment")
              .problem("a random walk has no mean for its bias to be adjusted to"));
    }
    if (frame.years().stream().allMatch(year -> sd.at(year).isZero())) {
      settings.noEffect("sum_to_zero", "with an sd of 0 there are no deviations");
      settings.noEffect("bias_adjustment", "with an sd of 0 there are no deviations");
      refuseATie(context, population, "with an sd of 0 recruitment has no deviations");
    } else if (settings.flag("sum_to_zero")) {
      refuseATie(context, population, "the deviations of recruitment sum to zero");
    }
    if (!relation.usesSpawners()) {
      settings.noEffect(
          "lag",
          "this recruitment does not depend on the spawners; only a forecast that pairs recruits"
              + " with spawners would take it");
    }
    if (settings.flag("sum_to_zero") && relation.logUnfished().isEmpty()) {
      context.reject(
          settings
              .location("sum_to_zero")
              .problem("a random walk has no mean for its deviations to sum to zero about"));
    }
  }

  private static void refuseATie(ModelContext context, Settings population, String why) {
    String key = SurvivalError.WITH_RECRUITS;
    if (population.has("survival_error") && population.child("survival_error").has(key)) {
      context.reject(
          population.child("survival_error").location(key).problem(key + " cannot apply: " + why));
    }
  }

  private Optional<Real> first(ModelContext context) {
    if (!settings.has("first_recruits")) {
      return Optional.empty();
    }
    settings.noEffect("first_free", "first_recruits gives the first year's recruits");
    double start = rough.recruits(firstYear);
    return Optional.of(
        context.parameter(
            settings,
            "first_recruits",
            Parameter.positive(start).between(start * 1e-6, start * 1e6)));
  }

  /** Returns the years from spawning to recruitment. */
  public static int lag(Settings recruitment, Frame frame) {
    int usual = frame.isAgeStructured() ? frame.bins().get(0).intValue() : 1;
    return recruitment.has("lag") ? recruitment.integer("lag") : usual;
  }

  public Recruitment.Relation relation() {
    return relation;
  }

  public int lag() {
    return lag;
  }

  /** Returns the SD of a year's new deviation. */
  public Real sd(int year) {
    return sd.at(year);
  }

  /** Returns median recruitment in a year, by its spawners, in a model made from constants. */
  public DoubleUnaryOperator median(int year) {
    Recruitment.Relation curve = relation;
    Real bias = bias(year);
    return natural(curve.usesSpawners(), spawners -> curve.logMedian(spawners, year).minus(bias));
  }

  /** Returns the same in the long run, as equilibria take it. */
  public DoubleUnaryOperator lastingMedian() {
    Recruitment.Relation curve = relation;
    Real bias = bias(lastYear);
    return natural(curve.usesSpawners(), spawners -> curve.logMedian(spawners).minus(bias));
  }

  /** Returns whether the curve gives the mean of recruitment, rather than its median. */
  public boolean isBiasAdjusted() {
    return biasAdjusted;
  }

  /** Returns the log of the curve over the median: half the deviations' stationary variance. */
  private Real bias(int year) {
    return biasAdjusted
        ? sd.at(year).square().dividedBy(relation.persistence().square().complement()).times(0.5)
        : Real.ZERO;
  }

  private static DoubleUnaryOperator natural(boolean usesSpawners, UnaryOperator<Real> log) {
    return spawners ->
        usesSpawners && !(spawners > 0) ? 0 : Math.exp(log.apply(Real.of(spawners)).value());
  }

  public Real lastDeviation() {
    return deviation == null ? Real.ZERO : deviation;
  }

  /** Returns the log of median recruitment, in each year that has one. */
  public Map<Integer, Real> logMedians() {
    return logMedians;
  }

  /** Starts the process some years before the model, and returns the recruits of those years. */
  public List<Real> begin(int earlier, boolean fromUnfished) {
    if (begun) {
      throw new IllegalStateException("recruitment was started twice");
    }
    begun = true;
    unfished = fromUnfished;
    if (settings.flag("sum_to_zero")) {
      List<Integer> years =
          IntStream.rangeClosed(firstYear - earlier, lastYear)
              .filter(this::hasMedian)
              .boxed()
              .toList();
      List<Real> deviates =
          years.isEmpty()
              ? List.of()
              : process.sumToZero(years.stream().map(Cell::ofYear).toList(), sd::at);
      for (int i = 0; i < years.size(); i++) {
        innovations.put(years.get(i), deviates.get(i));
      }
    }
    List<Real> recruits = new ArrayList<>();
    for (int year = firstYear - earlier; year < firstYear; year++) {
      recruits.add(next(year, before -> Real.ONE, Tie.NONE));
    }
    return recruits;
  }

  /** Returns a year's recruits, given the spawners of the model's years so far. */
  public Real next(int year, IntFunction<Real> spawners, Tie tie) {
    if (!begun) {
      begin(0, false);
    }
    Cell cell = Cell.ofYear(year);
    double logStart = Math.log(rough.recruits(year));
    Optional<Real> given = year == firstYear ? first : Optional.empty();
    if (!hasMedian(year)) {
      return given.isPresent() ? given.get() : process.free(cell, logStart).exp();
    }
    Real logMedian = logMedian(year, spawners).minus(bias(year));
    Real persistence = relation.persistence();
    Real log;
    if (given.isPresent()) {
      log = given.get().log();
    } else if (deviation == null && relation.logUnfished().isEmpty()) {
      log = process.free(cell, logStart);
    } else {
      // The first deviation has the stationary spread of all that follow.
      Real widening =
          deviation == null ? persistence.square().complement().sqrt().reciprocal() : Real.ONE;
      Real mean = logMedian.plus(persistence.times(lastDeviation()));
      Real innovation = innovations.get(year);
      log =
          innovation != null
              ? mean.plus(innovation.times(widening))
              : tie.normal(process, cell, logStart, mean, sd.at(cell).times(widening));
    }
    deviation = log.minus(logMedian);
    logMedians.put(year, logMedian);
    return log.exp();
  }

  private boolean hasMedian(int year) {
    boolean known =
        !relation.usesSpawners()
            || unfished
            || year - lag >= firstYear
            || (year > firstYear
                && settings.has("earlier_spawners")
                && settings.text("earlier_spawners").equals("first-year"));
    // A random walk starts free anyway.
    return known
        && !(year == firstYear
            && relation.logUnfished().isPresent()
            && (first.isPresent() || (settings.has("first_free") && settings.flag("first_free"))));
  }

  private Real logMedian(int year, IntFunction<Real> spawners) {
    if (!relation.usesSpawners()) {
      return relation.logMedian(Real.ONE, year);
    }
    boolean beforeFishing = unfished && (year - lag < firstYear || year == firstYear);
    return beforeFishing
        ? relation.logUnfished().orElseThrow()
        : relation.logMedian(spawners.apply(Math.max(firstYear, year - lag)), year);
  }
}
