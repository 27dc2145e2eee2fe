package org.otolith.bundles.sample;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.otolith.api.input.InputException;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.run.Run;
import org.otolith.api.sampling.Sampler;
import org.otolith.bundles.sample.chains.Plan;

/** The options of {@code sample}, and the plan that they make. */
final class SampleOptions {
  private static final int LONGEST = 1_000_000_000;
  private static final int EXTENSION = 5;

  /** Flags for the commonest of a sampler's own options. */
  private static final List<Option> FORWARDED =
      List.of(
          Option.choice(
                  "metric",
                  "For nuts: whether the metric has correlations, as it does by default.",
                  "dense",
                  "diagonal")
              .optional(),
          Option.number(
                  "target_acceptance", "The mean acceptance that the sampler's steps are tuned to.")
              .optional(),
          Option.integer("max_depth", "For nuts: how often a trajectory may double.").optional());

  private static final Option SAMPLER =
      Option.service("sampler", "The sampler's id, or a mapping with its options.", Sampler.class)
          .orElse("nuts");

  static final List<Option> ALL =
      Stream.concat(
              Stream.of(
                  SAMPLER,
                  Option.integer("chains", "How many chains to run.").between(1, 64).orElse(4),
                  Option.integer(
                          "warmup", "The draws of each chain that tune it, and are not kept.")
                      .between(0, LONGEST)
                      .orElse(500),
                  Option.integer("draws", "The draws to keep from each chain.")
                      .between(10, LONGEST)
                      .orElse(2000),
                  Option.integer(
                          "max_draws",
                          "How far to extend each chain until they converge: by default to 10000 draws, or not at all if draws is given.")
                      .between(10, LONGEST)
                      .optional(),
                  Option.integer(
                          "thin",
                          "The steps that make one draw: by default 1 for nuts, and 3 a parameter for metropolis.")
                      .between(1, 1_000_000)
                      .optional(),
                  Option.number("max_rhat", "The largest R-hat that counts as converged.")
                      .atLeast(1)
                      .orElse(1.01),
                  Option.number(
                          "min_ess",
                          "The least bulk effective sample size that counts as converged.")
                      .atLeast(1)
                      .orElse(400)),
              FORWARDED.stream())
          .toList();

  private final Settings options;
  private final Settings chosen;
  private final int maxDraws;

  /**
   * Checks the options against each other.
   *
   * @throws InputException if they do not go together
   */
  SampleOptions(Run run, Settings options) {
    this.options = options;
    chosen = withForwarded(run, options);
    int draws = options.integer("draws");
    maxDraws =
        options.has("max_draws")
            ? options.integer("max_draws")
            : options.isGiven("draws") ? draws : EXTENSION * draws;
    if (maxDraws < draws && options.isGiven("draws")) {
      throw new InputException(
          options.location("max_draws"), "max_draws is less than draws, " + draws);
    }
  }

  Assessment.Targets targets() {
    return new Assessment.Targets(options.number("max_rhat"), options.number("min_ess"));
  }

  Plan plan(int dimension) {
    Sampler sampler = chosen.service("sampler", Sampler.class);
    int thin = options.has("thin") ? options.integer("thin") : sampler.thinning(dimension);
    int warmUp = options.integer("warmup");
    if ((long) warmUp * thin > LONGEST) {
      throw new InputException(
          options.location("warmup"),
          "a warm-up may have at most " + LONGEST + " steps, at " + thin + " a draw");
    }
    return new Plan(
        sampler,
        chosen.child("sampler"),
        options.integer("chains"),
        warmUp,
        Math.min(options.integer("draws"), maxDraws),
        maxDraws,
        thin);
  }

  private static Settings withForwarded(Run run, Settings options) {
    Settings sampler = options.child("sampler");
    Map<String, String> keys = new LinkedHashMap<>();
    sampler.keys().forEach(key -> keys.put(key, sampler.yaml(key)));
    FORWARDED.stream()
        .map(Option::name)
        .filter(options::has)
        .forEach(key -> keys.put(key, options.yaml(key)));
    StringJoiner yaml = new StringJoiner(", ", "sampler: {", "}");
    keys.forEach((key, value) -> yaml.add(key + ": " + value));
    return run.parseSettings(yaml.toString(), List.of(SAMPLER));
  }
}
