package org.otolith.platform.run.parallel;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;

/** Part {@code number} of {@code parts}, counted from 1: every so many replicates. */
public record Shard(int number, int parts) {
  /** Reads {@code I/N}, or throws an {@link InputException}. */
  public static Shard parse(String text) {
    Matcher given = Pattern.compile("(\\d{1,6})/(\\d{1,6})").matcher(text.strip());
    if (given.matches()) {
      Shard shard = new Shard(Integer.parseInt(given.group(1)), Integer.parseInt(given.group(2)));
      if (shard.number >= 1 && shard.number <= shard.parts) {
        return shard;
      }
    }
    throw new InputException(
        new Location("--shard", 0),
        "must be I/N with I from 1 to N, as in 3/20, not '" + text + "'");
  }

  public boolean holds(int index) {
    return index % parts == number - 1;
  }

  public String name() {
    return "shard-" + number + "-of-" + parts;
  }
}
