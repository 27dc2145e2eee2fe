package org.otolith.bundles.reporthtml.text;

/** Keeps text from being read as HTML or XML. */
public final class Markup {
  private static final char REPLACEMENT = 0xFFFD;

  private Markup() {}

  /** Returns text that is safe in an element or a quoted attribute, and valid in XML. */
  public static String escape(String text) {
    StringBuilder safe = null;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      String entity =
          switch (c) {
            case '&' -> "&amp;";
            case '<' -> "&lt;";
            case '>' -> "&gt;";
            case '"' -> "&quot;";
            case '\'' -> "&#39;";
            case '\n', '\r', '\t' -> null;
            default -> c < ' ' || c > REPLACEMENT ? String.valueOf(REPLACEMENT) : null;
          };
      if (entity != null) {
        safe = (safe == null ? new StringBuilder().append(text, 0, i) : safe).append(entity);
      } else if (safe != null) {
        safe.append(c);
      }
    }
    return safe == null ? text : safe.toString();
  }
}
