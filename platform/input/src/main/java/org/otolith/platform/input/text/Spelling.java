package org.otolith.platform.input.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Finds what a mistyped name was meant to be, and quotes users' text in messages. */
public final class Spelling {
  private static final int LONGEST = 60;

  private Spelling() {}

  /** Returns the valid name that takes the fewest edits to reach. */
  public static Optional<String> nearest(String name, Collection<String> valid) {
    return valid.stream().min(Comparator.comparingInt(other -> distance(name, other)));
  }

  /** Returns the nearest valid name, if a slip of the fingers could explain the difference. */
  public static Optional<String> close(String name, Collection<String> valid) {
    return nearest(name, valid).filter(other -> distance(name, other) <= (other.length() + 1) / 3);
  }

  /** Returns a question that proposes a close name, or nothing. */
  public static String suggestion(String name, Collection<String> valid) {
    return close(name, valid).map(other -> " (did you mean '" + other + "'?)").orElse("");
  }

  /** Returns text in quotes, short and without characters that would command a terminal. */
  public static String quote(String text) {
    String shown = text.length() > LONGEST ? text.substring(0, LONGEST) + "..." : text;
    return "'" + shown.replaceAll("\\p{Cc}", "?") + "'";
  }

  /** Returns a name in lower case with its words joined by underscores. */
  public static String plain(String name) {
    String plain = name.strip().toLowerCase(Locale.ROOT).replace('\n', ' ');
    while (plain.contains("  ")) {
      plain = plain.replace("  ", " ");
    }
    return plain.replace(' ', '_').replace('-', '_');
  }

  /** Counts insertions, deletions, substitutions and swaps of neighbours, whatever the case. */
  private static int distance(String first, String second) {
    String a = plain(first.substring(0, Math.min(first.length(), LONGEST)));
    String b = plain(second.substring(0, Math.min(second.length(), LONGEST)));
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int best = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        best = Math.min(best, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          best = Math.min(best, edits[i - 2][j - 2] + 1);
        }
        edits[i][j] = best;
      }
    }
    return edits[a.length()][b.length()];
  }
}
