package org.otolith.platform.run;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.run.ReplicatedAnalysis;
import org.otolith.platform.run.parallel.Shard;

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
