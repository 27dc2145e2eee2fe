package org.otolith.platform.server.plugins;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Sets;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otolith.platform.host.Folders;
import org.otolith.platform.server.Json;
import org.otolith.platform.server.Metrics;
import org.otolith.platform.server.Refusal;
import org.otolith.platform.server.store.Disk;
import org.otolith.platform.server.store.StoreFolder;
import org.otolith.platform.server.worker.Workers;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Watches folders of jars, and takes uploads. None of their code runs in the server's process. */
public final class PluginShelf implements Closeable {
  private static final Logger LOG = LoggerFactory.getLogger(PluginShelf.class);
  private static final long POLL_MILLISECONDS = 400;

  /** A jar in a watched folder, as far as a change to it shows. */
  private record Sighting(Path file, long size, FileTime modified, @Nullable Object identity) {
    static Sighting of(Path file) throws IOException {
      BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
      return new Sighting(file, now.size(), now.lastModifiedTime(), now.fileKey());
    }
  }

  private final List<Path> folders;
  private final Path uploads;
  private final Path inUse;
  private final Trial trial;
  private final Metrics metrics;
  private final Map<String, Sighting> seen = new TreeMap<>();
  private final Map<String, String> rejections = new TreeMap<>();
  private final Thread watcher = new Thread(this::watch, "plugins");
  private volatile Offer offer = new Offer(Json.object());
  private boolean stale = true;

  /** Takes the folders to watch besides the store's own. Of jars with one name, the last counts. */
  public PluginShelf(List<Path> others, StoreFolder store, Workers workers, Metrics metrics)
      throws IOException {
    uploads = store.plugins();
    folders = Stream.concat(others.stream(), Stream.of(uploads)).toList();
    inUse = workers.plugins();
    trial = new Trial(workers, store.scratch().resolve("trial"));
    this.metrics = metrics;
  }

  /** Takes up the jars that are there now, and begins to watch. */
  public void start() throws IOException, InterruptedException {
    rescan();
    watcher.setDaemon(true);
    watcher.start();
  }

  public Offer offer() {
    return offer;
  }

  /** Installs or updates a jar if it works, and otherwise changes nothing. */
  public synchronized void install(String name, Path jar) throws IOException, InterruptedException {
    Optional<String> rejection = trial.offer(checked(name), jar);
    try {
      if (rejection.isPresent()) {
        throw new Refusal(422, "unusable_plugin", name + " was not installed: " + rejection.get());
      }
      Disk.replace(jar, uploads.resolve(name));
    } catch (IOException | Refusal e) {
      trial.withdraw(name);
      throw e;
    }
    seen.put(name, Sighting.of(uploads.resolve(name)));
    rejections.remove(name);
    LOG.info("plugin {} was uploaded", name);
    stale = true;
    rescan();
  }

  public synchronized void remove(String name) throws IOException, InterruptedException {
    if (!Files.deleteIfExists(uploads.resolve(checked(name)))) {
      throw Refusal.notFound("the store's folder of plugins has no " + name);
    }
    Disk.syncFolder(uploads);
    rescan();
  }

  @Override
  public void close() {
    watcher.interrupt();
  }

  private void watch() {
    String lastFailure = "";
    while (true) {
      try {
        Thread.sleep(POLL_MILLISECONDS);
        rescan();
        lastFailure = "";
      } catch (InterruptedException e) {
        return;
      } catch (IOException | RuntimeException e) {
        if (!lastFailure.equals(e.toString())) {
          lastFailure = e.toString();
          LOG.warn("the plugins could not be brought up to date: {}", lastFailure);
        }
      }
    }
  }

  private synchronized void rescan() throws IOException, InterruptedException {
    Map<String, Sighting> now = look();
    for (String gone : Sets.difference(seen.keySet(), now.keySet()).immutableCopy()) {
      stale = true;
      trial.remove(gone);
      seen.remove(gone);
      rejections.remove(gone);
      LOG.info("plugin {} was removed", gone);
    }
    for (Map.Entry<String, Sighting> jar : now.entrySet()) {
      if (!jar.getValue().equals(seen.get(jar.getKey()))) {
        stale = true;
        takeUp(jar.getKey(), jar.getValue());
      }
    }
    if (stale) {
      publish();
      stale = false;
    }
  }

  private void takeUp(String name, Sighting jar) throws IOException, InterruptedException {
    Optional<String> rejection =
        Files.isReadable(jar.file())
            ? trial.offer(name, jar.file())
            : Optional.of("it cannot be read");
    seen.put(name, jar);
    rejections.remove(name);
    if (rejection.isPresent()) {
      rejections.put(name, rejection.get());
      LOG.warn("plugin {} is not taken up: {}", name, rejection.get());
    } else {
      trial.release();
      LOG.info("plugin {} was taken up", name);
    }
  }

  private void publish() throws IOException, InterruptedException {
    ObjectNode tree = (ObjectNode) trial.release().catalogue();
    ArrayNode problems = tree.withArrayProperty("problems");
    ArrayNode jars = tree.putArray("jars");
    for (Map.Entry<String, Sighting> jar : seen.entrySet()) {
      String name = jar.getKey();
      Path used = inUse.resolve(name);
      String rejection = rejections.get(name);
      // One that was rejected for want of a library is in use once that has come.
      if (rejection != null
          && Files.exists(used)
          && Files.isReadable(jar.getValue().file())
          && Files.mismatch(used, jar.getValue().file()) < 0) {
        rejections.remove(name);
      } else if (rejection != null
          && problems.valueStream().noneMatch(each -> each.asText().startsWith(name + ":"))) {
        problems.add(name + (Files.exists(used) ? ": not updated: " : ": not used: ") + rejection);
      }
      jars.addObject()
          .put("name", name)
          .put("bytes", jar.getValue().size())
          .put("in_use", Files.exists(used))
          .put("removable", jar.getValue().file().startsWith(uploads));
    }
    offer = new Offer(tree);
    metrics.add(Metrics.Counter.PLUGIN_RELOADS, 1);
  }

  private Map<String, Sighting> look() throws IOException {
    Map<String, Sighting> jars = new TreeMap<>();
    for (Path folder : folders) {
      for (Path file : Folders.list(folder)) {
        String name = file.getFileName().toString();
        if (name.matches("(?i)[^.].*\\.jar") && Files.isRegularFile(file)) {
          jars.put(name, Sighting.of(file));
        }
      }
    }
    return jars;
  }

  private static String checked(String name) {
    if (!name.matches("\\w[\\w.+-]{0,100}\\.jar")) {
      throw Refusal.badInput(
          "a plugin's name is letters, digits, dots and dashes, ending in .jar, not "
              + Refusal.quote(name));
    }
    return name;
  }
}
