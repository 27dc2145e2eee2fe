package org.otolith.bundles.advice;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import org.otolith.api.data.Years;

/** Numbers and years as they appear in sentences. */
final class Words {
  private Words() {}

  /** Returns three significant digits. */
  static String number(double value) {
    if (!Double.isFinite(value)) {
      return "none";
    }
    BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(3));
    if (Math.abs(value) >= 1e12) {
      return String.format(Locale.ROOT, "%.2e", value);
    }
    return Math.abs(value) >= 1000
        ? String.format(Locale.ROOT, "%,.0f", rounded)
        : rounded.stripTrailingZeros().toPlainString();
  }

  static String amount(double value, String unit) {
    return (number(value) + " " + unit).strip();
  }

  static String percent(double share) {
    return String.format(Locale.ROOT, "%.0f%%", 100 * share);
  }

  static String years(Years years) {
    return years.count() == 1
        ? Integer.toString(years.last())
        : years.first() + " to " + years.last();
  }
}
