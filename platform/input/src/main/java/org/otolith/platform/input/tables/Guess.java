package org.otolith.platform.input.tables;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.otolith.api.input.Location;
import org.otolith.api.input.Problem;
import org.otolith.api.input.TextFile;
import org.otolith.platform.input.text.Limits;

/**
 * A line of a starting model that is marked {@code # CHECK:}, or {@code # CHECK!} if it is weighty.
 *
 * @param weighty whether it can change the answer enough to be warned of
 */
public record Guess(Location location, String why, boolean weighty) {
  private static final Pattern MARK = Pattern.compile("(?:^|\\s)# CHECK([:!]) (.*)");

  /** Returns the guesses in the text of a model file. */
  public static List<Guess> in(String text, Path file) {
    List<Guess> guesses = new ArrayList<>();
    List<String> lines = text.lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      Matcher mark = MARK.matcher(lines.get(i));
      if (mark.find()) {
        Location place = new Location(file.toString(), i + 1);
        guesses.add(new Guess(place, mark.group(2), mark.group(1).equals("!")));
      }
    }
    return guesses;
  }

  /** Returns a note of each weighty guess that still has its mark in a model file. */
  public static List<Problem> unsettled(Path file) {
    return in(TextFile.read(file, Limits.DOCUMENT_MEGABYTES).text(), file).stream()
        .filter(Guess::weighty)
        .map(each -> each.location.problem(each.why + ". Once this is settled, remove its CHECK!"))
        .toList();
  }

  /** Returns a line without its mark and reason. */
  public static String unmarked(String line) {
    return MARK.matcher(line).replaceFirst("").strip();
  }
}
