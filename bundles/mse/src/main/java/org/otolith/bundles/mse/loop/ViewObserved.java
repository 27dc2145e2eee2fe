package org.otolith.bundles.mse.loop;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.otolith.api.data.Row;
import org.otolith.api.data.TableLayout;
import org.otolith.api.harvest.Projection;
import org.otolith.api.math.Special;
import org.otolith.api.math.Vectors;
import org.otolith.api.population.Dynamics;
import org.otolith.api.population.Population;

/**
 * What is observed of a stock that has no cycle of its own, by the equations of {@link Population}.
 * Each fleet keeps its last year's selectivity and catchability. Arrays are by sex and bin.
 *
 * @param numbers at the start of the year
 * @param fishing of all fleets together
 */
record ViewObserved(
    Monitoring monitoring, double[][] numbers, double[][] fishing, double[][] natural)
    implements Dynamics.Observed {
  static ViewObserved of(Monitoring monitoring, double[][] numbers, Projection stock, double f) {
    return new ViewObserved(
        monitoring,
        numbers,
        bySex(numbers.length, sex -> stock.fishingMortality(sex, f)),
        bySex(numbers.length, stock::naturalMortality));
  }

  @Override
  public double expected(TableLayout table, String name, Row row) {
    Population population = monitoring.population();
    int place = Monitoring.place(population, name);
    Population.Fleet fleet = population.fleets().get(place);
    double age = row.number("age", Double.NaN);
    int only = row.has("sex") ? population.sexes().indexOf(row.text("sex")) : -1;
    double total = 0;
    for (int sex = 0; sex < numbers.length; sex++) {
      for (int bin = 0; bin < numbers[sex].length && (only < 0 || only == sex); bin++) {
        double own = population.bins().get(bin);
        if (Double.isNaN(age) || own == age || (own > age && own < row.binEnd())) {
          total +=
              table.equals(TableLayout.CATCH)
                  ? caught(place, sex, bin)
                      * (fleet.catchInWeight() ? latest(fleet.weight(), sex)[bin] : 1)
                  : latest(fleet.index().orElseThrow(), sex)[bin] * alive(fleet.timing(), sex, bin);
        }
      }
    }
    return total;
  }

  @Override
  public double[][] composition(TableLayout table, String name) {
    int place = Monitoring.place(monitoring.population(), name);
    Population.Fleet fleet = monitoring.population().fleets().get(place);
    Optional<double[][]> misreading =
        monitoring.population().ageingError().filter(matrix -> monitoring.misread().contains(name));
    double[][] read = new double[numbers.length][numbers[0].length];
    for (int sex = 0; sex < read.length; sex++) {
      for (int bin = 0; bin < read[sex].length; bin++) {
        double fish =
            fleet.fishes()
                ? caught(place, sex, bin)
                : latest(fleet.selectivity(), sex)[bin] * alive(fleet.timing(), sex, bin);
        for (int as = 0; as < read[sex].length; as++) {
          read[sex][as] +=
              fish * (misreading.isPresent() ? misreading.get()[bin][as] : as == bin ? 1 : 0);
        }
      }
    }
    return read;
  }

  @Override
  public List<Double> bins(TableLayout table) {
    return monitoring.population().bins();
  }

  @Override
  public double relativeEffort(String name) {
    int place = Monitoring.place(monitoring.population(), name);
    int year =
        monitoring.series().stream()
            .filter(each -> each instanceof Effort && each.fleet().equals(name))
            .mapToInt(each -> ((Effort) each).last().year())
            .findFirst()
            .orElseThrow();
    double now = 0;
    double then = 0;
    for (int sex = 0; sex < numbers.length; sex++) {
      then +=
          Vectors.sum(monitoring.population().fleets().get(place).fishingMortality().at(year, sex));
      for (int bin = 0; bin < numbers[sex].length; bin++) {
        now += fishingMortality(place, sex, bin);
      }
    }
    return now / then;
  }

  private double fishingMortality(int fleet, int sex, int bin) {
    return monitoring.regime().share(fleet, sex, bin) * fishing[sex][bin];
  }

  private double caught(int fleet, int sex, int bin) {
    return fishingMortality(fleet, sex, bin) * alive(Double.NaN, sex, bin);
  }

  /** Returns the numbers after a fraction of the year, or for NaN their mean over the year. */
  private double alive(double timing, int sex, int bin) {
    double z = fishing[sex][bin] + natural[sex][bin];
    return numbers[sex][bin]
        * (Double.isNaN(timing) ? Special.meanAlive(z) : Math.exp(-timing * z));
  }

  private double[] latest(Population.Values values, int sex) {
    return values.at(monitoring.population().years().last(), sex);
  }

  private static double[][] bySex(int sexes, IntFunction<double[]> values) {
    return IntStream.range(0, sexes).mapToObj(values).toArray(double[][]::new);
  }
}
