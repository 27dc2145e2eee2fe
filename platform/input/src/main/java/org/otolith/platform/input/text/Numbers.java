package org.otolith.platform.input.text;

import java.math.BigDecimal;

/** Numbers as people write them. Each method returns NaN for text that is no such number. */
public final class Numbers {
  private static final int LONGEST = 400;
  private static final String SPACERS = " '\u2019\u202f\u2009";

  private Numbers() {}

  /** Reads digits with an optional sign, decimal point and exponent, and nothing else. */
  public static double plain(String text) {
    if (text.isEmpty() || text.length() > LONGEST) {
      return Double.NaN;
    }
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (!isDigit(c) && c != '.' && c != '-' && c != '+' && (i == 0 || (c != 'e' && c != 'E'))) {
        return Double.NaN;
      }
    }
    try {
      // Adding zero turns -0 into 0.
      return Double.parseDouble(text) + 0.0;
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  /** Reads a number with a decimal mark, perhaps with thousands set apart or a per cent sign. */
  public static double read(String written, char decimalMark) {
    if (written.length() > LONGEST) {
      return Double.NaN;
    }
    int whole = digitsEnd(written, 0);
    if (whole == written.length()
        || (decimalMark == '.'
            && written.charAt(whole) == '.'
            && digitsEnd(written, whole + 1) == written.length())) {
      return plain(written); // Most cells are this simple.
    }
    if (written.endsWith("%")) {
      String digits = written.substring(0, written.length() - 1).replace('\u202f', ' ').strip();
      return digits.endsWith("%") ? Double.NaN : hundredth(read(digits, decimalMark));
    }
    String text = written.replace('\u2212', '-');
    char separator = decimalMark == '.' ? ',' : '.';
    int start = text.startsWith("-") || text.startsWith("+") ? 1 : 0;
    int end = digitsEnd(text, start);
    StringBuilder digits = new StringBuilder(text.substring(0, end));
    if (end > start && end - start <= 3 && text.charAt(start) != '0') {
      while (end < text.length()
          && (text.charAt(end) == separator || SPACERS.indexOf(text.charAt(end)) >= 0)
          && digitsEnd(text, end + 1) == end + 4) {
        digits.append(text, end + 1, end + 4);
        end += 4;
      }
    }
    String rest = text.substring(end);
    boolean grouped = digits.length() < end;
    if (rest.indexOf(separator) >= 0 || (grouped && (rest.contains("e") || rest.contains("E")))) {
      return Double.NaN;
    }
    return plain(digits.append(rest.replace(decimalMark, '.')).toString());
  }

  /** Divides by 100 in decimal, so that 27.62% is exactly what 0.2762 is. */
  public static double hundredth(double percent) {
    return Double.isFinite(percent)
        ? BigDecimal.valueOf(percent).movePointLeft(2).doubleValue()
        : Double.NaN;
  }

  private static int digitsEnd(String text, int start) {
    int end = start;
    while (end < text.length() && isDigit(text.charAt(end))) {
      end++;
    }
    return end;
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
