package org.otolith.api;

import static org.assertj.core.api.Assertions.assertThat;

import aQute.bnd.differ.Baseline;
import aQute.bnd.differ.DiffPluginImpl;
import aQute.bnd.osgi.Jar;
import aQute.bnd.osgi.Processor;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Each package's version must admit to its changes, as bnd judges them, since an earlier jar. */
class BaselineTest {
  private static final File CLASSES = new File("target/classes");

  @Test
  @EnabledIfSystemProperty(
      named = "baseline",
      matches = ".+",
      disabledReason = "give -Dbaseline=JAR")
  void theApiKeepsThePromisesOfTheBaseline() throws Exception {
    Path checkout = Path.of(System.getProperty("otolith.checkout"));
    try (Jar now = new Jar(CLASSES);
        Jar earlier = new Jar(checkout.resolve(System.getProperty("baseline")).toFile())) {
      assertThat(understated(now, earlier)).isEmpty();
    }
  }

  @Test
  void aTypeRemovedWithoutANewMajorVersionIsCaught() throws Exception {
    try (Jar now = new Jar(CLASSES);
        Jar earlier = new Jar(CLASSES)) {
      assertThat(understated(now, earlier)).isEmpty();
      now.remove("org/otolith/api/event/RunListener.class");
      assertThat(understated(now, earlier))
          .singleElement()
          .asString()
          .contains("api.event", "MAJOR");
    }
  }

  private static List<String> understated(Jar now, Jar earlier) throws Exception {
    try (Processor reporter = new Processor()) {
      return new Baseline(reporter, new DiffPluginImpl())
          .baseline(now, earlier, null).stream()
              .filter(info -> info.mismatch)
              .map(
                  info ->
                      "%s has a %s change, and needs version %s"
                          .formatted(
                              info.packageName, info.packageDiff.getDelta(), info.suggestedVersion))
              .toList();
    }
  }
}
