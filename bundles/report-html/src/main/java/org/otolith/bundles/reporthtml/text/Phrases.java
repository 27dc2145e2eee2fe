package org.otolith.bundles.reporthtml.text;

import org.otolith.api.report.Numbers;

/** Numbers with the words or letters that shorten them. */
public final class Phrases {
  private Phrases() {}

  /** Returns three significant digits as they would be spoken, such as {@code 5.21 million}. */
  public static String spoken(double number) {
    double size = Math.abs(number);
    if (size >= 999.5e6 && size < 1e13) {
      return Numbers.significant(number / 1e9, 3) + " billion";
    }
    return size >= 999.5e3 && size < 1e9
        ? Numbers.significant(number / 1e6, 3) + " million"
        : Numbers.significant(number, 3);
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
  public static String compact(double number, int digits) {
    double size = Math.abs(number);
    if (size >= 1e4 && size < 1e12) {
      double unit = size >= 1e9 ? 1e9 : size >= 1e6 ? 1e6 : 1e3;
      String suffix = size >= 1e9 ? "bn" : size >= 1e6 ? "M" : "k";
      return Numbers.brief(number / unit, digits) + suffix;
    }
    return Numbers.brief(number, digits);
  }

  /** Returns a count with its noun, such as {@code 1 check} or {@code 2 checks}. */
  public static String count(int count, String noun) {
    return Numbers.fixed(count, 0) + " " + noun + (count == 1 ? "" : "s");
  }
}
