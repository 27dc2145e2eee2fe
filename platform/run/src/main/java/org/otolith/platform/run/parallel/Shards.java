package org.otolith.platform.run.parallel;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.input.Problem;
import org.otolith.platform.host.Folders;

/** Brings together what the shards of one command have saved. */
public final class Shards {
  /** The journal in a shard's folder. */
  public static final String FILE = "replicates.shard";

  private static final int MOST_LISTED = 50;

  private Shards() {}

  /**
   * Fills a journal from the shards at any depth of some folders.
   *
   * @throws InputException unless all are of this work, and together hold the whole of it
   */
  public static void merge(List<Path> folders, Journal.Heading work, Journal journal)
      throws IOException {
    List<Problem> problems = new ArrayList<>();
    SortedSet<Integer> divisions = new TreeSet<>();
    for (Path folder : folders) {
      List<Path> files = filesIn(folder);
      if (files.isEmpty()) {
        problems.add(at(folder).problem("there is no finished shard here"));
      }
      for (Path file : files) {
        Optional<Journal.Heading> heading = Journal.headingOf(file);
        if (heading.isEmpty()) {
          problems.add(at(file).problem("it is damaged, or not a shard that this version reads"));
        } else if (!heading.get().identity().equals(work.identity())
            || heading.get().count() != work.count()) {
          problems.add(
              at(file)
                  .problem(
                      "it is a shard of other work: its files, flags, seed or bundles were not"
                          + " those of this command"));
        } else {
          divisions.add(heading.get().shard().parts());
          journal.addAll(file);
        }
      }
    }
    InputException.throwIfAny(problems);
    int[] lacking = IntStream.range(0, work.count()).filter(i -> !journal.has(i)).toArray();
    if (lacking.length > 0) {
      int parts = divisions.last();
      String shards =
          IntStream.of(lacking)
              .map(index -> index % parts + 1)
              .distinct()
              .sorted()
              .limit(MOST_LISTED)
              .mapToObj(number -> number + "/" + parts)
              .collect(Collectors.joining(", "));
      throw new InputException(
          new Location("--merge", 0),
          "%s of the %s replicates are missing or damaged; run these shards again: %s"
              .formatted(lacking.length, work.count(), shards));
    }
  }

  private static List<Path> filesIn(Path folder) throws IOException {
    List<Path> files = new ArrayList<>();
    for (Path entry : Files.isDirectory(folder) ? Folders.list(folder) : List.<Path>of()) {
      if (entry.endsWith(FILE)) {
        files.add(entry);
      } else if (!entry.getFileName().toString().startsWith(".")
          && Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
        files.addAll(filesIn(entry));
      }
    }
    return files;
  }

  private static Location at(Path path) {
    return new Location(path.toString(), 0);
  }
}
