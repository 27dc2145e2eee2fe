package org.otolith.platform.host;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.otolith.api.input.Problem;
import org.otolith.api.plugin.Plugin;
import org.otolith.api.plugin.Plugins;

/** The bundles of one moment, which stay installed until this is closed. */
public final class Lease implements Plugins, AutoCloseable {
  private final Set<Problem> problems;
  private final Map<Class<?>, SortedMap<String, Plugin>> byType = new HashMap<>();
  private final IdentityHashMap<Plugin, PluginJar> sources = new IdentityHashMap<>();
  private List<PluginJar> jars;

  Lease(List<PluginJar> jars, List<Problem> problems) {
    this.jars = jars;
    this.problems = new LinkedHashSet<>(problems);
    jars.forEach(PluginJar::hold);
  }

  @Override
  public synchronized <T extends Plugin> List<T> all(Class<T> type) {
    return services(type).values().stream().map(type::cast).toList();
  }

  @Override
  public synchronized <T extends Plugin> Optional<T> find(Class<T> type, String id) {
    return Optional.ofNullable(type.cast(services(type).get(id)));
  }

  @Override
  public synchronized Origin origin(Plugin plugin) {
    PluginJar jar = sources.get(plugin);
    if (jar == null) {
      throw new IllegalArgumentException("not a service of this run: " + plugin.getClass());
    }
    return jar.origin();
  }

  /** Starts every bundle, and returns each type of service that one offers, by {@link #kind}. */
  public synchronized SortedMap<String, Class<? extends Plugin>> types() {
    jars.forEach(PluginJar::services);
    return startedTypes();
  }

  /** Returns the name that users know a type of service by, such as {@code process-model}. */
  public static String kind(Class<?> type) {
    return type.getSimpleName().replaceAll("(?<=[a-z])(?=[A-Z])", "-").toLowerCase(Locale.ROOT);
  }

  /** Returns the version of each bundle, by name. */
  public synchronized SortedMap<String, String> versions() {
    SortedMap<String, String> versions = new TreeMap<>();
    for (PluginJar jar : jars) {
      if (jar.failure().isEmpty()) {
        versions.put(jar.name(), jar.version().toString());
      }
    }
    return versions;
  }

  /** Returns the jars, in the order that settles who keeps an id. */
  public synchronized List<Path> files() {
    return jars.stream().map(PluginJar::file).toList();
  }

  /** Returns a text that changes whenever the content of a bundle does. */
  public synchronized String fingerprint() {
    return jars.stream().map(jar -> jar.name() + "=" + jar.checksum()).sorted().toList().toString();
  }

  /**
   * Returns what is known to be wrong with any jar, by its name. {@link #types} finds all of it.
   */
  public synchronized List<Problem> problems() {
    startedTypes().values().forEach(this::services);
    List<Problem> all = new ArrayList<>(problems);
    for (PluginJar jar : jars) {
      jar.failure().ifPresent(why -> all.add(Container.at(jar.file()).problem("not used: " + why)));
    }
    return all;
  }

  /**
   * Returns a problem for each started service of a type whose id the platform keeps for itself.
   */
  public synchronized List<Problem> claimsOn(Class<? extends Plugin> type, Predicate<String> kept) {
    List<Problem> claims = new ArrayList<>();
    for (PluginJar jar : jars) {
      if (jar.isStarted()) {
        jar.services().stream()
            .filter(service -> type.isInstance(service.plugin()) && kept.test(service.id()))
            .forEach(service -> claims.add(taken(jar, type, service.id(), "Otolith itself")));
      }
    }
    return claims;
  }

  /** Returns the name, version and file of the bundle that holds a class. */
  public synchronized Optional<String> bundleOf(String className) {
    return jars.stream()
        .filter(jar -> jar.isStarted() && jar.holds(className))
        .findFirst()
        .map(jar -> jar.name() + " " + jar.version() + " (" + jar.file().getFileName() + ")");
  }

  @Override
  public void close() {
    List<PluginJar> held;
    synchronized (this) {
      held = jars;
      jars = List.of();
      byType.clear();
      sources.clear();
    }
    held.forEach(PluginJar::release);
  }

  private SortedMap<String, Plugin> services(Class<?> type) {
    SortedMap<String, Plugin> services = byType.get(type);
    if (services == null) {
      services = new TreeMap<>();
      for (PluginJar jar : jars) {
        if (jar.mayProvide(type)) {
          add(jar, type, services);
        }
      }
      byType.put(type, services);
    }
    return services;
  }

  private void add(PluginJar jar, Class<?> type, Map<String, Plugin> services) {
    for (PluginJar.Service service : jar.services()) {
      if (service.types().contains(type.getName()) && type.isInstance(service.plugin())) {
        Plugin holder = services.putIfAbsent(service.id(), service.plugin());
        if (holder == null || (holder.givesWay() && !service.plugin().givesWay())) {
          services.put(service.id(), service.plugin());
          sources.put(service.plugin(), jar);
        } else if (holder.givesWay() || !service.plugin().givesWay()) {
          problems.add(taken(jar, type, service.id(), "the bundle " + origin(holder).bundle()));
        }
      }
    }
  }

  private static Problem taken(PluginJar jar, Class<?> type, String id, String holder) {
    return Container.at(jar.file())
        .problem("its %s '%s' is not used: %s has taken that id".formatted(kind(type), id, holder));
  }

  private SortedMap<String, Class<? extends Plugin>> startedTypes() {
    Map<String, PluginJar> offered = new HashMap<>();
    for (PluginJar jar : jars) {
      if (jar.isStarted()) {
        jar.services().forEach(each -> each.types().forEach(name -> offered.put(name, jar)));
      }
    }
    SortedMap<String, Class<? extends Plugin>> types = new TreeMap<>();
    offered.forEach(
        (name, jar) -> {
          try {
            Class<?> type = jar.load(name);
            if (Plugin.class.isAssignableFrom(type)) {
              types.put(kind(type), type.asSubclass(Plugin.class));
            }
          } catch (ClassNotFoundException e) {
            problems.add(Container.at(jar.file()).problem("it does not import " + name));
          }
        });
    return types;
  }
}
