package org.otolith.api.model;

import java.util.List;
import org.otolith.api.plugin.Option;

/**
 * The keys of any parameter in a model file. A bare number stands for {@code value}, {@code
 * estimate} for no keys at all, and {@code data} for {@code from_data}.
 */
public final class ParameterOptions {
  /** Every key, in the order of the manual. */
  public static final List<Option> ALL =
      List.of(
          Option.number("value", "Fixes the parameter at this value."),
          Option.number("start", "Where the search starts; by default chosen from the data."),
          Option.number("lower", "The lowest value allowed."),
          Option.number("upper", "The highest value allowed."),
          Option.service("prior", "A prior density.", Prior.class),
          Option.text("shared", "A name: all parameters that give it are one parameter."),
          Option.number("times", "Multiplies a shared parameter, or values from the data."),
          Option.flag("from_data", "Takes the values from the data's column.").optional(),
          Option.integer("phase", "Held at its start until this phase of the search.")
              .between(1, 9),
          Option.flag("by_sex", "One value for each sex.").optional(),
          Option.flag("by_bin", "One value for each age or length.").optional(),
          Option.listOf(
              Option.number(
                  "groups", "The first age or length of each group that shares a value.")),
          Option.mapOf(
              Option.parameter(
                  "for", "Other settings for one sex, or one group by its first bin.")),
          Option.service("varies", "How the parameter changes over years.", TimeVariation.class));

  private ParameterOptions() {}
}
