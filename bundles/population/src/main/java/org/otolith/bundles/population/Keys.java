package org.otolith.bundles.population;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.otolith.api.model.SeriesOptions;
import org.otolith.api.plugin.Option;
import org.otolith.api.population.Fishing;
import org.otolith.api.population.InitialAbundance;
import org.otolith.api.population.NaturalMortality;
import org.otolith.api.population.Recruitment;
import org.otolith.api.population.Selectivity;
import org.otolith.bundles.population.fleets.Retention;
import org.otolith.bundles.population.growth.Traits;
import org.otolith.bundles.population.movement.Migration;
import org.otolith.bundles.population.observations.FishInView;
import org.otolith.bundles.population.recruits.Stocking;
import org.otolith.bundles.population.recruits.SurvivalError;
import org.otolith.bundles.population.stock.Biology;
import org.otolith.bundles.population.stock.EstimatedBiology;
import org.otolith.bundles.population.stock.Frame;
import org.otolith.bundles.population.stock.Seasons;

/** The keys that the age-structured and size-structured models have in common. */
final class Keys {
  private Keys() {}

  static Option[] population(String firstYear, Option... own) {
    Stream<Option> common =
        Stream.of(
            Option.choice(
                "sexes",
                "By default separate if any observations tell females from males.",
                "combined",
                "separate"),
            Option.number("female_share", "The share of recruits that are female.")
                .between(0.001, 0.999)
                .orElse(0.5),
            Option.service(
                    "natural_mortality",
                    "Deaths from causes other than fishing.",
                    NaturalMortality.class)
                .orElse("data"),
            Option.text(
                "added_mortality",
                "A column of the biology table with a known further mortality rate; by default"
                    + " added_m, if it is there."),
            Biology.ZERO_WEIGHTS,
            Option.service(
                    "initial_abundance",
                    "The fish alive when the model starts.",
                    InitialAbundance.class)
                .orElse(firstYear),
            Option.service("recruitment", "The fish that enter each year.", Recruitment.class)
                .orElse("mean"),
            SurvivalError.OPTION,
            Option.group(
                    "spawning",
                    "How the spawning stock is measured. Of two sexes, only females count.",
                    Option.any(
                        "timing",
                        "The share of the year's mortality before spawning, or 'data' for the"
                            + " columns f_before_spawning and m_before_spawning. By default"
                            + " those, if they are there, and otherwise 0."),
                    Option.choice(
                        "output",
                        "Maturity times weight, or the fecundity column; by default that, if it is"
                            + " there.",
                        "biomass",
                        "fecundity"))
                .orElse("{}"),
            Option.choice(
                    "exploitation_of",
                    "What yield is divided by, for the exploitation rate.",
                    "biomass",
                    "mature-biomass")
                .orElse("biomass"));
    Stream<Option> further =
        Stream.of(
            EstimatedBiology.OPTION,
            Seasons.OPTION,
            Frame.AREAS,
            Migration.OPTION,
            Stocking.OPTION,
            FishInView.OPTION);
    return Stream.of(common, Stream.of(own), Traits.OPTIONS.stream(), further)
        .flatMap(options -> options)
        .toArray(Option[]::new);
  }

  /**
   * Returns the keys of an age-structured population with that of its stocks, who each take some.
   */
  static Option[] withStocks(Option... population) {
    Set<String> own =
        Set.of(
            "natural_mortality",
            "added_mortality",
            "initial_abundance",
            "recruitment",
            "survival_error",
            "spawning",
            "movement");
    Option stocks =
        Option.group(
                "stocks",
                "Several stocks that the fleets cannot tell apart, under their names in biology.csv.",
                Option.text("home", "The area in which it recruits and spawns."))
            .with(
                Stream.of(population)
                    .filter(key -> own.contains(key.name()))
                    .toArray(Option[]::new));
    return Stream.concat(Stream.of(population), Stream.of(Option.mapOf(stocks)))
        .toArray(Option[]::new);
  }

  /** Returns a fleet's keys; an age-structured model has a few more. */
  static List<Option> fleet(boolean byAge) {
    Option unit =
        Option.choice("unit", "Whether the values are numbers or weights.", "numbers", "weight")
            .required();
    Option part =
        Option.choice(
                "part",
                "Which of the fish that are caught it observes.",
                "retained",
                "discarded",
                "all")
            .orElse("retained");
    Option catches =
        SeriesOptions.scalar("catch", "The fleet's catches.")
            .with(
                unit,
                part,
                Option.parameter(
                        "scale", "Multiplies the predicted catch, for other units or misreporting.")
                    .optional(),
                Option.listOf(
                    Option.text(
                        "sum_of",
                        "Earlier fleets, whose catches it observes together. Without an sd or a cv of its own it has their errors.")));
    Option index =
        SeriesOptions.scalar("index", "The fleet's index of abundance.")
            .with(
                unit,
                part,
                Option.choice(
                        "of",
                        "Whether it measures the fish that the fleet selects, the year's recruits,"
                            + " or the spawning stock.",
                        "fish",
                        "recruits",
                        "spawners")
                    .orElse("fish"),
                Option.parameter(
                    "catchability",
                    "The index per selected fish or weight; 1 for an absolute index."),
                Option.parameter(
                        "power",
                        "The index is catchability times the fish to this power; by default 1.")
                    .optional(),
                Option.choice(
                    "relative_to",
                    "Where a fishery's intensity differs by bin, the selectivity of its index is F"
                        + " over the highest F, as by default, or over the sum of F.",
                    "highest",
                    "sum"));
    Option plusGroup =
        Option.flag(
            "plus_group", "Whether the oldest age of values by age holds all older fish too.");
    List<Option> keys =
        new ArrayList<>(
            List.of(
                Option.service("fishing", "How hard it fishes. A survey has none.", Fishing.class),
                Option.text(
                    "fishing_of",
                    "An earlier fleet, whose intensity it shares, as discards do that of their"
                        + " fishery."),
                Option.text(
                    "catch_of",
                    "An earlier fleet, whose catch its series observe: the discards, say, or one"
                        + " season's."),
                Option.listOf(
                    Option.text(
                        "seasons", "The seasons in which it fishes or samples; by default all.")),
                Option.listOf(
                    Option.text(
                        "areas", "The areas in which it fishes or samples; by default all.")),
                Option.listOf(
                    Option.integer(
                        "years",
                        "The first and last year of free fishing; by default those of its"
                            + " catches.")),
                Option.listOf(
                    Option.number(
                        byAge ? "ages" : "lengths", "The first and last bin that it can take.")),
                Option.service(
                    "selectivity", "Which fish it takes; by default all alike.", Selectivity.class),
                Option.mapOf(
                    Option.service(
                        "selectivity_from",
                        "The curves that replace its selectivity, each under its first year.",
                        Selectivity.class)),
                Option.text("selectivity_of", "Another fleet, whose selectivity it shares."),
                Option.number(
                        "selectivity_reference",
                        "The age or length at which selectivity is scaled to 1.")
                    .positive(),
                Option.choice(
                        "selectivity_scaling",
                        "Whether selectivity is divided by its largest value.",
                        "none",
                        "maximum")
                    .orElse("none"),
                Option.number("above_length", "It takes or counts only fish above this length.")
                    .positive(),
                Option.text(
                    "vulnerable", "A column of the biology table that multiplies its selectivity."),
                Option.text(
                    "weight_column",
                    "The biology table's weights for its catch and index; by default catch_weight"
                        + " for a fishery, or weight."),
                Option.any(
                    "timing",
                    "The fraction of the year gone when it samples, or 'mean' for mean numbers over"
                        + " the year. By default 0 for a survey and mean for a fishery."),
                Option.flag(
                    "after_movement",
                    "Whether it samples the fish where the movement of that season will take them."),
                byAge ? catches.with(plusGroup.orElse(true)) : catches,
                byAge ? index.with(plusGroup) : index,
                SeriesOptions.composition("length_comp", "The fleet's length compositions.")
                    .with(part)));
    keys.addAll(Retention.OPTIONS);
    if (byAge) {
      keys.add(
          Option.choice(
                  "selectivity_by", "What the selectivity curve is a function of.", "age", "length")
              .orElse("age"));
      keys.add(
          Option.choice(
                  "retention_by", "What the retention curve is a function of.", "age", "length")
              .orElse("age"));
      keys.add(
          SeriesOptions.composition("age_comp", "The fleet's age compositions.")
              .with(
                  part,
                  Option.flag("ageing_error", "Whether the model's ageing error applies to them.")
                      .orElse(true)));
    }
    return List.copyOf(keys);
  }
}
