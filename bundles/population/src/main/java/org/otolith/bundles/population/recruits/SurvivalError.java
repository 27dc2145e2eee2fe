package org.otolith.bundles.population.recruits;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.otolith.api.data.Cell;
import org.otolith.api.input.InputException;
import org.otolith.api.math.Real;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.StateProcess;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.bundles.population.math.Amounts;
import org.otolith.bundles.population.math.Reals;
import org.otolith.bundles.population.stock.Frame;
import org.otolith.bundles.population.stock.Names;

/**
 * Process error in survival, in each area apart: ln N = ln expected survivors + e, where e is an
 * AR(1) over bins and over years. It is stated one year at a time.
 */
public final class SurvivalError {
  static final String WITH_RECRUITS = "recruitment_correlation";

  public static final Option OPTION =
      Option.group(
              "survival_error",
              "Process error in the log numbers that survive each year.",
              SurvivalLaw.OPTIONS.toArray(Option[]::new))
          .with(
              Option.parameter(
                      WITH_RECRUITS,
                      "Of the youngest survivors' new error with that of the year's recruits.")
                  .optional(),
              Option.mapOf(
                  Option.group(
                      "in_area",
                      "Other settings for some areas, under their names.",
                      SurvivalLaw.OPTIONS.toArray(Option[]::new))));

  private final Frame frame;
  private final List<StateProcess> processes = new ArrayList<>();
  private final List<SurvivalLaw> laws = new ArrayList<>();
  private final Real withRecruits;

  /** The latest error of each cell, where that lasts. */
  private final Map<Integer, Real> latest = new HashMap<>();

  /** The latest year's new errors of the youngest fish of each area and sex, over their SDs. */
  private final List<Real> youngest = new ArrayList<>();

  private SurvivalError(ModelContext context, Settings settings, Frame frame) {
    this.frame = frame;
    Map<Integer, Settings> own = ownSettings(context, settings, frame);
    Map<String, SurvivalLaw> declared = new HashMap<>();
    for (int area = 0; area < frame.cells().areas(); area++) {
      Settings given = own.getOrDefault(area, settings);
      laws.add(
          declared.computeIfAbsent(given.path(), path -> SurvivalLaw.of(context, given, frame)));
      processes.add(
          context.process(
              frame.areas().size() < 2 ? settings.path() : settings.path(frame.areas().get(area)),
              given));
    }
    withRecruits = SurvivalLaw.correlation(context, settings, WITH_RECRUITS);
  }

  public static Optional<SurvivalError> of(ModelContext context, Settings population, Frame frame) {
    if (!population.has(OPTION.name())) {
      return Optional.empty();
    }
    return Optional.of(new SurvivalError(context, population.child(OPTION.name()), frame));
  }

  private static Map<Integer, Settings> ownSettings(
      ModelContext context, Settings settings, Frame frame) {
    Map<Integer, Settings> own = new HashMap<>();
    if (settings.has("in_area")) {
      Settings all = settings.child("in_area");
      if (frame.areas().size() < 2) {
        throw new InputException(
            settings.location("in_area"), "in_area needs two or more population.areas");
      }
      all.keys()
          .forEach(
              name ->
                  own.put(
                      Names.place(context, all.location(name), name, frame.areas()),
                      all.child(name)));
    }
    return own;
  }

  /** Returns each area's process. */
  public List<StateProcess> processes() {
    return processes;
  }

  /** Returns the numbers at the start of the next year in turn, given those that are expected. */
  public Amounts about(Amounts expected, int year) {
    youngest.clear();
    return frame.cells().byArea((area, sex) -> about(expected, year, area, sex));
  }

  /** Returns how the recruits of the latest year are tied to its errors. */
  public Tie recruits() {
    return youngest.isEmpty()
        ? Tie.NONE
        : new Tie(
            withRecruits,
            Real.sum(youngest.toArray(Real[]::new)).dividedBy(Math.sqrt(youngest.size())));
  }

  /** Returns the errors that later years go on from, by cell, in a model made from constants. */
  public Map<Integer, Real> latest() {
    return Map.copyOf(latest);
  }

  /** Goes on from the {@link #latest} errors of another declaration. */
  public void resume(Map<Integer, Real> errors) {
    latest.putAll(errors);
  }

  private Real[] about(Amounts expected, int year, int area, int sex) {
    SurvivalLaw law = laws.get(area);
    Real[] numbers = Reals.filled(frame.binCount(), Real.ZERO);
    Tie tie = Tie.NONE;
    boolean leads = !withRecruits.isZero();
    for (int bin = 0; bin < numbers.length; bin++) {
      int index = frame.cells().index(area, sex, bin);
      if (expected.at(index).isZero()) {
        continue;
      }
      Cell cell = frame.cell(sex).withYear(year).withBin(frame.bins().get(bin));
      Real median = law.logMedian(expected.at(index), cell);
      Real before = latest.get(index);
      Real mean = before == null ? median : median.plus(law.persistence().times(before));
      Real sd = before == null ? law.stationarySd(cell) : law.sd().at(cell);
      Real log = tie.normal(processes.get(area), cell, mean.value(), mean, sd);
      numbers[bin] = log.exp();
      if (!law.persistence().isZero()) {
        latest.put(index, log.minus(median));
      }
      if (sd.isZero() || (law.correlation().isZero() && !leads)) {
        tie = Tie.NONE;
      } else {
        tie = new Tie(law.correlation(), log.minus(mean).dividedBy(sd));
        if (leads) {
          youngest.add(tie.other());
          leads = false;
        }
      }
    }
    return numbers;
  }
}
