package org.otolith.platform.server.store;

import com.google.common.primitives.Longs;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.otolith.platform.host.Folders;
import org.otolith.platform.server.Json;

/**
 * The runs. Files reach the disk before the row that speaks of them, so whenever the server dies, a
 * run that is in the index has its input, and one that is finished has its results.
 */
public final class RunStore implements Closeable {
  /** Some runs, newest first, and the number that match on all pages. */
  public record Page(List<RunRecord> runs, long total, boolean more) {}

  private static final String MATCHING =
      " FROM runs WHERE (?1 IS NULL OR state = ?1) AND (?2 IS NULL OR command = ?2)";

  private final StoreFolder folder;
  private final Database database;
  private long lastId;

  private RunStore(StoreFolder folder, Database database) {
    this.folder = folder;
    this.database = database;
  }

  /** Opens the index, and completes or undoes whatever the last server left half done. */
  public static RunStore open(StoreFolder folder) throws IOException {
    RunStore store = new RunStore(folder, new Database(folder.database(), Migrations.CURRENT));
    store.recover();
    return store;
  }

  public StoreFolder folder() {
    return folder;
  }

  /** Adds a run, by moving a folder of input, which must be on the disk already, into place. */
  public synchronized RunRecord add(
      Submission request, Path input, String fingerprint, @Nullable String key) throws IOException {
    RunRecord run = RunRecord.accepted(++lastId, request, fingerprint);
    Path home = Files.createDirectory(folder.run(run.id()));
    try {
      Files.move(input, folder.input(run.id()), StandardCopyOption.ATOMIC_MOVE);
      Disk.syncFolder(home);
      Disk.syncFolder(folder.runs());
      database.write(
          "INSERT INTO runs (id, state, command, idempotency_key, record) VALUES (?, ?, ?, ?, ?)",
          run.id(),
          run.state().word(),
          request.command(),
          key,
          Json.text(run));
      return run;
    } catch (IOException e) {
      Folders.delete(home);
      throw e;
    }
  }

  public void save(RunRecord run) throws IOException {
    database.write(
        "UPDATE runs SET state = ?, record = ? WHERE id = ?",
        run.state().word(),
        Json.text(run),
        run.id());
  }

  public Optional<RunRecord> find(long id) throws IOException {
    return select(" FROM runs WHERE id = ?", id).stream().findFirst();
  }

  public Optional<RunRecord> withKey(String key) throws IOException {
    return select(" FROM runs WHERE idempotency_key = ?", key).stream().findFirst();
  }

  /** Returns the runs that have not ended, oldest first. */
  public List<RunRecord> unfinished() throws IOException {
    return select(" FROM runs WHERE state IN ('queued', 'running') ORDER BY id");
  }

  public Page page(@Nullable String state, @Nullable String command, long before, int limit)
      throws IOException {
    List<RunRecord> runs =
        select(
            MATCHING + " AND id < ?3 ORDER BY id DESC LIMIT ?4", state, command, before, limit + 1);
    long total = Long.parseLong(database.read("SELECT count(*)" + MATCHING, state, command).get(0));
    return new Page(runs.subList(0, Math.min(limit, runs.size())), total, runs.size() > limit);
  }

  /** Deletes a run. Its files go first, so that this works on a full disk. */
  public synchronized void delete(long id) throws IOException {
    Path condemned = folder.deleted().resolve(Long.toString(id));
    if (Files.exists(folder.run(id))) {
      Files.move(folder.run(id), condemned, StandardCopyOption.ATOMIC_MOVE);
    }
    for (Path entry : Folders.list(condemned)) {
      Folders.delete(entry);
    }
    database.write("DELETE FROM runs WHERE id = ?", id);
    Files.deleteIfExists(condemned);
  }

  @Override
  public void close() throws IOException {
    database.close();
  }

  private void recover() throws IOException {
    for (long id : ids(folder.deleted())) {
      delete(id);
    }
    lastId =
        Long.parseLong(database.read("SELECT coalesce(max(seq), 0) FROM sqlite_sequence").get(0));
    for (long id : ids(folder.runs())) {
      if (id > lastId) {
        // It was never accepted, unless it has more than input: then the index is an old copy.
        if (List.of(folder.input(id)).containsAll(Folders.list(folder.run(id)))) {
          Folders.delete(folder.run(id));
        } else {
          lastId = id;
        }
      }
    }
  }

  private static List<Long> ids(Path parent) throws IOException {
    return Folders.list(parent).stream()
        .map(entry -> Longs.tryParse(entry.getFileName().toString()))
        .filter(Objects::nonNull)
        .sorted()
        .toList();
  }

  private List<RunRecord> select(String from, @Nullable Object... values) throws IOException {
    List<RunRecord> runs = new ArrayList<>();
    for (String record : database.read("SELECT record" + from, values)) {
      runs.add(Json.MAPPER.readValue(record, RunRecord.class));
    }
    return runs;
  }
}
