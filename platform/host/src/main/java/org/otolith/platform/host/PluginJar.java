package org.otolith.platform.host;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.zip.CRC32;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.Version;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.resource.Capability;
import org.otolith.api.plugin.Plugin;
import org.otolith.api.plugin.Plugins;

/**
 * One version of a jar, installed as a bundle of its own. It starts when its services are first
 * wanted, and is uninstalled when the container and every lease have released it.
 */
final class PluginJar {
  /** A service under the id that it gave when it started. */
  record Service(String id, Plugin plugin, List<String> types) {}

  private final BundleContext system;
  private final Bundle bundle;
  private final Path file;
  private final long checksum;
  private final Set<String> declaredTypes = new TreeSet<>();
  private final AtomicInteger holders = new AtomicInteger(1);
  private @Nullable List<Service> services;
  private @Nullable String failure;

  private PluginJar(BundleContext system, Bundle bundle, Path file, long checksum) {
    this.system = system;
    this.bundle = bundle;
    this.file = file;
    this.checksum = checksum;
    for (Capability service : bundle.adapt(BundleRevision.class).getCapabilities("osgi.service")) {
      if (service.getAttributes().get(Constants.OBJECTCLASS) instanceof Collection<?> names) {
        names.forEach(name -> declaredTypes.add(name.toString()));
      }
    }
  }

  /** Installs what a file holds now. With {@code verify}, each entry's checksum is tested first. */
  static PluginJar install(EmbeddedFelix felix, Path file, boolean verify)
      throws UnusableJarException {
    try {
      byte[] content = Files.readAllBytes(file);
      if (verify) {
        readEveryEntry(content);
      }
      Bundle bundle = felix.install(file, content);
      if (bundle.getSymbolicName() == null) {
        bundle.uninstall();
        throw new UnusableJarException(
            "it is not an OSGi bundle: its manifest has no Bundle-SymbolicName");
      }
      CRC32 crc = new CRC32();
      crc.update(content);
      return new PluginJar(felix.context(), bundle, file, crc.getValue());
    } catch (IOException | BundleException | IllegalArgumentException e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      throw new UnusableJarException(
          "it is corrupt, unreadable or not yet fully copied (" + cause.getMessage() + ")", e);
    }
  }

  Path file() {
    return file;
  }

  String name() {
    return bundle.getSymbolicName();
  }

  Version version() {
    return bundle.getVersion();
  }

  long checksum() {
    return checksum;
  }

  Plugins.Origin origin() {
    return new Plugins.Origin(name(), version().toString());
  }

  /** Returns whether starting this jar could give a service of a type. */
  synchronized boolean mayProvide(Class<?> type) {
    return services != null || declaredTypes.isEmpty() || declaredTypes.contains(type.getName());
  }

  synchronized boolean isStarted() {
    return services != null;
  }

  /** Returns why this jar, once started, turned out to be unusable. */
  synchronized Optional<String> failure() {
    return Optional.ofNullable(failure);
  }

  /** Starts this jar if need be, and returns its services: none if any of them failed. */
  synchronized List<Service> services() {
    if (services == null) {
      services = List.of();
      try {
        services = start();
      } catch (UnusableJarException e) {
        failure = e.getMessage();
      }
    }
    return services;
  }

  /** Returns whether a class of this name is in the jar. */
  boolean holds(String className) {
    int lambda = className.indexOf("$$");
    String outer = lambda < 0 ? className : className.substring(0, lambda);
    return bundle.getState() != Bundle.UNINSTALLED
        && bundle.getEntry(outer.replace('.', '/') + ".class") != null;
  }

  Class<?> load(String className) throws ClassNotFoundException {
    return bundle.loadClass(className);
  }

  void hold() {
    holders.incrementAndGet();
  }

  void release() {
    if (holders.decrementAndGet() == 0) {
      synchronized (this) {
        services = List.of();
      }
      try {
        bundle.uninstall();
      } catch (BundleException | IllegalStateException e) {
        Log.debug("could not uninstall " + file, e);
      }
    }
  }

  private List<Service> start() throws UnusableJarException {
    try {
      if ((bundle.adapt(BundleRevision.class).getTypes() & BundleRevision.TYPE_FRAGMENT) == 0) {
        bundle.start(Bundle.START_TRANSIENT);
      }
    } catch (BundleException e) {
      throw new UnusableJarException(Diagnosis.ofStart(system, bundle, e), e);
    }
    List<Service> found = new ArrayList<>();
    Set<String> missing = new TreeSet<>(declaredTypes);
    ServiceReference<?>[] references = bundle.getRegisteredServices();
    for (int i = 0; references != null && i < references.length; i++) {
      Object service = system.getService(references[i]);
      if (service == null) {
        throw new UnusableJarException(Diagnosis.ofComponents(system, bundle));
      }
      List<String> types = List.of((String[]) references[i].getProperty(Constants.OBJECTCLASS));
      types.forEach(missing::remove);
      if (service instanceof Plugin plugin) {
        found.add(new Service(idOf(plugin), plugin, types));
      }
    }
    if (!missing.isEmpty()) {
      throw new UnusableJarException(Diagnosis.ofComponents(system, bundle));
    }
    return List.copyOf(found);
  }

  private static String idOf(Plugin plugin) throws UnusableJarException {
    try {
      return Objects.requireNonNull(plugin.description(), "its description is null").id();
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      throw new UnusableJarException(
          plugin.getClass().getName() + " failed to describe itself: " + e, e);
    }
  }

  private static void readEveryEntry(byte[] content) throws IOException {
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(content))) {
      while (zip.getNextEntry() != null) {
        zip.transferTo(OutputStream.nullOutputStream());
      }
    }
  }
}
