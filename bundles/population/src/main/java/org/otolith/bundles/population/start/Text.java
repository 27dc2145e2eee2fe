package org.otolith.bundles.population.start;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.Locale;
import java.util.Set;
import org.otolith.api.data.Cell;
import org.otolith.api.input.YamlText;
import org.otolith.api.result.Assumption;

/** The pieces of a starting model file. */
final class Text {
  private static final Set<String> NOT_TEXT =
      Set.of("true", "false", "null", "yes", "no", "on", "off", "y", "n");

  private Text() {}

  /** Returns a line that is marked as a guess. */
  static String guess(String line, String why) {
    return guess(line, why, false);
  }

  /** Returns a line that is marked as a guess, which {@code init} may warn of too. */
  static String guess(String line, String why, boolean warns) {
    return (line.isBlank() ? line : line + "  ") + (warns ? "# CHECK! " : "# CHECK: ") + why;
  }

  /** Returns a guess that can change the answer so much that {@code init} warns of it. */
  static String warning(String line, String why) {
    return guess(line, why, true);
  }

  static String prior(double median, double sd) {
    return "{prior: " + lognormal(median, sd) + "}";
  }

  static String lognormal(double median, double sd) {
    return "{type: lognormal, median: %s, sd: %s}".formatted(rounded(median, 2), rounded(sd, 2));
  }

  static String rounded(double number, int figures) {
    return BigDecimal.valueOf(number)
        .round(new MathContext(figures))
        .stripTrailingZeros()
        .toPlainString();
  }

  /** Returns some years in brief, such as "in 1999 to 2008 and 2013". */
  static String during(Collection<Integer> years) {
    return Assumption.of(Assumption.Kind.FILLED, "", "", "")
        .in(years.stream().map(Cell::ofYear).toList())
        .cellsInWords();
  }

  /** Returns a user's text as YAML that stays on its line, and is not taken for a mark. */
  static String quoted(String text) {
    if (text.matches("[A-Za-z][A-Za-z0-9_-]*")
        && !NOT_TEXT.contains(text.toLowerCase(Locale.ROOT))) {
      return text;
    }
    return YamlText.quoted(text).replace("# CHECK", "\\u0023 CHECK");
  }
}
