package org.otolith.platform.server.worker;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.platform.input.settings.PathGuard;
import org.otolith.platform.server.Refusal;
import org.otolith.platform.server.store.Disk;
import org.otolith.platform.server.store.StoreFolder;

/**
 * The one rule on what a submitted run may read: its own files, and the finished runs that it names
 * as {@code run:ID}. A worker's working folder holds just those, and nothing there is a symbolic
 * link, so a path is admitted if it is relative and does not climb out.
 */
public final class Confinement implements PathGuard.Rule {
  private static final Pattern RUN = Pattern.compile("run:([0-9]{1,18})(?:/(.*))?");

  private final Path runs;

  /** Takes the store's folder of runs. */
  Confinement(Path runs) {
    this.runs = runs;
  }

  /** Returns the id of the run that a path names, if it names one. */
  public static OptionalLong runIn(String written) {
    Matcher run = RUN.matcher(written);
    return run.matches() ? OptionalLong.of(Long.parseLong(run.group(1))) : OptionalLong.empty();
  }

  /** Returns a path as written relative to a folder, or throws an {@link InputException}. */
  public static Path inside(Path folder, String written, Location place) {
    try {
      return inside(written, folder.resolve(written.replace('\\', '/')), place);
    } catch (InvalidPathException e) {
      throw new InputException(place, Refusal.quote(written) + " is not a usable path");
    }
  }

  private static Path inside(String written, Path resolved, Location place) {
    Path plain = resolved.normalize();
    if (plain.getRoot() != null || plain.startsWith("..")) {
      throw new InputException(
          place,
          Refusal.quote(written)
              + " is outside the submitted files; a run on a server can read only those, and"
              + " finished runs named as run:ID");
    }
    return plain.toString().isEmpty() ? Path.of(".") : plain;
  }

  @Override
  public synchronized Path admit(String written, Path resolved, Location place) {
    Matcher run = RUN.matcher(written);
    if (!run.matches()) {
      return inside(written, resolved, place);
    }
    Path results = StoreFolder.results(runs, Long.parseLong(run.group(1)));
    Path copy = Path.of("run-" + run.group(1));
    if (!Files.isDirectory(results) && !Files.isDirectory(copy)) {
      throw new InputException(place, "there is no finished run " + run.group(1) + " with results");
    }
    try {
      // Links of its own keep the run going if the other is deleted meanwhile.
      Disk.linkTree(results, copy);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return run.group(2) == null ? copy : inside(copy, run.group(2), place);
  }

  /** Admits a path that a request gives. */
  String admit(String written, String field) {
    Location place = new Location(field, 0);
    boolean run = runIn(written).isPresent();
    return admit(written, run ? Path.of("") : inside(Path.of(""), written, place), place)
        .toString();
  }
}
