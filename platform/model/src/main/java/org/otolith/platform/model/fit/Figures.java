package org.otolith.platform.model.fit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;

/** Numbers and lists as they stand in a sentence. */
final class Figures {
  private static final int LISTED = 6;

  private Figures() {}

  /** Returns a number to three significant digits. */
  static String brief(double number) {
    return to(3, number);
  }

  /** Returns a number to some significant digits, with an exponent if it is very large or small. */
  static String to(int digits, double number) {
    if (!Double.isFinite(number)) {
      return Double.toString(number);
    }
    BigDecimal rounded =
        BigDecimal.valueOf(number).round(new MathContext(digits)).stripTrailingZeros();
    return Math.abs(number) < 1e7 && Math.abs(number) >= 1e-6
        ? rounded.toPlainString()
        : rounded.toString().toLowerCase(Locale.ROOT);
  }

  /** Returns the first few names, and how many more there are. */
  static String list(List<String> names) {
    String first = String.join(", ", names.subList(0, Math.min(LISTED, names.size())));
    return names.size() > LISTED ? first + " and " + (names.size() - LISTED) + " more" : first;
  }
}
