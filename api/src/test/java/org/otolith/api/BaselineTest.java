package org.otolith.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import aQute.bnd.differ.Baseline;
import aQute.bnd.differ.DiffPluginImpl;
import aQute.bnd.osgi.Jar;
import aQute.bnd.osgi.Processor;
import aQute.bnd.service.diff.Delta;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * As bnd judges it, no package breaks a release's users, and each version admits to its changes.
 */
class BaselineTest {
  private static final File CLASSES = new File("target/classes");
  private static final Set<Delta> BREAKS = Set.of(Delta.MAJOR, Delta.REMOVED);

  /** Checks against the jar of {@code -Dbaseline}, or else against that of every release. */
  @Test
  void theApiKeepsThePromisesOfEachRelease() throws Exception {
    List<Path> jars = baselines();
    assumeFalse(jars.isEmpty(), "the released jars are absent; give -Dbaseline=JAR");
    for (Path jar : jars) {
      try (Jar now = new Jar(CLASSES);
          Jar earlier = new Jar(jar.toFile())) {
        assertThat(broken(now, earlier)).as("since %s", jar).isEmpty();
      }
    }
  }

  private static List<Path> baselines() throws IOException {
    String given = System.getProperty("baseline", "");
    if (!given.isEmpty()) {
      return List.of(Path.of(System.getProperty("otolith.checkout")).resolve(given));
    }
    Path released = Path.of(System.getProperty("otolith.shared"), "released");
    if (!Files.isDirectory(released)) {
      return List.of();
    }
    try (Stream<Path> files = Files.walk(released, 2)) {
      return files
          .filter(file -> file.getFileName().toString().matches("otolith-api-.*\\.jar"))
          .toList();
    }
  }

  @Test
  void aRemovedTypeIsCaught() throws Exception {
    try (Jar now = new Jar(CLASSES);
        Jar earlier = new Jar(CLASSES)) {
      assertThat(broken(now, earlier)).isEmpty();
      now.remove("org/otolith/api/event/RunListener.class");
      assertThat(broken(now, earlier)).singleElement().asString().contains("api.event", "MAJOR");
    }
  }

  private static List<String> broken(Jar now, Jar earlier) throws Exception {
    try (Processor reporter = new Processor()) {
      return new Baseline(reporter, new DiffPluginImpl())
          .baseline(now, earlier, null).stream()
              .filter(info -> info.mismatch || BREAKS.contains(info.packageDiff.getDelta()))
              .map(
                  info ->
                      "%s has a %s change, and needs version %s"
                          .formatted(
                              info.packageName, info.packageDiff.getDelta(), info.suggestedVersion))
              .toList();
    }
  }
}
