package org.otolith.platform.cli;

import static org.otolith.platform.cli.Grammar.offer;
import static org.otolith.platform.cli.Grammar.repeated;
import static org.otolith.platform.cli.Grammar.valued;

import java.io.File;
import java.util.List;
import java.util.Optional;
import org.otolith.api.run.Analysis;
import org.otolith.api.run.ReplicatedAnalysis;
import org.otolith.platform.run.Sharing;
import org.otolith.platform.run.parallel.Shard;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** The flags that share out the replicates of a command that has them. */
final class SharingFlags {
  private static final String SHARD = "--shard";
  private static final String MERGE = "--merge";
  private static final String SPARK = "--spark";

  private SharingFlags() {}

  static void declare(Analysis analysis, CommandSpec spec) {
    if (analysis instanceof ReplicatedAnalysis) {
      String shard = "Does only part I of N of the replicates, into a folder inside --out.";
      String merge = "Takes the replicates from the shards in a folder, and writes the results.";
      String spark = "Does the replicates on Spark, as in spark://host:7077.";
      offer(spec, valued(SHARD, "I/N", String.class, shard));
      offer(spec, repeated(MERGE, "DIR", File.class, merge));
      offer(spec, valued(SPARK, "MASTER", String.class, spark));
    }
  }

  static Sharing read(Analysis analysis, ParseResult arguments) {
    if (!(analysis instanceof ReplicatedAnalysis)) {
      return Sharing.NONE;
    }
    return new Sharing(
        Optional.ofNullable(arguments.<String>matchedOptionValue(SHARD, null)).map(Shard::parse),
        arguments.matchedOptionValue(MERGE, List.<File>of()).stream().map(File::toPath).toList(),
        Optional.ofNullable(arguments.matchedOptionValue(SPARK, null)));
  }
}
