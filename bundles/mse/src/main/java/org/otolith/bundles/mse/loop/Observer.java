package org.otolith.bundles.mse.loop;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.otolith.api.data.Row;
import org.otolith.api.harvest.Projection;
import org.otolith.api.population.Population;
import org.otolith.bundles.mse.simulation.Assessor;

/** An assessor who knows the stock only by the data that each year gives. */
abstract class Observer implements Assessor {
  private final List<Series> series;
  private final int sexes;
  private final Function<String, RandomGenerator> streams;
  private double[][] numbers = {};
  private int year;

  /**
   * Starts in the first projected year.
   *
   * @param streams the future's random stream for a purpose, which is the same under every policy
   */
  Observer(List<Series> series, Population frame, Function<String, RandomGenerator> streams) {
    this.series = series;
    this.streams = streams;
    sexes = frame.sexCount();
    year = frame.years().last() + 1;
  }

  /** Takes in one series' rows of the year that has just ended. */
  abstract void receive(Series from, List<Row> rows);

  @Override
  public void beforeFishing(Projection truth) {
    numbers = bySex(truth::numbers);
  }

  @Override
  public void afterFishing(Projection truth, Projection.Harvest harvest) {
    TrueYear ended =
        new TrueYear(
            year,
            numbers,
            bySex(sex -> truth.fishingMortality(sex, harvest.f())),
            bySex(truth::naturalMortality));
    for (Series each : series) {
      receive(
          each,
          each.observe(
              ended, streams.apply(each.layout().name() + " " + each.fleet() + " " + year)));
    }
    year++;
  }

  private double[][] bySex(IntFunction<double[]> values) {
    return IntStream.range(0, sexes).mapToObj(values).toArray(double[][]::new);
  }
}
