package org.otolith.api.input;

import java.util.Locale;

/** Text as a value in a YAML file. */
public final class YamlText {
  /** Line and paragraph separators, which YAML takes for line breaks, and two non-characters. */
  private static final String UNPRINTABLE = "\u2028\u2029\ufffe\uffff";

  private YamlText() {}

  /** Returns any text in double quotes, on one line, so that it reads back the same. */
  public static String quoted(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Character.isISOControl(c) || UNPRINTABLE.indexOf(c) >= 0) {
        quoted.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
      } else {
        quoted.append(c == '"' || c == '\\' ? "\\" : "").append(c);
      }
    }
    return quoted.append('"').toString();
  }
}
