package org.otolith.bundles.mse.loop;

import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.otolith.api.data.Row;
import org.otolith.api.harvest.Projection;
import org.otolith.api.population.Dynamics;
import org.otolith.bundles.mse.simulation.Assessor;

/** An assessor who knows the stock only by the data that each year gives. */
abstract class Observer implements Assessor {
  private final List<Series> series;
  private final Monitoring monitoring;
  private final Function<String, RandomGenerator> streams;
  private double[][] numbers = {};
  private int year;

  /**
   * Starts in the first projected year.
   *
   * @param series those of the monitoring that this assessor takes
   * @param streams the future's random stream for a purpose, which is the same under every policy
   */
  Observer(List<Series> series, Monitoring monitoring, Function<String, RandomGenerator> streams) {
    this.series = series;
    this.monitoring = monitoring;
    this.streams = streams;
    year = monitoring.population().years().last() + 1;
  }

  /** Takes in one series' rows of the year that has just ended. */
  abstract void receive(Series from, List<Row> rows);

  @Override
  public void beforeFishing(Projection truth) {
    if (!monitoring.byModel()) {
      numbers =
          IntStream.range(0, monitoring.population().sexCount())
              .mapToObj(truth::numbers)
              .toArray(double[][]::new);
    }
  }

  @Override
  public void afterFishing(Projection truth, Projection.Harvest harvest) {
    Dynamics.Observed ended =
        monitoring.byModel()
            ? truth.observed()
            : ViewObserved.of(monitoring, numbers, truth, harvest.f());
    for (Series each : series) {
      receive(each, each.observe(year, ended, streams.apply(each.stream() + " " + year)));
    }
    year++;
  }
}
