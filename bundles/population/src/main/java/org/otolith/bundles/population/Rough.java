package org.otolith.bundles.population;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.otolith.api.data.Cell;
import org.otolith.api.math.Real;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Schedule;

/**
 * A stock in equilibrium that is large enough to have given the catches at a moderate fishing
 * mortality. Starting values come from it, so they suit the data's units.
 */
final class Rough {
  private static final double USUAL_F = 0.3;
  private static final double HIGHEST_F = 1;
  private static final double RECRUITS_WITHOUT_CATCH = 1e6;

  private final Frame frame;
  private final double[][] perRecruit;
  private final double[][] meanPerRecruit;
  private final Map<String, Yields> yields = new HashMap<>();
  private final double recruits;

  /**
   * What one fishery takes.
   *
   * @param perRecruit its catch for each recruit and unit of intensity: in all, then by sex
   * @param mean its mean catch
   * @param pattern how its intensity may differ by bin
   */
  private record Yields(double[] perRecruit, double mean, double[] pattern) {}

  Rough(Frame frame, LifeCycle cycle, Schedule natural, List<FleetData> fleets, List<Gear> gears) {
    this.frame = frame;
    int year = (frame.years().first() + frame.years().last()) / 2;
    int[] fisheries = IntStream.range(0, fleets.size()).filter(i -> fleets.get(i).fishes()).toArray();
    perRecruit = new double[frame.sexCount()][];
    meanPerRecruit = new double[frame.sexCount()][frame.binCount()];
    for (int sex = 0; sex < perRecruit.length; sex++) {
      double[] z = Real.values(natural.at(year, sex));
      for (int i : fisheries) {
        double[] selectivity = Real.values(gears.get(i).selectivity().at(year, sex));
        double highest = Math.max(1e-9, Arrays.stream(selectivity).max().orElseThrow());
        Arrays.setAll(z, bin -> z[bin] + USUAL_F * selectivity[bin] / (highest * fisheries.length));
      }
      Arrays.setAll(z, bin -> Math.max(0.01, z[bin]));
      double[] numbers = Real.values(cycle.perRecruit(sex, Real.of(z)));
      Arrays.setAll(meanPerRecruit[sex], bin -> numbers[bin] * -Math.expm1(-z[bin]) / z[bin]);
      perRecruit[sex] = numbers;
    }
    Map<Integer, Double> load = new TreeMap<>();
    for (int i : fisheries) {
      Yields own = yields(fleets.get(i), gears.get(i), year);
      yields.put(fleets.get(i).name(), own);
      fleets.get(i).catchByYear().forEach((when, total) -> load.merge(when, total[0] / own.perRecruit()[0], Double::sum));
    }
    DoubleSummaryStatistics loads = load.values().stream().mapToDouble(each -> each).summaryStatistics();
    double needed = Math.max(loads.getAverage() / USUAL_F, loads.getMax() / HIGHEST_F);
    recruits = needed > 0 && Double.isFinite(needed) ? needed : RECRUITS_WITHOUT_CATCH;
  }

  double recruits() {
    return recruits;
  }

  double[] numbers(int sex) {
    return Arrays.stream(perRecruit[sex]).map(each -> recruits * Math.max(each, 1e-8)).toArray();
  }

  /** Returns the intensity at which a fishery takes a cell's catch, or else its mean catch. */
  double intensity(FleetData fleet, Cell cell) {
    Yields own = Objects.requireNonNull(yields.get(fleet.name()));
    double intensity = own.mean() / own.perRecruit()[0];
    double[] totals = cell.year() == null ? null : fleet.catchByYear().get(cell.year());
    if (totals != null) {
      int place = cell.sex() == null ? 0 : frame.sexes().indexOf(cell.sex()) + 1;
      place = totals[place] > 0 ? place : 0;
      intensity = totals[place] > 0 ? totals[place] / own.perRecruit()[place] : intensity;
    }
    intensity = intensity > 0 && Double.isFinite(intensity) ? intensity / recruits : USUAL_F;
    return cell.bin() == null ? intensity : intensity * own.pattern()[frame.binOf(cell.bin())];
  }

  private Yields yields(FleetData fleet, Gear gear, int year) {
    double[] taken = new double[1 + frame.sexCount()];
    double[] available = new double[frame.binCount()];
    for (int sex = 0; sex < frame.sexCount(); sex++) {
      Real[] selectivity = gear.selectivity().at(year, sex);
      double[] unit = fleet.inWeight("catch") ? fleet.weights(year, sex) : frame.constant(1);
      for (int bin = 0; bin < available.length; bin++) {
        double selected = meanPerRecruit[sex][bin] * selectivity[bin].value();
        available[bin] += selected;
        taken[1 + sex] += selected * unit[bin] * knownScale(fleet.settings());
      }
      taken[0] += taken[1 + sex];
    }
    double all = Arrays.stream(available).sum();
    double[] sampled = fleet.samples().shares(frame);
    double[] pattern = frame.constant(1);
    if (Arrays.stream(sampled).sum() > 0) {
      // Rare old fish say little about their F, and more about a total mortality that is unknown.
      double highest = 0.01;
      for (int bin = 0; bin < pattern.length; bin++) {
        highest = available[bin] > 0 ? Math.max(highest, Math.min(2, sampled[bin] * all / available[bin])) : highest;
        pattern[bin] = highest;
      }
    }
    double mean = fleet.catchByYear().values().stream().mapToDouble(totals -> totals[0]).filter(total -> total > 0).average().orElse(0);
    return new Yields(taken, mean, pattern);
  }

  private static double knownScale(Settings fleet) {
    boolean scaled = fleet.has("catch") && fleet.child("catch").has("scale") && fleet.child("catch").child("scale").has("value");
    return scaled ? fleet.child("catch").child("scale").number("value") : 1;
  }
}
