package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.api.event.RunListener;
import org.otolith.api.model.Prior;
import org.otolith.api.report.ReportWriter;
import org.otolith.platform.host.Folders;

/** A bad jar is reported by name, and everything else keeps working. */
class FaultyPluginsTest {
  private static final String DONE = "return RunResult.builder(\"done\").build();";
  private static final String NO_DENSITY = "public Density create(Settings s) { return null; }";

  @TempDir private Path work;
  @TempDir private Path plugins;

  @Test
  void eachUnusableJarIsNamedWithItsCause() throws IOException {
    TestBundle.analysis("sound", "sound", "", DONE).writeTo(plugins);
    Files.writeString(plugins.resolve("corrupt.jar"), "not a zip file");
    new JarOutputStream(Files.newOutputStream(plugins.resolve("plain.jar")), new Manifest())
        .close();
    TestBundle.analysis("future", "future", "", DONE).builtFor("[2,3)").writeTo(plugins);
    TestBundle.of("thief", Prior.class, "lognormal", "", NO_DENSITY).writeTo(plugins);
    TestBundle.analysis("usurper", "fit", "", DONE).writeTo(plugins);
    String constructor = "public Service() { throw new IllegalStateException(\"no licence\"); }";
    TestBundle.of("unborn", Prior.class, "unborn", "", constructor + NO_DENSITY).writeTo(plugins);
    TestBundle.of("mute", Prior.class, "Bad Id", "", NO_DENSITY).writeTo(plugins);

    Execution run = run("sound").assertStatus(0);

    assertThat(run.err().lines())
        .satisfiesExactlyInAnyOrder(
            line -> assertThat(line).contains("corrupt.jar", "corrupt,"),
            line -> assertThat(line).contains("plain.jar", "not an OSGi bundle"),
            line -> assertThat(line).contains("future.jar", "another version of the API"),
            line -> assertThat(line).contains("thief.jar", "'lognormal'", "has taken that id"),
            line -> assertThat(line).contains("usurper.jar", "'fit'", "has taken that id"),
            line -> assertThat(line).contains("unborn.jar", "no licence"),
            line -> assertThat(line).contains("mute.jar", "Bad Id"));
    assertThat(Product.run("plugins", "lognormal", "--plugins", plugins).assertStatus(0).out())
        .contains("lognormal (org.otolith.")
        .doesNotContain("thief");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "throw new IllegalStateException(\"broken\");",
        "return RunResult.builder(com.google.common.base.Strings.repeat(\"not imported\", 1)).build();",
        "return work(run, options);",
        "return RunResult.builder(options.text(\"undeclared\")).build();",
        "return null;"
      })
  void aFailureInARunNamesTheBundleAndLeavesEarlierResults(String body) throws IOException {
    TestBundle.analysis("fickle", "try", "", DONE).writeTo(plugins);
    run("try").assertStatus(0);
    String earlier = Files.readString(work.resolve("out/result.json"));
    TestBundle.analysis("fickle", "try", "", body).writeTo(plugins);

    assertThat(run("try").assertStatus(1).err()).contains("com.example.fickle 1.0.0 (fickle.jar)");
    assertThat(work.resolve("out/result.json")).hasContent(earlier);
    assertThat(Folders.list(work)).containsExactly(work.resolve("out"));
  }

  @Test
  void aListenerOrWriterThatThrowsBecomesAWarningInTheResults() throws IOException {
    TestBundle.analysis("sound", "sound", "", "run.parallel(\"t\", 2, i -> i);" + DONE)
        .writeTo(plugins);
    String listener =
        """
        public void attach(Events events) {
          events.subscribe(Event.Progress.class, step -> { throw new NoSuchMethodError("gone"); });
        }
        """;
    TestBundle.of("deaf", RunListener.class, "deaf", "", listener).writeTo(plugins);
    String writer =
        """
        public void write(Event.RunFinished run, Path folder) throws IOException {
          Files.writeString(folder.resolve("half.txt"), "half");
          throw new IllegalStateException("out of ink");
        }
        """;
    TestBundle.of("blot", ReportWriter.class, "blot", "", writer).writeTo(plugins);

    assertThat(run("sound").assertStatus(0).err()).contains("deaf.jar", "blot.jar");
    assertThat(new Results(work.resolve("out")).warnings())
        .satisfiesExactly(
            warning -> assertThat(warning).contains("com.example.deaf", "gone"),
            warning -> assertThat(warning).contains("com.example.blot", "out of ink"));
    assertThat(work.resolve("out/half.txt")).doesNotExist();
  }

  @Test
  void aFileThatCannotBeWrittenFailsTheRun() throws IOException {
    TestBundle.analysis("sound", "sound", "", DONE).writeTo(plugins);
    String writer =
        """
        public void write(Event.RunFinished run, Path folder) throws IOException {
          throw new IOException("No space left on device");
        }
        """;
    TestBundle.of("full", ReportWriter.class, "full", "", writer).writeTo(plugins);

    assertThat(run("sound").assertStatus(1).err()).contains("com.example.full", "No space left");
    assertThat(work).isEmptyDirectory();
  }

  private Execution run(String command) {
    return Product.run(
        command, plugins, "--quiet", "--out", work.resolve("out"), "--plugins", plugins);
  }
}
