package org.otolith.api.harvest;

import java.util.Optional;
import java.util.stream.IntStream;
import org.otolith.api.population.Population;
import org.otolith.api.report.Numbers;

/** Whether the last year classes are like those that a model's own process will give. */
final class RecentRecruitment {
  private static final int YEARS = 10;

  /** They are unlike if they depart by this factor, and by more than chance gives once in 100. */
  private static final double FACTOR = 2;

  private static final double ERRORS = 2.576;

  private RecentRecruitment() {}

  /** Returns a warning if they are not. */
  static Optional<String> unlikeProcess(Outset stock) {
    Population.Recruits process = stock.process().orElseThrow();
    History past = stock.history();
    int count = past.recruits().length;
    if (count <= YEARS || process.persistence() >= 1) {
      return Optional.empty();
    }
    double departure =
        IntStream.range(count - YEARS, count)
            .mapToDouble(
                i ->
                    Math.log(
                        past.recruits()[i] / process.median().applyAsDouble(past.spawners()[i])))
            .filter(Double::isFinite)
            .average()
            .orElse(0);
    double error = process.sd() / (1 - process.persistence()) / Math.sqrt(YEARS);
    return Math.abs(departure) > Math.max(Math.log(FACTOR), ERRORS * error)
        ? Optional.of(
            "Recruitment in the last "
                + YEARS
                + " years was typically "
                + Numbers.brief(Math.exp(departure), 2)
                + " times the model's median, to which the futures return. If that is to last, "
                + RandomWalks.RESAMPLE)
        : Optional.empty();
  }
}
