package org.otolith.platform.cli;

import java.io.PrintWriter;

/**
 * Where a command prints: its summary to {@code out}, and progress and problems to {@code err}.
 *
 * @param interactive whether {@code err} is a terminal, on which a line can be redrawn
 */
public record Terminal(PrintWriter out, PrintWriter err, boolean interactive) {
  void say(String text) {
    out.println(plain(text));
  }

  void warn(Object text) {
    err.println("warning: " + plain(text.toString()));
  }

  void error(Object text) {
    err.println("error: " + plain(text.toString()));
  }

  /** Returns text without the control characters by which a file could command the terminal. */
  static String plain(String text) {
    StringBuilder plain = new StringBuilder(text);
    for (int i = 0; i < plain.length(); i++) {
      char each = plain.charAt(i);
      if (Character.isISOControl(each) && each != '\n' && each != '\t') {
        plain.setCharAt(i, '?');
      }
    }
    return plain.toString();
  }
}
