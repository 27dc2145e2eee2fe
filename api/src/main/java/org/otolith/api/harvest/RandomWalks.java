package org.otolith.api.harvest;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.otolith.api.data.Cell;
import org.otolith.api.math.Special;
import org.otolith.api.population.Population;
import org.otolith.api.report.Numbers;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.ProcessStep;

/** Warnings of processes that have no level to return to, and so spread without limit. */
final class RandomWalks {
  /** A walk is warned of if it goes on for this many years. */
  private static final int DECADES = 20;

  /** That of recruitment is too, once its interval reaches this many times the past's largest. */
  private static final double UNSEEN = 3;

  static final String RESAMPLE =
      "put management: {recruitment: {type: resample, last: 10}} in the model file.";

  private RandomWalks() {}

  static Optional<String> ofRecruitment(Outset stock, int years) {
    Optional<Population.Recruits> walk = stock.process().filter(own -> own.persistence() >= 1);
    if (walk.isEmpty()) {
      return Optional.empty();
    }
    double variance =
        IntStream.range(0, years).mapToDouble(step -> Math.pow(stock.recruitmentSd(step), 2)).sum();
    double[] past = stock.history().recruits();
    double times =
        past[past.length - 1]
            * Math.exp(Special.Z95 * Math.sqrt(variance))
            / Arrays.stream(past).max().orElseThrow();
    if (variance == 0 || (years < DECADES && times < UNSEEN)) {
      return Optional.empty();
    }
    return Optional.of(
        "Recruitment is a random walk, which has no level to return to: by "
            + (stock.year() + years - 1)
            + " its 95% interval reaches "
            + Numbers.brief(times, 2)
            + " times the largest of the past. For recruitment like that of late, "
            + RESAMPLE);
  }

  static Optional<String> among(List<String> processes, FitResult fit, int years) {
    List<String> walks =
        processes.stream().filter(process -> years >= DECADES && walks(process, fit)).toList();
    return walks.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "A random walk has no level to return to, and in "
                + years
                + " years may go far beyond anything seen. These go on for that long: "
                + String.join(", ", walks)
                + ". To keep one at its last value, name it in hold.");
  }

  /**
   * Returns whether a process's states were expected to be as they were the year before. Where ages
   * are correlated that holds only for the first, so one state in each year is enough.
   */
  private static boolean walks(String process, FitResult fit) {
    Map<Cell, Double> states = new HashMap<>();
    fit.parameters().stream()
        .filter(state -> state.name().equals(process))
        .forEach(state -> states.put(state.cell(), state.link()));
    Map<Integer, Boolean> byYear = new HashMap<>();
    for (ProcessStep step : fit.processSteps()) {
      Integer year = step.cell().year();
      if (step.process().equals(process) && year != null && step.sd() > 0) {
        Double now = states.get(step.cell());
        Double before = states.get(step.cell().withYear(year - 1));
        if (now != null && before != null) {
          byYear.merge(year, Math.abs(now - before - step.deviation()) < 1e-9, Boolean::logicalOr);
        }
      }
    }
    return !byYear.isEmpty() && !byYear.containsValue(false);
  }
}
