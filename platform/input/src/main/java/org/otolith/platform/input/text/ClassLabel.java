package org.otolith.platform.input.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The ways in which people write a class of ages or lengths, in a cell or a heading. */
public final class ClassLabel {
  /** Completes a message about a label that is none of these. */
  public static final String FORMS =
      "write a class as 6, 6-7 or 8+, and keep a spreadsheet from making it a date";

  private static final String NUMBER = "([0-9][0-9.,]*+)";
  private static final Pattern RANGE =
      Pattern.compile("(?i)" + NUMBER + " *+(?:[-\u2010-\u2014\u2212]|to) *+" + NUMBER);
  private static final Pattern FROM = Pattern.compile("(?:>=|\u2265) *+" + NUMBER);
  private static final Pattern PLUS =
      Pattern.compile("(?i)" + NUMBER + "[ _]*+(?:\\+|plus|(?:and|or) (?:over|older|above|more))");

  private ClassLabel() {}

  /** Returns a range as {@code 6-7}, a plus group as {@code 8+}, and other text as it is. */
  public static String plain(String text) {
    Matcher range = RANGE.matcher(text);
    if (range.matches()) {
      return range.group(1) + "-" + range.group(2);
    }
    Matcher from = FROM.matcher(text);
    Matcher plus = from.matches() ? from : PLUS.matcher(text);
    return plus.matches() ? plus.group(1) + "+" : text;
  }
}
