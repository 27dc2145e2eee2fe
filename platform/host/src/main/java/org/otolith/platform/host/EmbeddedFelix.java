package org.otolith.platform.host;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import org.apache.felix.framework.Felix;
import org.apache.felix.scr.impl.Activator;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;

/** Felix with Declarative Services, over a cache that no other process uses. */
final class EmbeddedFelix implements AutoCloseable {
  private static final String CACHE_PREFIX = "otolith-felix-";
  private static final long STOP_MILLISECONDS = 5000;

  private final OwnedFolder cache;
  private final Felix felix;
  private long installed;

  EmbeddedFelix(Path configFile) throws IOException {
    cache = OwnedFolder.create(Path.of(System.getProperty("java.io.tmpdir")), CACHE_PREFIX);
    try {
      cache.claimAbandoned(CACHE_PREFIX).forEach(OwnedFolder::delete);
      felix = new Felix(properties(configFile, cache.path().resolve("cache")));
      felix.start();
    } catch (BundleException | IOException e) {
      cache.delete();
      throw new IOException("Felix did not start: " + e.getMessage(), e);
    }
  }

  BundleContext context() {
    return felix.getBundleContext();
  }

  /** Installs a copy of a jar as a new bundle, beside any earlier one from the same file. */
  synchronized Bundle install(Path file, byte[] content) throws BundleException {
    // Class-data sharing takes only classes whose location is a file URL.
    String location = file.toUri() + "#" + ++installed;
    return context().installBundle(location, new ByteArrayInputStream(content));
  }

  void deleteCache() {
    cache.delete();
  }

  @Override
  public void close() {
    try {
      felix.stop();
      felix.waitForStop(STOP_MILLISECONDS);
    } catch (BundleException e) {
      Log.debug("Felix did not stop", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      cache.delete();
    }
  }

  private static Map<String, Object> properties(Path configFile, Path cache) throws IOException {
    Map<String, Object> properties = new HashMap<>();
    properties.put("felix.log.level", "0");
    properties.put("ds.log.enabled", "false");
    properties.put("felix.bootdelegation.implicit", "false");
    properties.put("felix.service.urlhandlers", "false");
    properties.put("felix.resolver.parallelism", "1");
    properties.put("felix.cache.locking", "false");
    if (Files.exists(configFile)) {
      Properties configured = new Properties();
      try (Reader reader = Files.newBufferedReader(configFile)) {
        configured.load(reader);
      }
      configured.forEach((key, value) -> properties.put(key.toString(), value));
    }
    Set<String> exports = HostPackages.exports(EmbeddedFelix.class.getClassLoader());
    if (properties.get(Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA) instanceof String more) {
      exports.add(more);
    }
    properties.put(Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA, String.join(",", exports));
    properties.put(Constants.FRAMEWORK_STORAGE, cache.toString());
    // An update runs beside the version that it replaces until the last run has let that go.
    properties.put(Constants.FRAMEWORK_BSNVERSION, Constants.FRAMEWORK_BSNVERSION_MULTIPLE);
    properties.put("felix.systembundle.activators", List.of(new Activator()));
    properties.put(
        Constants.FRAMEWORK_SYSTEMCAPABILITIES_EXTRA,
        "osgi.extender;osgi.extender=osgi.component;version:Version=1.5");
    return properties;
  }
}
