package org.otolith.api.model;

import java.util.List;
import org.otolith.api.data.Years;

/**
 * What a parameter may differ over. An empty list means that it may not differ that way.
 *
 * @param years ascending; they may have gaps
 * @param bins ascending ages or lengths
 */
public record Domain(List<Integer> years, List<String> sexes, List<Double> bins) {
  /** One way to differ. */
  public enum Axis {
    YEAR,
    SEX,
    BIN
  }

  /** The domain of a single value. */
  public static final Domain NONE = new Domain(List.of(), List.of(), List.of());

  public Domain {
    years = List.copyOf(years);
    sexes = List.copyOf(sexes);
    bins = List.copyOf(bins);
  }

  public static Domain of(Years years) {
    return new Domain(years.stream().boxed().toList(), List.of(), List.of());
  }
}
