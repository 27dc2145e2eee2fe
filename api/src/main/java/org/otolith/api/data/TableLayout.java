package org.otolith.api.data;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The columns that a kind of table has.
 *
 * @param keys the columns that tell rows apart; {@code fleet} and {@code sex} are text
 * @param values the measured columns, of which a table needs one
 * @param details further numeric columns
 * @param required the keys that every row must have
 * @param texts the keys and further columns that are text even where they look like numbers
 * @param signed whether the values may be negative
 * @param allYears whether a model sees a service's table in all its years, as it does biology,
 *     rather than only in those that it is fitted to, as it does observations
 */
public record TableLayout(
    String name,
    List<String> keys,
    List<String> values,
    List<String> details,
    List<String> required,
    List<String> texts,
    boolean signed,
    boolean allYears) {
  /** Catches, in numbers or weight. */
  public static final TableLayout CATCH = of("catch", "year fleet [sex] [age]", "catch", "cv");

  /** Fishing effort. */
  public static final TableLayout EFFORT = of("effort", "year fleet", "effort", "");

  /** Indices of abundance. */
  public static final TableLayout INDEX = of("index", "year fleet [sex] [age]", "value", "cv");

  /** Age compositions. */
  public static final TableLayout AGE_COMP = composition("age");

  /** Length compositions, by the lower edge of each class. */
  public static final TableLayout LENGTH_COMP = composition("length");

  /** Weights, maturity and the like, by age. */
  public static final TableLayout BIOLOGY =
      biology("biology", "age", " length added_m f_before_spawning m_before_spawning");

  /** The same by length. */
  public static final TableLayout BIOLOGY_BY_LENGTH =
      biology("biology_by_length", "length", " added_m");

  /** One row per fish, so rows may repeat. */
  public static final TableLayout GROWTH_INCREMENTS =
      of("growth_increments", "", "increment", "length");

  /** The lengths of fish a year before they recruit. */
  public static final TableLayout PRERECRUIT_SIZES =
      of("prerecruit_sizes", "length", "proportion", "");

  /** The share of the fish of each true age that are read as each age. */
  public static final TableLayout AGEING_ERROR =
      of("ageing_error", "age read_age", "proportion", "");

  /** The tables of a stock's folder. */
  public static final List<TableLayout> STOCK =
      List.of(
          CATCH,
          EFFORT,
          INDEX,
          AGE_COMP,
          LENGTH_COMP,
          BIOLOGY,
          BIOLOGY_BY_LENGTH,
          GROWTH_INCREMENTS,
          PRERECRUIT_SIZES,
          AGEING_ERROR);

  /** The tables of observations, whose years are the model's. */
  public static final List<TableLayout> OBSERVATIONS = List.of(CATCH, INDEX, AGE_COMP, LENGTH_COMP);

  public TableLayout {
    keys = List.copyOf(keys);
    values = List.copyOf(values);
    details = List.copyOf(details);
    required = List.copyOf(required);
    texts = List.copyOf(texts);
  }

  /** Makes a layout of numbers, whose values are not negative. */
  public TableLayout(
      String name,
      List<String> keys,
      List<String> values,
      List<String> details,
      List<String> required) {
    this(name, keys, values, details, required, List.of(), false, false);
  }

  /** Returns a layout from column names parted by spaces, with optional keys in brackets. */
  public static TableLayout of(String name, String keys, String values, String details) {
    return new TableLayout(
        name,
        words(keys.replace("[", "").replace("]", "")),
        words(values),
        words(details),
        words(keys).stream().filter(key -> !key.startsWith("[")).toList());
  }

  /** Returns this layout with some of its keys, or some further columns, as its {@link #texts}. */
  public TableLayout withTexts(String... columns) {
    return new TableLayout(
        name, keys, values, details, required, List.of(columns), signed, allYears);
  }

  /** Returns this layout with values of either sign. */
  public TableLayout withNegatives() {
    return new TableLayout(name, keys, values, details, required, texts, true, allYears);
  }

  /** Returns this layout as that of conditions, such as a covariate, which no peel shortens. */
  public TableLayout inAllYears() {
    return new TableLayout(name, keys, values, details, required, texts, signed, true);
  }

  /** Returns the first of the value columns that a row fills. */
  public Optional<String> valueColumn(Row row) {
    for (String column : values) {
      if (row.has(column)) {
        return Optional.of(column);
      }
    }
    return Optional.empty();
  }

  private static TableLayout composition(String bin) {
    return of(bin + "_comp", "year fleet [sex] " + bin, "proportion count", "n trips ess");
  }

  private static TableLayout biology(String name, String bin, String more) {
    String details = "catch_weight spawning_weight maturity fecundity m" + more;
    return of(name, "[year] [sex] " + bin, "weight", details);
  }

  private static List<String> words(String text) {
    return text.isEmpty() ? List.of() : List.of(text.split(" "));
  }

  // Written out because a record's own versions are slow to link, and every run needs these.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TableLayout that
        && Objects.equals(name, that.name)
        && Objects.equals(keys, that.keys)
        && Objects.equals(values, that.values)
        && Objects.equals(details, that.details)
        && Objects.equals(required, that.required)
        && Objects.equals(texts, that.texts)
        && signed == that.signed
        && allYears == that.allYears;
  }

  @Override
  public int hashCode() {
    return Objects.hash(name, keys, values, details, required);
  }
}
