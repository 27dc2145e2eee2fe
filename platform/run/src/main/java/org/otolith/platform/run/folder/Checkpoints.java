package org.otolith.platform.run.folder;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.otolith.api.data.StockData;
import org.otolith.platform.host.Folders;
import org.otolith.platform.host.Installation;
import org.otolith.platform.host.Log;
import org.otolith.platform.host.OwnedFolder;

/**
 * The folder in which a long run keeps its finished work. Its name is a hash of all that determines
 * the results: the request but for its threads and destination, the bundles, and the content of
 * every input that the run has been given or has read by the time that it first asks.
 */
public final class Checkpoints implements AutoCloseable {
  private static final String PREFIX = ".otolith-checkpoints-";
  private static final String COMMAND = "command.txt";
  private static final int KEY_LENGTH = 24;
  private static final String INPUT_FILE = "(?i).*\\.(csv|tsv|txt|xlsx|ya?ml|json)";

  private final Set<Path> files = ConcurrentHashMap.newKeySet();
  private final Set<String> facts = ConcurrentHashMap.newKeySet();
  private final String command;
  private @Nullable OwnedFolder owned;
  private @Nullable Path folder;

  /**
   * Starts the key of a request.
   *
   * @param command how the request is named to its user
   * @param request all of it that determines the results
   */
  public Checkpoints(String command, List<?> request) {
    this.command = command;
    facts.add(request.toString());
  }

  /** Counts a file, or the tables and model files in a folder, as input. */
  void dependOn(Path path) {
    files.add(path);
  }

  void dependOn(StockData data) {
    facts.add(data.hashes().toString());
  }

  /** Returns the folder. A run that finds its twin at work there gets one that it does not keep. */
  synchronized Path open(RunFolder run, String bundles) {
    if (folder == null) {
      try {
        Path shared = Files.createDirectories(run.parent().resolve(PREFIX + key(bundles)));
        owned = OwnedFolder.claim(shared).orElse(null);
        folder = Files.createDirectories(owned == null ? run.scratch() : shared.resolve("work"));
        if (owned != null) {
          Files.writeString(shared.resolve(COMMAND), command);
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return folder;
  }

  /** Returns a sentence on each folder beside a run's that an interrupted command has left. */
  static List<String> abandoned(RunFolder run) {
    List<String> sentences = new ArrayList<>();
    try {
      List<OwnedFolder> folders = run.claimAbandoned(PREFIX);
      folders.forEach(OwnedFolder::close);
      for (OwnedFolder left : folders) {
        Path note = left.path().resolve(COMMAND);
        sentences.add(
            left.path()
                + " keeps the work of an unfinished "
                + (Files.exists(note) ? "'" + Files.readString(note) + "'" : "command")
                + ". Give that again, with the same files and flags, to carry on; or delete the"
                + " folder.");
      }
    } catch (IOException e) {
      Log.debug("could not look for abandoned checkpoints", e);
    }
    return sentences;
  }

  /** Deletes the folder, once the results are in place. */
  synchronized void discard() {
    if (owned != null) {
      owned.delete();
    }
  }

  @Override
  public synchronized void close() {
    if (owned != null) {
      owned.close();
    }
  }

  /** Returns those of some paths that are files, and the tables and model files in the others. */
  static List<Path> filesOf(Collection<Path> paths) throws IOException {
    Pattern input = Pattern.compile(INPUT_FILE);
    List<Path> found = new ArrayList<>();
    for (Path path : paths) {
      for (Path file : Files.isDirectory(path) ? Folders.list(path) : List.of(path)) {
        if (Files.isRegularFile(file)
            && (file.equals(path) || input.matcher(file.toString()).matches())) {
          found.add(file);
        }
      }
    }
    return found;
  }

  /** Returns the hash, which does not change with the folder that the input is in. */
  String key(String bundles) throws IOException {
    Set<String> parts = new TreeSet<>(facts);
    parts.add(Installation.version() + bundles);
    for (Path file : filesOf(files)) {
      parts.add(file.getFileName() + "=" + MoreFiles.asByteSource(file).hash(Hashing.sha256()));
    }
    Hasher hasher = Hashing.sha256().newHasher();
    parts.forEach(part -> hasher.putString(part, StandardCharsets.UTF_8).putByte((byte) 0));
    return hasher.hash().toString().substring(0, KEY_LENGTH);
  }
}
