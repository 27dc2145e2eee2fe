package org.otolith.api.report;

/**
 * Rounds numbers for reading, the same in every locale. A report has thousands, and the JDK's
 * formatters would take longer to warm up than the rest of it takes to write.
 */
public final class Numbers {
  /** Stands for a number that is not known. */
  public static final String UNKNOWN = "–";

  private Numbers() {}

  /** Returns a number with so many decimals, and commas between its thousands. */
  public static String fixed(double number, int decimals) {
    if (!Double.isFinite(number)) {
      return notFinite(number);
    }
    double scaled = Math.abs(number) * Math.pow(10, decimals);
    if (scaled >= 1e18) {
      return scientific(number, 4);
    }
    long rounded = Math.round(scaled);
    StringBuilder text = new StringBuilder().append(rounded);
    while (text.length() <= decimals) {
      text.insert(0, '0');
    }
    int point = text.length() - decimals;
    if (decimals > 0) {
      text.insert(point, '.');
    }
    for (int comma = point - 3; comma > 0; comma -= 3) {
      text.insert(comma, ',');
    }
    return (number < 0 && rounded != 0 ? text.insert(0, '-') : text).toString();
  }

  /** Returns a number to so many significant digits, with an exponent if it is tiny or huge. */
  public static String significant(double number, int digits) {
    if (number == 0 || !Double.isFinite(number)) {
      return fixed(number, 0);
    }
    int exponent = exponent(number, digits);
    if (exponent < -4 || exponent > 11) {
      return scientific(number, digits);
    }
    int decimals = digits - 1 - exponent;
    if (decimals >= 0) {
      return fixed(number, decimals);
    }
    double unit = Math.pow(10, -decimals);
    return fixed(Math.round(number / unit) * unit, 0);
  }

  /** Returns a number to three significant digits, as it stands in a sentence. */
  public static String brief(double number) {
    return brief(number, 3);
  }

  /** Returns up to so many significant digits, without trailing zeros. */
  public static String brief(double number, int digits) {
    boolean small = number != 0 && Math.abs(number) < 1e-3;
    return trimmed(small ? scientific(number, digits) : significant(number, digits));
  }

  /** Returns a fraction as a whole percentage. */
  public static String percent(double fraction) {
    return percent(fraction, 0);
  }

  /** Returns a fraction as a percentage with so many decimals. */
  public static String percent(double fraction, int decimals) {
    return fixed(100 * fraction, decimals) + (Double.isFinite(fraction) ? "%" : "");
  }

  private static String scientific(double number, int digits) {
    int exponent = exponent(number, digits);
    return fixed(shifted(number, -exponent), Math.max(0, digits - 1)) + "e" + exponent;
  }

  /** Returns the power of ten of the first digit, once the number has been rounded. */
  private static int exponent(double number, int digits) {
    int exponent = (int) Math.floor(Math.log10(Math.abs(number)));
    long leading = Math.round(shifted(Math.abs(number), digits - 1 - exponent));
    return leading >= Math.pow(10, digits) ? exponent + 1 : exponent;
  }

  /** Multiplies by a power of ten in two steps, since the power itself may overflow. */
  private static double shifted(double number, int places) {
    int half = places / 2;
    return number * Math.pow(10, half) * Math.pow(10, places - half);
  }

  private static String trimmed(String number) {
    if (number.indexOf('.') < 0) {
      return number;
    }
    int exponent = number.indexOf('e') < 0 ? number.length() : number.indexOf('e');
    int end = exponent;
    while (number.charAt(end - 1) == '0') {
      end--;
    }
    end -= number.charAt(end - 1) == '.' ? 1 : 0;
    return number.substring(0, end) + number.substring(exponent);
  }

  private static String notFinite(double number) {
    return Double.isNaN(number) ? UNKNOWN : number > 0 ? "∞" : "-∞";
  }
}
