package org.otolith.platform.host;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.otolith.api.input.Location;
import org.otolith.api.input.Problem;

/** A file in a folder of bundles, and the last version of it that worked. */
final class JarSlot {
  private final Path file;
  private String stamp = "";
  private @Nullable PluginJar current;
  private @Nullable PluginJar candidate;
  private @Nullable String rejection;

  JarSlot(Path file) {
    this.file = file;
  }

  /** Returns whether the file has changed since this was last asked. */
  boolean hasChanged() {
    String before = stamp;
    try {
      BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
      stamp = now.size() + " " + now.lastModifiedTime() + " " + now.fileKey();
    } catch (IOException e) {
      stamp = "unreadable";
    }
    return !stamp.equals(before);
  }

  boolean isRejected() {
    return rejection != null;
  }

  Optional<String> rejection() {
    return Optional.ofNullable(rejection);
  }

  /** Installs the file as it is now, without yet using it. */
  void propose(EmbeddedFelix felix, boolean verify) {
    try {
      candidate = PluginJar.install(felix, file, verify);
      rejection = null;
    } catch (UnusableJarException e) {
      rejection = e.getMessage();
    }
  }

  /** Puts the proposed version in use; with {@code prove}, only if all its services start. */
  void decide(boolean prove) {
    PluginJar proposed = candidate;
    candidate = null;
    if (proposed == null) {
      return;
    }
    if (prove) {
      proposed.services();
      rejection = proposed.failure().orElse(null);
    }
    if (rejection == null) {
      vacate();
      current = proposed;
    } else {
      proposed.release();
    }
  }

  void vacate() {
    if (current != null) {
      current.release();
      current = null;
    }
  }

  Optional<PluginJar> jar() {
    return Optional.ofNullable(current);
  }

  Optional<Problem> problem() {
    if (rejection == null) {
      return Optional.empty();
    }
    String outcome = current == null ? "not used: " : "not updated: ";
    return Optional.of(new Location(file.toString(), 0).problem(outcome + rejection));
  }
}
