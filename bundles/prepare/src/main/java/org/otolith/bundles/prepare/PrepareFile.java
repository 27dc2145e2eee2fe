package org.otolith.bundles.prepare;

import java.util.List;
import org.otolith.api.plugin.Option;

/** The keys of the file that {@code otolith prepare} reads. */
final class PrepareFile {
  private PrepareFile() {}

  static List<Option> options() {
    return List.of(
        Option.text("name", "The title of the report.").orElse("Prepared data"),
        Option.integer("year", "The year of tables that have no such column.")
            .between(0, 9999)
            .orElse(1),
        Option.text("fleet", "The fleet of tables that have no such column.").orElse("fishery"),
        fish(),
        catches(),
        growth(),
        acoustics());
  }

  private static Option fish() {
    return Option.group(
        "fish",
        "Compositions, weight at length and size at age, from sampled fish.",
        Option.path("file", "A table with a row for each fish.").required(),
        Option.number("bin_width", "The width of the length classes.").positive().required(),
        Option.listOf(
            Option.number(
                    "lengths",
                    "The lower edges of the first length class and of the last, a plus group.")
                .atLeast(0)),
        Option.listOf(
            Option.integer("ages", "The first age and the last, a plus group.").between(0, 200)),
        Option.flag("by_sex", "Whether each sex has its own keys, curves and rows."),
        Option.flag("by_year", "Whether size at age is given for each year, instead of pooled."),
        Option.choice(
                "key_gaps",
                "For a length class with no aged fish: use the nearest class's ages, or omit it.",
                "nearest",
                "omit")
            .orElse("nearest"),
        Option.number("weight_scale", "Multiplies the weights, as 0.001 does from g to kg.")
            .positive()
            .orElse(1),
        Option.number(
                "outlier_limit",
                "Weights more than this many residual SDs from the curve are treated as missing.")
            .atLeast(2),
        Option.group(
            "above",
            "The share of each age that is above a length.",
            Option.number("length", "The length.").positive().required(),
            Option.flag("as_maturity", "Whether to write the share as the column maturity.")));
  }

  private static Option catches() {
    return Option.group(
        "yield",
        "Catches from reported yields, split by sex if the fish are.",
        Option.path("file", "A table of yield by year and fleet.").required(),
        Option.choice("unit", "The unit of the catch to write.", "weight", "numbers")
            .orElse("weight"),
        Option.number("reporting_rate", "The share of the yield that is reported, if no column is.")
            .positive()
            .orElse(1));
  }

  private static Option growth() {
    return Option.group(
        "growth",
        "Growth increments, back-calculated from the radii of otoliths or scales.",
        Option.path("file", "A table with a row for each annulus of each fish.").required(),
        Option.choice(
                "method",
                "How length follows radius.",
                "scale-proportional",
                "body-proportional",
                "fraser-lee",
                "dahl-lea")
            .orElse("scale-proportional"),
        Option.choice(
                "increments",
                "Each fish's last full year, which avoids Lee's phenomenon, or all its years.",
                "last",
                "all")
            .orElse("last"),
        Option.listOf(Option.integer("years", "Uses only the fish caught in these years.")));
  }

  private static Option acoustics() {
    return Option.group(
        "acoustics",
        "An index of abundance from acoustic densities, apportioned by the nearest sample.",
        Option.path("densities", "A table of fish density along the transects.").required(),
        Option.path("samples", "A table of the fish caught at each station.").required(),
        Option.text("species", "The species to estimate, as the samples name it.").required(),
        Option.number("area", "The stock's area, in the unit of the densities.")
            .positive()
            .required(),
        Option.number("above", "Counts only the sampled fish above this length.").positive(),
        Option.text("fleet", "The name of the index.").orElse("acoustic"));
  }
}
