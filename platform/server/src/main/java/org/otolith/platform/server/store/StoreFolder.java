package org.otolith.platform.server.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.platform.host.Folders;
import org.otolith.platform.host.Log;
import org.otolith.platform.host.OwnedFolder;
import org.otolith.platform.run.folder.FileErrors;

/** The layout of a store, which one server at a time may use. */
public final class StoreFolder implements Closeable {
  private static final String RESULTS = "results";

  private final Path root;
  private final OwnedFolder lock;
  private final Path scratch;

  private StoreFolder(Path root, OwnedFolder lock) throws IOException {
    this.root = root;
    this.lock = lock;
    for (Path folder : List.of(runs(), plugins(), deleted())) {
      Files.createDirectories(folder);
    }
    Path work = root.resolve("work");
    try {
      Folders.delete(work);
    } catch (IOException e) {
      Log.debug("a worker of the last server may still be ending", e);
    }
    scratch = Files.createTempDirectory(Files.createDirectories(work), "");
  }

  /** Makes or takes a store, and clears the last server's scratch files. */
  public static StoreFolder open(Path folder) throws IOException {
    Location place = new Location(folder.toString(), 0);
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(Folders.parent(folder));
        Files.createDirectory(folder, Disk.ownerOnly(folder, "rwx------"));
      }
      Path root = folder.toRealPath();
      boolean known = Files.exists(root.resolve("owner.lock"));
      if (!known && (Files.exists(root.resolve("work")) || Files.exists(root.resolve("deleted")))) {
        throw new InputException(
            place, "this is not a store, and has folders that one would clear");
      }
      OwnedFolder lock =
          OwnedFolder.claim(root)
              .orElseThrow(() -> new InputException(place, "another server is using this store"));
      return new StoreFolder(root, lock);
    } catch (IOException e) {
      throw new InputException(place, "a store cannot be kept here: " + FileErrors.cause(e));
    }
  }

  /** Returns the results of a run, given the folder of all runs. */
  public static Path results(Path runs, long id) {
    return runs.resolve(Long.toString(id)).resolve(RESULTS);
  }

  public Path results(long id) {
    return results(runs(), id);
  }

  public Path root() {
    return root;
  }

  public Path runs() {
    return root.resolve("runs");
  }

  public Path run(long id) {
    return runs().resolve(Long.toString(id));
  }

  public Path input(long id) {
    return run(id).resolve("input");
  }

  public Path events(long id) {
    return run(id).resolve("events.jsonl");
  }

  public Path plugins() {
    return root.resolve("plugins");
  }

  public Path token() {
    return root.resolve("token");
  }

  /** Returns a folder that lasts as long as this server. */
  public Path scratch() {
    return scratch;
  }

  Path database() {
    return root.resolve("otolith.db");
  }

  /** Returns where a run's folder stands while the run is being deleted. */
  Path deleted() {
    return root.resolve("deleted");
  }

  @Override
  public void close() {
    lock.close();
  }
}
