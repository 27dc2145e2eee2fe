package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.otolith.api.math.Vectors;
import org.otolith.api.result.Estimate;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.api.run.Evaluation;
import org.otolith.api.run.FitOptions;
import org.otolith.api.run.Specification;
import org.otolith.platform.run.Job;
import org.otolith.platform.run.RunRequest;

/**
 * The example's model finds its truth in fresh histories, from its own starting values. With {@code
 * -Dotolith.replicates=200} this prints the table of docs/validation.md.
 */
class SeasonsAndAreasRecoveryTest {
  private static final int REPLICATES = Integer.getInteger("otolith.replicates", 6);

  private static final List<String> JUDGED =
      List.of(
          "population.movement.moves.seaward.share",
          "population.movement.moves.shoreward.share",
          "population.areas.offshore.recruit_share",
          "fleets.trawl.retention.midpoint",
          "fleets.trawl.selectivity.midpoint",
          "survey_catchability",
          "ssb[2024]",
          "ssb_in_inshore[2024]",
          "ssb_in_offshore[2024]",
          "fbar[2024]",
          "dead_discards[2024]");

  /** An estimate beside its truth. */
  private record Miss(double truth, double value, double se, double lower, double upper) {
    double score() {
      return (value - truth) / se;
    }

    double covered() {
      return lower <= truth && truth <= upper ? 1 : 0;
    }
  }

  @Test
  void estimatesAreUnbiasedAndTheirIntervalsCoverTheTruth() {
    Map<String, List<Miss>> misses = new TreeMap<>();
    try (Job job =
        Product.open(RunRequest.of("fit", Product.example("seasons-and-areas/model.yaml")))) {
      Specification world = job.run().readModel(Product.example("seasons-and-areas/truth.yaml"));
      for (int i = 0; i < REPLICATES; i++) {
        RandomGenerator random = job.run().random("recovery", i);
        Evaluation truth = world.drawProcesses(Map.of(), random);
        Specification model = job.run().model().withData(truth.simulate(random));
        FitResult fit = job.run().fit(model, FitOptions.labelled("replicate " + i)).result();
        assertThat(fit.convergence().converged()).as("replicate %d", i).isTrue();
        compare(truth, fit)
            .forEach(
                (label, miss) -> misses.computeIfAbsent(label, key -> new ArrayList<>()).add(miss));
      }
    }
    assertThat(misses).containsOnlyKeys(JUDGED);
    if (System.getProperty("otolith.replicates") != null) {
      misses.forEach((label, own) -> System.out.println(row(label, own)));
    }
    misses.forEach(
        (label, own) ->
            assertThat(Math.abs(Vectors.mean(Vectors.of(own, Miss::score))))
                .as("the mean error of %s, in standard errors", label)
                .isLessThan(3.5 / Math.sqrt(REPLICATES)));
    List<Miss> all = misses.values().stream().flatMap(List::stream).toList();
    assertThat(Vectors.mean(Vectors.of(all, Miss::covered))).isGreaterThan(0.85);
    assertThat(all).allMatch(miss -> miss.se() < 0.4 * miss.truth(), "is well determined");
  }

  private static Map<String, Miss> compare(Evaluation truth, FitResult fit) {
    Map<String, Double> known = new HashMap<>();
    truth.parameters().forEach(each -> known.put(each.label(), each.value()));
    truth.estimates().forEach(each -> known.put(label(each), each.value()));
    Map<String, Miss> misses = new HashMap<>();
    for (ParameterEstimate each : fit.parameters()) {
      if (JUDGED.contains(each.label())) {
        misses.put(
            each.label(),
            new Miss(known.get(each.label()), each.value(), each.se(), each.lower(), each.upper()));
      }
    }
    for (Estimate each : fit.estimates()) {
      if (JUDGED.contains(label(each))) {
        misses.put(
            label(each),
            new Miss(known.get(label(each)), each.value(), each.se(), each.lower(), each.upper()));
      }
    }
    return misses;
  }

  private static String label(Estimate estimate) {
    return estimate.cell().label(estimate.quantity().id());
  }

  private static String row(String label, List<Miss> misses) {
    double[] errors = Vectors.of(misses, miss -> 100 * (miss.value() / miss.truth() - 1));
    return String.format(
        Locale.ROOT,
        "| %s | %+.1f%% | %.1f%% | %.0f%% |",
        label,
        Vectors.mean(errors),
        Math.sqrt(Vectors.dot(errors, errors) / errors.length),
        100 * Vectors.mean(Vectors.of(misses, Miss::covered)));
  }
}
