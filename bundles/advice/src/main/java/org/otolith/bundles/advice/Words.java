package org.otolith.bundles.advice;

import org.otolith.api.data.Years;
import org.otolith.api.report.Numbers;

/** Numbers and years as they appear in sentences. */
final class Words {
  private Words() {}

  /** Returns three significant digits, or "none" for a level that does not exist. */
  static String number(double value) {
    return Double.isFinite(value) ? Numbers.brief(value) : "none";
  }

  static String amount(double value, String unit) {
    return (number(value) + " " + unit).strip();
  }

  static String years(Years years) {
    return years.count() == 1
        ? Integer.toString(years.last())
        : years.first() + " to " + years.last();
  }
}
