package org.otolith.platform.model.fit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/** Numbers and lists as they stand in a sentence. */
final class Figures {
  private static final int LISTED = 6;

  private Figures() {}

  /** Returns a number to three significant digits. */
  static String brief(double number) {
    if (!Double.isFinite(number)) {
      return Double.toString(number);
    }
    BigDecimal rounded = BigDecimal.valueOf(number).round(new MathContext(3)).stripTrailingZeros();
    return Math.abs(number) < 1e9 ? rounded.toPlainString() : rounded.toString();
  }

  /** Returns the first few names, and how many more there are. */
  static String list(List<String> names) {
    String first = String.join(", ", names.subList(0, Math.min(LISTED, names.size())));
    return names.size() > LISTED ? first + " and " + (names.size() - LISTED) + " more" : first;
  }
}
