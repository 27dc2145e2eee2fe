package org.otolith.platform.host;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.input.Problem;

/**
 * The bundles in some folders, running in Felix. To install, update or remove one, change its file
 * and call {@link #rescan}. Safe to use from several threads.
 *
 * <p>The jars that the installation's own folder holds at the start are started only when a service
 * of theirs is wanted. Any other jar is verified and started at once, and is used only if it works.
 */
public final class Container implements AutoCloseable {
  private final EmbeddedFelix felix;
  private final List<Path> folders = new ArrayList<>();

  /** In order of arrival, which settles who keeps an id. */
  private final Map<Path, JarSlot> slots = new LinkedHashMap<>();

  private boolean closed;

  private Container(EmbeddedFelix felix) {
    this.felix = felix;
  }

  /**
   * Starts the bundles and plugins of an installation, and those in further folders.
   *
   * @throws InputException if one of the further folders does not exist
   */
  public static Container start(Installation installation, List<Path> pluginFolders) {
    requireFolders(pluginFolders);
    List<Path> all = new ArrayList<>(List.of(installation.plugins()));
    all.addAll(pluginFolders);
    return open(installation, all);
  }

  /** Starts the bundles of an installation, with the plugins of one folder in place of its own. */
  public static Container startWithOnly(Installation installation, Path pluginFolder) {
    return open(installation, List.of(pluginFolder));
  }

  /** Throws an {@link InputException} if any of some folders of plugins does not exist. */
  public static void requireFolders(List<Path> pluginFolders) {
    InputException.throwIfAny(
        pluginFolders.stream()
            .filter(folder -> !Files.isDirectory(folder))
            .map(folder -> at(folder).problem("there is no such folder of plugins"))
            .toList());
  }

  private static Container open(Installation installation, List<Path> pluginFolders) {
    Container container;
    try {
      container =
          new Container(new EmbeddedFelix(installation.config().resolve("felix.properties")));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    try {
      container.folders.add(installation.bundles());
      container.scan(false);
      container.folders.addAll(pluginFolders);
      container.scan(true);
      return container;
    } catch (RuntimeException e) {
      container.close();
      throw e;
    }
  }

  /**
   * Takes up the jars that were added, changed or removed. Leases already given keep what they
   * have.
   *
   * @return whether anything had changed
   */
  public boolean rescan() {
    return scan(true);
  }

  /**
   * Returns the services as they are now. Of jars with one bundle name, the newest version counts.
   */
  public synchronized Lease lease() {
    if (closed) {
      throw new IllegalStateException("the container is closed");
    }
    Map<String, PluginJar> byName = new LinkedHashMap<>();
    List<Problem> problems = new ArrayList<>();
    for (JarSlot slot : slots.values()) {
      slot.problem().ifPresent(problems::add);
      slot.jar().ifPresent(jar -> byName.merge(jar.name(), jar, (a, b) -> newer(a, b, problems)));
    }
    return new Lease(List.copyOf(byName.values()), problems);
  }

  /** Returns each jar whose present content does not work, with the reason. */
  public synchronized Map<Path, String> rejected() {
    Map<Path, String> reasons = new LinkedHashMap<>();
    slots.forEach((file, slot) -> slot.rejection().ifPresent(why -> reasons.put(file, why)));
    return reasons;
  }

  /** Stops Felix and deletes its cache. Close the leases first. */
  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      felix.close();
    }
  }

  /** Only deletes the cache, for a process that is ending and need not wait for Felix to stop. */
  public synchronized void abandon() {
    closed = true;
    felix.deleteCache();
  }

  private synchronized boolean scan(boolean prove) {
    if (closed) {
      return false;
    }
    Set<Path> files = jarFiles();
    List<Path> gone = slots.keySet().stream().filter(file -> !files.contains(file)).toList();
    gone.forEach(file -> slots.remove(file).vacate());
    Set<JarSlot> changed = new LinkedHashSet<>();
    for (Path file : files) {
      JarSlot slot = slots.computeIfAbsent(file, JarSlot::new);
      if (slot.hasChanged()) {
        changed.add(slot);
      }
    }
    if (changed.isEmpty()) {
      return !gone.isEmpty();
    }
    // A jar that was rejected may only have lacked a library that has now come.
    slots.values().stream().filter(JarSlot::isRejected).forEach(changed::add);
    changed.forEach(slot -> slot.propose(felix, prove));
    changed.forEach(slot -> slot.decide(prove));
    return true;
  }

  private Set<Path> jarFiles() {
    Set<Path> files = new LinkedHashSet<>();
    for (Path folder : folders) {
      try {
        for (Path file : Folders.list(folder)) {
          String name = file.getFileName().toString().toLowerCase(Locale.ROOT);
          if (name.endsWith(".jar") && !name.startsWith(".")) {
            files.add(file.toAbsolutePath().normalize());
          }
        }
      } catch (IOException e) {
        throw new InputException(at(folder), "this folder of plugins cannot be read: " + e);
      }
    }
    return files;
  }

  private static PluginJar newer(PluginJar first, PluginJar second, List<Problem> problems) {
    boolean replaced = second.version().compareTo(first.version()) > 0;
    PluginJar used = replaced ? second : first;
    String cause = "not used: " + used.file() + " has " + used.name() + " " + used.version();
    problems.add(at((replaced ? first : second).file()).problem(cause));
    return used;
  }

  static Location at(Path file) {
    return new Location(file.toString(), 0);
  }
}
