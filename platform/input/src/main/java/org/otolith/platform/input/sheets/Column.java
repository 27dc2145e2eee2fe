package org.otolith.platform.input.sheets;

import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * One column of a grid, with its cells from top to bottom.
 *
 * @param known whether the table's layout names it
 * @param percent whether its heading says that it holds percentages
 */
public record Column(String name, boolean known, boolean percent, List<Object> cells) {
  private static final Set<String> MISSING =
      Set.of("", "na", "n/a", "n.a.", "#n/a", "nan", "null", "none", ".", "-", "\u2013", "\u2014");

  public static boolean isMissing(Object cell) {
    return cell instanceof String text
        && text.length() <= 4
        && MISSING.contains(text.toLowerCase(Locale.ROOT));
  }

  public boolean isBin() {
    return name.equals("age") || name.equals("read_age") || name.equals("length");
  }
}
