package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.api.run.Analysis;
import org.otolith.platform.host.Lease;
import org.otolith.platform.run.Job;
import org.otolith.platform.run.Otolith;
import org.otolith.platform.run.RunRequest;

/** Bundles are installed, updated and removed while the container runs. */
class HotPluginsTest {
  @TempDir private Path work;
  @TempDir private Path plugins;
  private Otolith otolith;

  @BeforeEach
  void start() {
    otolith = Otolith.start(Product.HOME, plugins);
  }

  @AfterEach
  void stop() {
    otolith.close();
  }

  @Test
  void aRunKeepsAndRecordsTheVersionThatItStartedWith() throws IOException {
    Path jar = greeter("1.0.0").writeTo(plugins);
    assertThat(otolith.container().rescan()).isTrue();
    try (Job early = otolith.open(request("early"))) {
      greeter("2.0.0").writeTo(plugins);
      otolith.container().rescan();
      try (Job late = otolith.open(request("late"))) {
        Files.delete(jar);
        otolith.container().rescan();
        assertThat(installed()).doesNotContain("greet");

        assertThat(early.execute().result().title()).isEqualTo("from 1.0.0");
        assertThat(late.execute().result().title()).isEqualTo("from 2.0.0");
      }
    }
    assertThat(recordedVersion("early")).isEqualTo("1.0.0");
    assertThat(recordedVersion("late")).isEqualTo("2.0.0");
    assertThat(otolith.container().rescan()).isFalse();
  }

  @Test
  void aRemovedBundlesClassLoaderIsCollectedOnceNoRunHoldsIt() throws IOException {
    Path jar = greeter("1.0.0").writeTo(plugins);
    otolith.container().rescan();
    WeakReference<ClassLoader> loader = runWhileRemoving(jar);
    for (int i = 0; i < 100 && loader.get() != null; i++) {
      System.gc();
      Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(50));
    }
    assertThat(loader.get()).isNull();
  }

  @Test
  void aHalfCopiedOrBrokenUpdateNeverReplacesAWorkingJar() throws IOException {
    Path jar = greeter("1.0.0").writeTo(plugins);
    otolith.container().rescan();
    byte[] update = greeter("2.0.0").bytes();
    byte[] holed = update.clone();
    Arrays.fill(holed, update.length / 2, update.length / 2 + 40, (byte) 0);
    for (byte[] unusable :
        List.of(
            new byte[0],
            Arrays.copyOf(update, update.length / 2),
            Arrays.copyOf(update, update.length - 10),
            holed,
            greeter("2.0.0").builtFor("[2,3)").bytes())) {
      Files.write(jar, unusable);
      otolith.container().rescan();
      try (Lease lease = otolith.container().lease()) {
        assertThat(lease.problems())
            .singleElement()
            .asString()
            .contains("greeter.jar: not updated");
      }
      assertThat(greeting()).isEqualTo("from 1.0.0");
    }
    Files.write(jar, update);
    otolith.container().rescan();
    assertThat(greeting()).isEqualTo("from 2.0.0");
  }

  @Test
  void ofTwoJarsOfOneBundleTheNewerIsUsed() throws IOException {
    Files.write(plugins.resolve("greeter-9.jar"), greeter("9.0.0").bytes());
    Path newer = Files.write(plugins.resolve("greeter-10.jar"), greeter("10.0.0").bytes());
    otolith.container().rescan();
    assertThat(greeting()).isEqualTo("from 10.0.0");
    Files.delete(newer);
    otolith.container().rescan();
    assertThat(greeting()).isEqualTo("from 9.0.0");
  }

  private WeakReference<ClassLoader> runWhileRemoving(Path jar) throws IOException {
    try (Job job = otolith.open(request("out"))) {
      Analysis greeter = job.run().plugins().find(Analysis.class, "greet").orElseThrow();
      Files.delete(jar);
      otolith.container().rescan();
      job.execute();
      return new WeakReference<>(greeter.getClass().getClassLoader());
    }
  }

  /** Its answer is in a class that is not loaded until it runs, and it listens on the bus. */
  private static TestBundle greeter(String version) {
    String body =
        """
        class Late { String text() { return "from %s"; } }
        run.events().subscribe(Event.class, event -> new Late());
        run.parallel("greetings", 4, index -> new Late());
        return RunResult.builder(new Late().text()).build();
        """;
    return TestBundle.analysis("greeter", "greet", "", body.formatted(version)).version(version);
  }

  private RunRequest request(String out) {
    return RunRequest.of("greet", plugins).withOut(work.resolve(out));
  }

  private String greeting() {
    return otolith.run(request("out")).result().title();
  }

  private String recordedVersion(String out) {
    return new Results(work.resolve(out)).json().findValue("com.example.greeter").asText();
  }

  private List<String> installed() {
    try (Lease lease = otolith.container().lease()) {
      return lease.all(Analysis.class).stream().map(each -> each.description().id()).toList();
    }
  }
}
