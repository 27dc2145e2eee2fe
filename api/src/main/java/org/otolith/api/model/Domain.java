package org.otolith.api.model;

import java.util.ArrayList;
import java.util.List;
import org.otolith.api.data.Cell;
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

  /** Returns the domain of one value for each year. */
  public static Domain of(Years years) {
    return new Domain(years.stream().boxed().toList(), List.of(), List.of());
  }

  /** Returns every combination, by sex, then year, then bin. */
  public List<Cell> cells() {
    List<Cell> cells = new ArrayList<>();
    for (int s = 0; s < Math.max(1, sexes.size()); s++) {
      for (int y = 0; y < Math.max(1, years.size()); y++) {
        for (int b = 0; b < Math.max(1, bins.size()); b++) {
          cells.add(
              new Cell(
                  null,
                  sexes.isEmpty() ? null : sexes.get(s),
                  years.isEmpty() ? null : years.get(y),
                  bins.isEmpty() ? null : bins.get(b)));
        }
      }
    }
    return cells;
  }
}
