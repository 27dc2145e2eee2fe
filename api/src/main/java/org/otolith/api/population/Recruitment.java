package org.otolith.api.population;

import java.util.Optional;
import java.util.stream.Stream;
import org.osgi.annotation.versioning.ConsumerType;
import org.otolith.api.math.Real;
import org.otolith.api.model.Domain;
import org.otolith.api.model.Parameters;
import org.otolith.api.model.StateProcess;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Plugin;
import org.otolith.api.plugin.Settings;

/**
 * What recruitment is expected. The model adds the process error: ln R = ln median + d, where d is
 * {@link Relation#persistence()} times last year's d plus a normal deviate.
 */
@ConsumerType
public interface Recruitment extends Plugin {
  /** Returns the relation, declaring its parameters. */
  Relation create(Parameters parameters, Settings settings, Basis basis);

  /** Returns a service's own options and those that the model reads, which each must offer. */
  static Option[] options(Option... own) {
    Option spawners =
        Option.group(
            "spawners",
            "How the spawners that give recruits differ from the reported spawning biomass.",
            Option.number("multiplier", "Turns spawning output into eggs.").positive().orElse(1),
            Option.number("timing", "The share of the year's mortality before spawning.")
                .between(0, 1));
    Stream<Option> common =
        Stream.of(
            Option.parameter(
                "sd", "The SD of each year's new deviation in log recruitment, which may vary."),
            Option.flag("sum_to_zero", "Whether those deviations sum to zero."),
            Option.integer("lag", "Years from spawning to recruitment; by default the first age.")
                .between(0, 50),
            spawners,
            Option.flag(
                "first_free", "Whether the first year's recruits are estimated without a density."),
            Option.parameter(
                    "first_recruits",
                    "The first year's recruits, as a parameter that is outside the process.")
                .optional(),
            Option.flag(
                    "bias_adjustment",
                    "Whether the curve is the mean of recruitment, so that the log's mean is lower by half its variance.")
                .optional(),
            Option.choice(
                    "earlier_spawners",
                    "Whether the spawners before the model are unknown, which leaves their recruits"
                        + " free, or are those of its first year.",
                    "unknown",
                    "first-year")
                .orElse("unknown"),
            StateProcess.OPTION);
    return Stream.concat(Stream.of(own), common).toArray(Option[]::new);
  }

  /**
   * What a relation may build on.
   *
   * @param spawnersPerRecruit without fishing, on the first year's biology
   * @param roughRecruits with {@code roughSpawners}, the stock's likely size, for starting values
   * @param years over which the curve's parameters may differ
   */
  record Basis(Real spawnersPerRecruit, double roughRecruits, double roughSpawners, Domain years) {
    /** Makes a basis on which nothing may differ by year. */
    public Basis(Real spawnersPerRecruit, double roughRecruits, double roughSpawners) {
      this(spawnersPerRecruit, roughRecruits, roughSpawners, Domain.NONE);
    }
  }

  /** Recruits, of both sexes, as a function of spawners. */
  @ConsumerType
  interface Relation {
    /** Returns the log of median recruitment; of the long run to come, if it differs by year. */
    Real logMedian(Real spawners);

    /** Returns the same in the year that the recruits enter, which may be before the model's. */
    default Real logMedian(Real spawners, int year) {
      return logMedian(spawners);
    }

    /** Returns the log of median recruitment without fishing; a random walk has none. */
    Optional<Real> logUnfished();

    /** Returns false if the median is the same for any stock. */
    default boolean usesSpawners() {
      return true;
    }

    /** Returns the share of a deviation that lasts to the next year: 1 for a random walk. */
    default Real persistence() {
      return Real.ZERO;
    }
  }
}
