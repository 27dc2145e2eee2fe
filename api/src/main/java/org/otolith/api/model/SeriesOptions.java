package org.otolith.api.model;

import org.otolith.api.likelihood.CompositionLikelihood;
import org.otolith.api.likelihood.ErrorCorrelation;
import org.otolith.api.likelihood.ScalarLikelihood;
import org.otolith.api.likelihood.WeightingScheme;
import org.otolith.api.plugin.Option;

/** The keys that every series of observations has. Add a model's own by {@link Option#with}. */
public final class SeriesOptions {
  private static final Option FLEET =
      Option.text("fleet", "The fleet's name in the table, if it is not this fleet's.");
  private static final Option WHERE =
      Option.mapOf(Option.text("where", "Uses only the rows with these values in these columns."));

  private SeriesOptions() {}

  /** Returns the group of keys for catches or an index. */
  public static Option scalar(String name, String help) {
    return Option.group(
        name,
        help,
        Option.service("likelihood", "The observation error.", ScalarLikelihood.class)
            .orElse("lognormal"),
        Option.parameter(
                "sd",
                "The likelihood's spread: the SD of logs, or the CV. By default from the cv column,"
                    + " or estimated where there is none.")
            .optional(),
        Option.text("sd_column", "A column whose filled cells take the place of that spread."),
        Option.text(
            "precision_column",
            "A column of relative weights: the spread is divided by the square root of each."),
        Option.group(
            "sd_factors",
            "Multiplies the spread of some rows.",
            Option.text("column", "The column that names each such row's factor.").required(),
            Option.mapOf(Option.parameter("factors", "The factors, by those names.")).required()),
        Option.parameter(
                "variance_power",
                "Makes the variance sd^2 times the prediction to this power. At 2 the CV is"
                    + " constant.")
            .optional(),
        Option.service(
            "correlation", "Of one year's lognormal errors, among ages.", ErrorCorrelation.class),
        Option.choice(
                "missing",
                "Whether the errors of rows with an empty value are left out, or are integrated out as states. That matters only to the Laplace approximation, where the spread follows the prediction.",
                "ignored",
                "states")
            .orElse("ignored"),
        FLEET,
        WHERE);
  }

  /** Returns the group of keys for age or length compositions. */
  public static Option composition(String name, String help) {
    return Option.group(
        name,
        help,
        Option.service("likelihood", "The sampling error.", CompositionLikelihood.class)
            .orElse("multinomial"),
        Option.service("weighting", "Sets the effective sample sizes.", WeightingScheme.class),
        Option.choice(
            "sample_size",
            "The column of sample sizes; by default ess, or else n.",
            "ess",
            "n",
            "trips"),
        Option.number("added_constant", "Added to each predicted proportion.")
            .between(0, 0.1)
            .orElse(0),
        Option.number("pool_below", "Pools all smaller ages or lengths into this one."),
        Option.number("pool_above", "Pools all larger ages or lengths into this one."),
        Option.flag("plus_group", "Whether the last bin in the data holds all larger fish too.")
            .orElse(true),
        FLEET,
        WHERE);
  }
}
