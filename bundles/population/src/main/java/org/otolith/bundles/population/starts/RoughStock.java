package org.otolith.bundles.population.starts;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.otolith.api.data.Cell;
import org.otolith.api.math.Real;
import org.otolith.api.math.Special;
import org.otolith.api.math.Vectors;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Schedule;
import org.otolith.bundles.population.cycle.Part;
import org.otolith.bundles.population.cycle.SteadyState;
import org.otolith.bundles.population.cycle.Transfer;
import org.otolith.bundles.population.fleets.FleetData;
import org.otolith.bundles.population.fleets.Gear;
import org.otolith.bundles.population.growth.LifeCycle;
import org.otolith.bundles.population.growth.Traits;
import org.otolith.bundles.population.math.Amounts;
import org.otolith.bundles.population.stock.Cells;
import org.otolith.bundles.population.stock.Frame;

/**
 * A stock under constant mortality that is large enough to have given the catches at a moderate
 * fishing mortality. Starting values come from it, so they suit the data's units.
 */
public final class RoughStock {
  private static final double USUAL_F = 0.3;
  private static final double HIGHEST_F = 1;
  private static final double RECRUITS_WITHOUT_CATCH = 1e6;

  private final Frame frame;
  private final Traits traits;
  private final int middleYear;
  private final YearClasses classes;
  private final double[][] perRecruit;
  private final double[][] meanPerRecruit;
  private final Map<String, Loads> loads = new HashMap<>();
  private final double recruits;

  /**
   * One fishery's intensities, times mean recruitment.
   *
   * @param byYear for each year with a catch: in all, then by sex; 0 where there is none
   * @param pattern how its intensity may differ by bin
   */
  private record Loads(Map<Integer, double[]> byYear, double mean, double[] pattern) {}

  public RoughStock(
      Frame frame,
      Traits traits,
      LifeCycle cycle,
      Schedule natural,
      List<FleetData> fleets,
      List<Gear> gears) {
    this.frame = frame;
    this.traits = traits;
    middleYear = (frame.fitted().first() + frame.fitted().last()) / 2;
    classes = new YearClasses(frame, fleets);
    int[] fisheries =
        IntStream.range(0, fleets.size()).filter(i -> fleets.get(i).fishes()).toArray();
    perRecruit = new double[frame.sexCount()][];
    meanPerRecruit = new double[frame.sexCount()][frame.binCount()];
    for (int sex = 0; sex < perRecruit.length; sex++) {
      double[] z = Real.values(natural.at(middleYear, sex));
      for (int i : fisheries) {
        double[] selectivity =
            Real.values(gears.get(i).selectivity(Part.ALL, middleYear, sex, 0.5));
        double highest = Math.max(1e-9, Arrays.stream(selectivity).max().orElseThrow());
        Arrays.setAll(z, bin -> z[bin] + USUAL_F * selectivity[bin] / (highest * fisheries.length));
      }
      Arrays.setAll(z, bin -> Math.max(0.01, z[bin]));
      double[] numbers = perRecruit(cycle, sex, z);
      Arrays.setAll(meanPerRecruit[sex], bin -> numbers[bin] * Special.meanAlive(z[bin]));
      perRecruit[sex] = numbers;
    }
    Map<Integer, Double> total = new TreeMap<>();
    for (int i : fisheries) {
      Loads own = loads(fleets.get(i), gears.get(i));
      loads.put(fleets.get(i).name(), own);
      own.byYear().forEach((year, load) -> total.merge(year, load[0], Double::sum));
    }
    DoubleSummaryStatistics all =
        total.values().stream().mapToDouble(each -> each).summaryStatistics();
    double needed = Math.max(all.getAverage() / USUAL_F, all.getMax() / HIGHEST_F);
    for (int i = 0; i < fleets.size(); i++) {
      needed = Math.max(needed, counted(fleets.get(i), gears.get(i)));
    }
    recruits = needed > 0 && Double.isFinite(needed) ? needed : RECRUITS_WITHOUT_CATCH;
  }

  /** Returns mean recruitment. */
  public double recruits() {
    return recruits;
  }

  public double recruits(int year) {
    return recruits * classes.strength(year);
  }

  /** Returns the numbers of the first year. */
  public double[] numbers(int sex) {
    double[] numbers = new double[frame.binCount()];
    Arrays.setAll(
        numbers,
        bin -> recruits(frame.fitted().first() - bin) * Math.max(perRecruit[sex][bin], 1e-8));
    return numbers;
  }

  /** Returns the numbers of females, or of all fish, under mean recruitment. */
  public double[] usualNumbers() {
    return Vectors.times(perRecruit[0], frame.constant(recruits));
  }

  /** Returns the intensity at which a fishery takes a cell's catch, or else its mean one. */
  public double intensity(FleetData fleet, Cell cell) {
    Loads own = Objects.requireNonNull(loads.get(fleet.name()));
    double load = own.mean();
    double[] ofYear = cell.year() == null ? null : own.byYear().get(cell.year());
    if (ofYear != null) {
      double ofSex = ofYear[cell.sex() == null ? 0 : frame.sexes().indexOf(cell.sex()) + 1];
      load = ofSex > 0 ? ofSex : ofYear[0] > 0 ? ofYear[0] : load;
    }
    double intensity = load > 0 && Double.isFinite(load) ? load / recruits : USUAL_F;
    return cell.bin() == null
        ? intensity
        : intensity * own.pattern()[Math.max(0, frame.binOf(cell.bin()))];
  }

  private double[] perRecruit(LifeCycle cycle, int sex, double[] z) {
    Cells cells = new Cells(1, 1, z.length);
    Transfer ageing =
        Transfer.ofBins(
            cells, new Real[][][] {cycle.transition().at(middleYear, sex)}, cycle.reach());
    Amounts survival = Amounts.of(Arrays.stream(z).map(rate -> Math.exp(-rate)).toArray());
    Amounts entering = Amounts.of(Real.values(cycle.recruitShares().at(middleYear, sex)));
    return SteadyState.of(
            cells,
            ageing.with(ageing.shares().plain()),
            new Amounts[] {survival},
            entering.times(survival))
        .plus(entering)
        .values();
  }

  private Loads loads(FleetData fleet, Gear gear) {
    double[][] takes = takes(fleet, gear, "catch", known(fleet, "catch", "scale").orElse(1));
    Map<Integer, double[]> byYear = new TreeMap<>();
    fleet
        .catchByYear()
        .forEach(
            (year, catches) -> {
              double[] taken = inYear(takes, year);
              double[] load = new double[taken.length];
              Arrays.setAll(load, i -> catches[i] > 0 ? catches[i] / taken[i] : 0);
              byYear.put(year, load);
            });
    double mean =
        byYear.values().stream()
            .mapToDouble(load -> load[0])
            .filter(load -> load > 0)
            .average()
            .orElse(0);
    return new Loads(byYear, mean, pattern(fleet, gear));
  }

  /** Returns the mean recruitment that an index of known catchability implies, or else 0. */
  private double counted(FleetData fleet, Gear gear) {
    OptionalDouble catchability = known(fleet, "index", "catchability");
    if (catchability.isEmpty()) {
      return 0;
    }
    double[][] takes = takes(fleet, gear, "index", catchability.getAsDouble());
    return FleetData.rows(fleet.index()).stream()
        .filter(row -> !row.has("age"))
        .mapToDouble(row -> row.number("value") / inYear(takes, row.year())[0])
        .average()
        .orElse(0);
  }

  /** Returns what a series gets from each sex and bin, per recruit and unit of intensity. */
  private double[][] takes(FleetData fleet, Gear gear, String series, double scale) {
    double[][] takes = new double[frame.sexCount()][];
    for (int sex = 0; sex < takes.length; sex++) {
      double[] unit =
          fleet.inWeight(series)
              ? Real.values(fleet.weights(traits, fleet.part(series), middleYear, sex, 0.5))
              : frame.constant(1);
      takes[sex] =
          Vectors.times(
              selected(gear, fleet.part(series), sex), Vectors.times(unit, frame.constant(scale)));
    }
    return takes;
  }

  private double[] selected(Gear gear, Part part, int sex) {
    return Vectors.times(
        meanPerRecruit[sex], Real.values(gear.selectivity(part, middleYear, sex, 0.5)));
  }

  /** Returns the sum over a year's year classes: in all, then by sex. */
  private double[] inYear(double[][] takes, int year) {
    double[] sums = new double[1 + takes.length];
    for (int sex = 0; sex < takes.length; sex++) {
      for (int bin = 0; bin < takes[sex].length; bin++) {
        sums[1 + sex] += takes[sex][bin] * classes.strength(year - bin);
      }
      sums[0] += sums[1 + sex];
    }
    return sums;
  }

  /** Returns sampled over available shares, held level once they stop rising with age. */
  private double[] pattern(FleetData fleet, Gear gear) {
    double[] pattern = frame.constant(1);
    if (!fleet.samples().byYear().isEmpty()) {
      double[] available = selected(gear, fleet.part(frame.binName() + "_comp"), 0);
      double all = Arrays.stream(available).sum();
      double[] sampled = fleet.samples().shares(frame);
      double highest = 0.01;
      for (int bin = 0; bin < pattern.length; bin++) {
        if (available[bin] > 0) {
          highest = Math.max(highest, Math.min(2, sampled[bin] * all / available[bin]));
        }
        pattern[bin] = highest;
      }
    }
    return pattern;
  }

  /** Returns the value of a series' parameter, if the model file fixes it. */
  private static OptionalDouble known(FleetData fleet, String series, String key) {
    Settings settings = fleet.settings();
    boolean fixed =
        settings.has(series)
            && settings.child(series).has(key)
            && settings.child(series).child(key).has("value");
    return fixed
        ? OptionalDouble.of(settings.child(series).child(key).number("value"))
        : OptionalDouble.empty();
  }
}
