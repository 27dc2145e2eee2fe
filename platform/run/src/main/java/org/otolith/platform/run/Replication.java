package org.otolith.platform.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.otolith.api.event.Event;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.result.RunResult;
import org.otolith.api.run.Outcome;
import org.otolith.api.run.Packet;
import org.otolith.api.run.Replicates;
import org.otolith.platform.host.Lease;
import org.otolith.platform.run.folder.Workspace;
import org.otolith.platform.run.parallel.Journal;
import org.otolith.platform.run.parallel.Shard;
import org.otolith.platform.run.parallel.Shards;
import org.otolith.platform.run.parallel.SparkLink;
import org.otolith.platform.run.parallel.Workers;

/**
 * Gets an outcome for each replicate of a plan, wherever it is computed, and has them summed up.
 */
final class Replication {
  private static final Shard WHOLE = new Shard(1, 1);
  private static final int MOST_FAILURES_SHOWN = 5;

  private final RunRequest request;
  private final Lease lease;
  private final ActiveRun run;
  private final Workspace workspace;
  private final Workers workers;
  private int done;

  Replication(
      RunRequest request, Lease lease, ActiveRun run, Workspace workspace, Workers workers) {
    this.request = request;
    this.lease = lease;
    this.run = run;
    this.workspace = workspace;
    this.workers = workers;
  }

  RunResult complete(Replicates plan, Sharing sharing) throws IOException {
    if (plan.count() == 0) {
      if (!sharing.equals(Sharing.NONE)) {
        throw new InputException(
            Location.NONE,
            "this run has no replicates to share out; leave out --shard, --merge and --spark");
      }
      return plan.summarise(List.of());
    }
    Shard shard = sharing.shard().orElse(WHOLE);
    String identity = workspace.identity(lease.fingerprint());
    Journal.Heading heading = new Journal.Heading(identity, plan.count(), shard);
    int[] own = IntStream.range(0, plan.count()).filter(shard::holds).toArray();
    // A merge keeps no checkpoint: it is quick, and must show what the shards hold now.
    boolean merging = !sharing.merge().isEmpty();
    Path folder =
        merging
            ? Files.createDirectories(workspace.folder().scratch())
            : workspace.checkpoints(lease.fingerprint());
    try (Journal journal = new Journal(folder.resolve("replicates.journal"), heading)) {
      if (!sharing.equals(Sharing.NONE) || IntStream.of(own).anyMatch(journal::has)) {
        run.idleInput().seesOnlyPart();
      }
      if (merging) {
        Shards.merge(sharing.merge(), heading, journal);
      } else {
        run.replicating(true);
        fill(journal, plan, own, sharing);
        run.replicating(false);
      }
      List<String> failures = failures(journal, own);
      if (sharing.shard().isEmpty()) {
        return plan.summarise(journal).withWarnings(failures);
      }
      journal.copyTo(run.folder().resolve(Shards.FILE), heading);
      return shardResult(shard, own.length, plan.count()).withWarnings(failures);
    }
  }

  private void fill(Journal journal, Replicates plan, int[] own, Sharing sharing)
      throws IOException {
    int[] pending = IntStream.of(own).filter(index -> !journal.has(index)).toArray();
    done = own.length - pending.length;
    run.events().post(new Event.Progress(plan.task(), done, own.length));
    Consumer<Journal.Entry> save =
        entry -> {
          synchronized (this) {
            if (!journal.has(entry.index())) {
              journal.add(entry);
              run.events().post(new Event.Progress(plan.task(), ++done, own.length));
            }
          }
        };
    if (sharing.spark().isPresent() && pending.length > 0) {
      SparkLink spark = new SparkLink(sharing.spark().get());
      Path parcel = Files.createDirectories(workspace.folder().scratch()).resolve("parcel.zip");
      Parcel.pack(parcel, request, plan.count(), lease.files(), workspace.inputFiles());
      spark.compute(parcel, pending, run.checkpoints().resolve("spark.log"), run.events(), save);
    } else {
      workers.forEach(
          pending.length,
          i -> {
            run.events().checkCancelled();
            Journal.Entry entry =
                new Journal.Entry(pending[i], run.attempt(plan::compute, pending[i]));
            // A replicate that was cut short may have taken that for a failure of its own.
            run.events().checkCancelled();
            save.accept(entry);
          });
    }
  }

  private static List<String> failures(Journal journal, int[] own) {
    List<String> shown = new ArrayList<>();
    int count = 0;
    for (int index : own) {
      Outcome<Packet> outcome = journal.get(index);
      if (outcome.value().isEmpty() && ++count <= MOST_FAILURES_SHOWN) {
        shown.add("Replicate " + (index + 1) + " failed: " + outcome.failure());
      }
    }
    if (count > shown.size()) {
      shown.add("In all, " + count + " of " + own.length + " replicates failed.");
    }
    return shown;
  }

  private RunResult shardResult(Shard shard, int held, int count) {
    return RunResult.builder("Shard " + shard.number() + " of " + shard.parts())
        .summary("It holds " + held + " of the " + count + " replicates.")
        .summary("When all are done, give the same command --merge DIR in place of --shard.")
        .value("shard", shard.number())
        .value("shards", shard.parts())
        .build();
  }
}
