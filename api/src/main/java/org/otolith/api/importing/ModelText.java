package org.otolith.api.importing;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otolith.api.data.Table;

/** The text of a commented model file, as an {@link Importer} writes it. */
public final class ModelText {
  private static final int COMMENT_COLUMN = 40;
  private static final int LONGEST_TEXT = 200;
  private static final int LONGEST_NAME = 60;

  private final StringBuilder text = new StringBuilder();

  /** Adds a line, nested to some depth. */
  public ModelText line(int depth, String line) {
    text.append("  ".repeat(depth)).append(line).append('\n');
    return this;
  }

  /** Adds a line with a comment, unless that is empty. The comment may be a user's text. */
  public ModelText line(int depth, String line, String comment) {
    String gap = " ".repeat(Math.max(2, COMMENT_COLUMN - 2 * depth - line.length()));
    return line(depth, comment.isEmpty() ? line : line + gap + "# " + printable(comment));
  }

  /** Adds the key of {@code population} that keeps weights of 0 as they are, if there are any. */
  public ModelText keepingZeroWeights(Table biology) {
    boolean any =
        Stream.of("weight", "catch_weight", "spawning_weight")
            .anyMatch(
                column -> biology.rows().stream().anyMatch(row -> row.number(column, 1) == 0));
    return any
        ? line(1, "zero_weights: zero", "as in the original; or missing, to fill them")
        : this;
  }

  /**
   * Adds the key {@code management}, with the recruitment that forecasts assume.
   *
   * @param ownProcess whether the model's process has a level and a spread that can go on
   */
  public ModelText management(boolean ownProcess) {
    line(0, "").line(0, "management:", "what project, advice and mse assume");
    return ownProcess
        ? line(1, "recruitment: fitted", "the model's own process; or {type: resample, last: 10}")
        : line(
            1,
            "recruitment: {type: resample, last: 10}",
            "the model's own process would spread too far");
  }

  @Override
  public String toString() {
    return text.toString();
  }

  /**
   * Returns a mapping on one line, from pairs of key and value. A null value leaves its key out.
   */
  public static String mapping(@Nullable Object... keysAndValues) {
    StringJoiner entries = new StringJoiner(", ", "{", "}");
    for (int i = 0; i < keysAndValues.length; i += 2) {
      Object value = keysAndValues[i + 1];
      if (value != null) {
        entries.add(
            keysAndValues[i] + ": " + (value instanceof Double real ? number(real) : value));
      }
    }
    return entries.toString();
  }

  /** Returns a number to seven significant digits. */
  public static String number(double value) {
    if (!Double.isFinite(value)) {
      return ".nan";
    }
    BigDecimal rounded = new BigDecimal(value, MathContext.DECIMAL32).stripTrailingZeros();
    return Math.abs(rounded.scale()) > 12 ? rounded.toString() : rounded.toPlainString();
  }

  /** Returns a user's text as a YAML string. */
  public static String quoted(String text) {
    return "'" + printable(text).replace("'", "''") + "'";
  }

  /** Returns a user's text on one line of modest length. */
  public static String printable(String text) {
    return text.substring(0, Math.min(text.length(), LONGEST_TEXT))
        .replaceAll("[\\p{C}\\p{Z}]+", " ");
  }

  /**
   * Returns a fleet's title as a name that needs no quoting in tables, model files or {@code
   * --set}.
   *
   * @param fallback for a title without letters
   * @param taken the names in use, which the new one joins; it differs from them in more than case
   */
  public static String fleetName(String title, String fallback, Collection<String> taken) {
    String plain =
        title
            .substring(0, Math.min(title.length(), LONGEST_NAME))
            .replaceAll("[^\\p{L}\\p{N}-]+", "_")
            .replaceAll("^[-_]+|[-_]+$", "");
    boolean readsAsMissing = plain.matches("(?i)|na|nan|null");
    String stem = readsAsMissing ? fallback : plain;
    String name = stem;
    for (int copy = 2; taken.stream().anyMatch(name::equalsIgnoreCase); copy++) {
      name = stem + "_" + copy;
    }
    taken.add(name);
    return name;
  }
}
