package org.otolith.bundles.reporthtml.text;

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

  /** Returns three significant digits as they would be spoken, such as {@code 5.21 million}. */
  public static String spoken(double number) {
    double size = Math.abs(number);
    if (size >= 999.5e6 && size < 1e13) {
      return significant(number / 1e9, 3) + " billion";
    }
    return size >= 999.5e3 && size < 1e9
        ? significant(number / 1e6, 3) + " million"
        : significant(number, 3);
  }

  /** Returns two numbers as they would be spoken, such as {@code 1.10 to 1.73 million}. */
  public static String spokenRange(double from, double to) {
    String start = spoken(from);
    String end = spoken(to);
    int word = start.indexOf(' ');
    boolean shared = word > 0 && end.endsWith(start.substring(word));
    return (shared ? start.substring(0, word) : start) + " to " + end;
  }

  /** Returns up to so many significant digits in few characters, such as {@code 2.5M}. */
  public static String brief(double number, int digits) {
    double size = Math.abs(number);
    if (size >= 1e4 && size < 1e12) {
      double unit = size >= 1e9 ? 1e9 : size >= 1e6 ? 1e6 : 1e3;
      String suffix = size >= 1e9 ? "bn" : size >= 1e6 ? "M" : "k";
      return trimmed(significant(number / unit, digits)) + suffix;
    }
    return trimmed(
        size > 0 && size < 1e-3 ? scientific(number, digits) : significant(number, digits));
  }

  public static String percent(double fraction, int decimals) {
    return fixed(100 * fraction, decimals) + (Double.isFinite(fraction) ? "%" : "");
  }

  /** Returns a count with its noun, such as {@code 1 check} or {@code 2 checks}. */
  public static String count(int count, String noun) {
    return fixed(count, 0) + " " + noun + (count == 1 ? "" : "s");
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
