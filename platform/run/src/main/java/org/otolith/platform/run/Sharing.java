package org.otolith.platform.run;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.run.ReplicatedAnalysis;

/**
 * How the replicates of a {@link ReplicatedAnalysis} are shared out. It never changes the results,
 * and so is no part of a {@link RunRequest}.
 *
 * @param shard the part that this run does, leaving the summary to a merge
 * @param merge folders of shards, from which every outcome is taken
 * @param spark the URL of the Spark master that does the work
 */
public record Sharing(Optional<Shard> shard, List<Path> merge, Optional<String> spark) {
  /** All the work, on this machine's threads. */
  public static final Sharing NONE = new Sharing(Optional.empty(), List.of(), Optional.empty());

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

    boolean holds(int index) {
      return index % parts == number - 1;
    }

    String name() {
      return "shard-" + number + "-of-" + parts;
    }
  }

  public Sharing {
    merge = List.copyOf(merge);
    if (!merge.isEmpty() && (shard.isPresent() || spark.isPresent())) {
      throw new InputException(
          new Location("--merge", 0), "computes nothing, so it takes neither --shard nor --spark");
    }
  }

  /**
   * Returns a request that, if it is for a shard, writes inside a folder of its own. Its working
   * files then lie apart from other shards' too, since locks may not reach across a cluster.
   */
  public RunRequest place(RunRequest request) {
    Path all = request.out() == null ? Path.of(request.folder() + "-shards") : request.folder();
    return shard
        .map(part -> request.withOut(all.resolve(part.name()).resolve("finished")))
        .orElse(request);
  }
}
