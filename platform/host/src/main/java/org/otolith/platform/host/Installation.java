package org.otolith.platform.host;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Objects;

/** The folder that Otolith's archive was unpacked into. Nothing is written there by a run. */
public record Installation(Path home) {
  /** Returns the installation that the launcher named in the property {@code otolith.home}. */
  public static Installation ofLauncher() {
    String home = System.getProperty("otolith.home");
    if (home == null) {
      throw new IllegalStateException("the system property otolith.home is not set");
    }
    return new Installation(Path.of(home));
  }

  /** Returns the version of the platform. */
  public static String version() {
    try (InputStream in = Installation.class.getResourceAsStream("version.txt")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the folder of the bundles that came with Otolith. */
  public Path bundles() {
    return home.resolve("bundles");
  }

  /** Returns the folder of the bundles that were added. */
  public Path plugins() {
    return home.resolve("plugins");
  }

  public Path config() {
    return home.resolve("config");
  }
}
