package org.otolith.bundles.diagnostics;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import org.otolith.api.model.Quantity;
import org.otolith.api.result.SeriesId;

/** Numbers and names as they stand in a sentence. */
final class Words {
  private Words() {}

  static String decimals(double number, int places) {
    return String.format(Locale.ROOT, "%." + places + "f", number).replaceFirst("^-(?=[0.]+$)", "");
  }

  static String percent(double share) {
    return decimals(100 * share, 0) + "%";
  }

  /** Returns a number to three significant digits. */
  static String brief(double number) {
    if (!Double.isFinite(number)) {
      return Double.toString(number);
    }
    BigDecimal rounded = BigDecimal.valueOf(number).round(new MathContext(3)).stripTrailingZeros();
    return Math.abs(number) < 1e9 ? rounded.toPlainString() : rounded.toString();
  }

  /** Joins phrases with commas, and the last with "and". */
  static String list(List<String> phrases) {
    int last = phrases.size() - 1;
    String head = String.join(", ", phrases.subList(0, last));
    return (last == 0 ? "" : head + (last > 1 ? ", and " : " and ")) + phrases.get(last);
  }

  /** Returns a quantity's label for the middle of a sentence. */
  static String of(Quantity quantity) {
    String label = quantity.label();
    boolean plain = label.length() > 1 && Character.isLowerCase(label.charAt(1));
    return plain ? Character.toLowerCase(label.charAt(0)) + label.substring(1) : label;
  }

  /** Returns a series' name, such as {@code trap age compositions}. */
  static String of(SeriesId series) {
    String kind = series.table().replace("_comp", " compositions");
    return series.fleet().equals(kind) ? "the " + kind : series.fleet() + " " + kind;
  }
}
