package org.otolith.platform.run.folder;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.platform.host.Folders;
import org.otolith.platform.host.Log;
import org.otolith.platform.host.OwnedFolder;

/**
 * A run's folder. It is filled in a hidden folder beside its destination and then renamed, so it
 * appears whole or not at all. An earlier result is moved aside only at that moment, and if the
 * process dies between the two renames the next run there moves it back.
 */
public final class RunFolder implements AutoCloseable {
  private static final String PREFIX = ".otolith-staging-";
  private static final String EARLIER = "earlier-";

  /** Each attempt fails only because another run has just published in the same place. */
  private static final int ATTEMPTS = 100;

  private final Location named;
  private final Path destination;
  private final Output output;
  private final OwnedFolder staging;
  private boolean closed;

  /**
   * Starts a folder, and clears what dead runs left beside it.
   *
   * @throws InputException if the destination cannot be written, or is not ours to replace
   */
  RunFolder(Path out, Output output, List<Path> inputs) {
    this.named = new Location(out.toString(), 0);
    this.output = output;
    try {
      destination = real(out);
      checkDestination(inputs);
      staging = OwnedFolder.create(Files.createDirectories(destination.getParent()), PREFIX);
      Files.createDirectory(contents());
      staging.claimAbandoned(PREFIX).forEach(RunFolder::settle);
    } catch (IOException e) {
      throw new InputException(
          named,
          "results cannot be written here: " + FileErrors.cause(e) + "; give --out another folder");
    }
  }

  /** Returns the folder to write into. */
  public Path contents() {
    return staging.path().resolve("contents");
  }

  /** Returns a place for files that go with the run, however it ends. */
  public Path scratch() {
    return staging.path().resolve("scratch");
  }

  /** Takes this user's folders beside the destination, with a prefix, whose owners have died. */
  List<OwnedFolder> claimAbandoned(String prefix) throws IOException {
    return staging.claimAbandoned(prefix);
  }

  /** Returns the folder that holds the destination. */
  Path parent() {
    return Folders.parent(staging.path());
  }

  /**
   * Puts the contents in place of any earlier result. Files that the user added to that are kept.
   */
  synchronized void publish() throws IOException {
    if (closed) {
      throw new CancellationException("the run was stopped");
    }
    FolderRecord.write(contents(), output);
    for (int attempt = 1; ; attempt++) {
      try {
        if (Files.exists(destination)) {
          checkReplaceable();
          Path aside = Files.createDirectory(staging.path().resolve(EARLIER + attempt));
          Files.move(destination, aside.resolve(destination.getFileName()), ATOMIC_MOVE);
        }
        Files.move(contents(), destination, ATOMIC_MOVE);
        return;
      } catch (IOException e) {
        if (attempt == ATTEMPTS) {
          throw e;
        }
      }
    }
  }

  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      settle(staging);
    }
  }

  private void checkDestination(List<Path> inputs) throws IOException {
    if (Path.of("").toRealPath().startsWith(destination)) {
      throw refusal("it holds the working directory, and a run's folder is replaced as a whole");
    }
    for (Path input : inputs) {
      // A pipe exists, but has no real path.
      boolean stored = Files.isRegularFile(input) || Files.isDirectory(input);
      if (stored && input.toRealPath().startsWith(destination)) {
        throw refusal("it holds this run's input " + input);
      }
    }
    try {
      checkReplaceable();
    } catch (NoSuchFileException e) {
      // Another run is replacing it; it is checked again before it is touched.
    }
  }

  private void checkReplaceable() throws IOException {
    if (Files.isRegularFile(destination)) {
      throw refusal("it is a file, not a folder");
    }
    Optional<FolderRecord> record = FolderRecord.read(destination);
    if (record.isEmpty()) {
      List<Path> entries = Folders.list(destination);
      if (!entries.isEmpty() && !entries.contains(destination.resolve(FolderRecord.NAME))) {
        throw refusal("it holds files that are not an earlier result of Otolith's");
      }
    } else if (!record.get().isKnown()) {
      throw refusal(
          "its " + FolderRecord.NAME + " is damaged, or a later release of Otolith wrote it");
    } else if (!record.get().isOf(output)) {
      throw refusal(output == Output.DATA ? "it holds results" : "it holds a stock's data");
    } else if (output == Output.DATA) {
      Optional<Path> edited = record.get().edited();
      if (edited.isPresent()) {
        throw refusal("its " + edited.get().getFileName() + " was edited after it was written");
      }
    }
  }

  private InputException refusal(String reason) {
    return new InputException(named, "not replaced: " + reason + "; give --out another folder");
  }

  /** Deletes a staging folder, after saving whatever of an earlier result is still wanted. */
  private static void settle(OwnedFolder staging) {
    // Another run may publish between seeing that the destination is free and moving back into it.
    for (int attempt = 1; ; attempt++) {
      try {
        restoreAll(staging.path());
        staging.delete();
        return;
      } catch (IOException e) {
        if (attempt == ATTEMPTS) {
          Log.debug("left " + staging.path() + " for the next run to clear", e);
          staging.close();
          return;
        }
      }
    }
  }

  private static void restoreAll(Path staging) throws IOException {
    for (Path aside : Folders.list(staging)) {
      if (aside.getFileName().toString().startsWith(EARLIER)) {
        for (Path earlier : Folders.list(aside)) {
          restore(earlier, staging.resolveSibling(earlier.getFileName()));
        }
        // What remains must never be taken for a result to put back, even half deleted.
        Files.move(aside, aside.resolveSibling("spent-" + aside.getFileName()));
      }
    }
  }

  private static void restore(Path earlier, Path destination) throws IOException {
    if (!Files.exists(destination)) {
      Files.move(earlier, destination, ATOMIC_MOVE);
      return;
    }
    Optional<FolderRecord> record = FolderRecord.read(earlier);
    for (Path file : record.isPresent() ? record.get().added() : Folders.files(earlier)) {
      Path kept = destination.resolve(earlier.relativize(file));
      while (Files.exists(kept, LinkOption.NOFOLLOW_LINKS)) {
        kept = kept.resolveSibling("kept-" + kept.getFileName());
      }
      Files.createDirectories(kept.getParent());
      Files.move(file, kept);
    }
  }

  /** Returns a path with its links resolved, as far as it exists. */
  private static Path real(Path path) throws IOException {
    Path absolute = path.toAbsolutePath();
    try {
      return absolute.toRealPath();
    } catch (NoSuchFileException e) {
      return real(Folders.parent(absolute)).resolve(absolute.getFileName()).normalize();
    }
  }
}
