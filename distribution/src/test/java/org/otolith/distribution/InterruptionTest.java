package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.ObjectArrays;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.api.event.Event;
import org.otolith.platform.host.Folders;
import org.otolith.platform.run.Job;
import org.otolith.platform.run.Otolith;
import org.otolith.platform.run.RunRequest;

/** A run that is stopped, however rudely, harms no earlier result and can be taken up again. */
class InterruptionTest {
  @TempDir private static Path plugins;
  @TempDir private Path work;
  @TempDir private Path temporary;
  private Path input;
  private Path out;

  /**
   * The command counts its attempts in its checkpoints, and then waits if the environment says so.
   */
  @BeforeAll
  static void installTheCommand() throws IOException {
    String body =
        """
        Path attempts = run.checkpoints().resolve("attempts");
        Files.writeString(attempts, "x", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        run.parallel("steps", 3, index -> index);
        if (System.getenv("LINGER") != null) {
          System.out.println("lingering");
          while (true) java.util.concurrent.locks.LockSupport.park();
        }
        return RunResult.builder("attempt " + Files.size(attempts)).build();
        """;
    TestBundle.analysis("counter", "count", "", body).writeTo(plugins);
  }

  @BeforeEach
  void finishOneRun() throws IOException {
    input = Files.writeString(work.resolve("input.yaml"), "first");
    out = work.resolve("results/out");
    assertThat(count()).contains("attempt 1");
  }

  @Test
  void aKilledRunResumesOnTheSameInputWithAnyThreads() throws Exception {
    String earlier = Files.readString(out.resolve("result.json"));
    lingering().destroyForcibly().waitFor();
    assertThat(out.resolve("result.json")).hasContent(earlier);

    Execution other = Product.run(arguments("--seed", 2)).assertStatus(0);
    assertThat(other.out()).contains("attempt 1");
    assertThat(other.err()).contains(".otolith-checkpoints-", "unfinished 'count " + input);
    assertThat(new Results(out).warnings()).isEmpty();
    Files.writeString(input, "other");
    assertThat(count()).contains("attempt 1");
    Files.writeString(input, "first");
    assertThat(count("--threads", 3)).contains("attempt 2");
    assertThat(Folders.list(out.getParent())).containsExactly(out);

    assertThat(temporary).isNotEmptyDirectory();
    Launcher.run(withOwnTemporaryFolder(Launcher.command(work, "plugins"))).assertStatus(0);
    assertThat(temporary).isEmptyDirectory();
  }

  @Test
  void aSecondRunWorksBesideTheFirstWhichClearsUpWhenTerminated() throws Exception {
    Process first = lingering();
    try {
      assertThat(count()).contains("attempt 1");
      assertThat(out.getParent()).isDirectoryContaining("glob:**/.otolith-staging-*");
    } finally {
      first.destroy();
      first.waitFor();
    }
    assertThat(out.getParent()).isDirectoryNotContaining("glob:**/.otolith-staging-*");
    assertThat(temporary).isEmptyDirectory();
    assertThat(count()).contains("attempt 2");
  }

  @Test
  void aCancelledRunWritesNothing() {
    Path other = work.resolve("results/other");
    try (Otolith otolith = Otolith.start(Product.HOME, plugins);
        Job job = otolith.open(RunRequest.of("count", input).withOut(other))) {
      job.events()
          .subscribe(Event.Progress.class, step -> job.events().post(new Event.CancelRequested()));
      assertThatThrownBy(job::execute).isInstanceOf(CancellationException.class);
    }
    assertThat(other).doesNotExist();
  }

  private Process lingering() throws IOException {
    ProcessBuilder command = Launcher.command(work, arguments("--threads", 1));
    command.environment().put("LINGER", "yes");
    Process process = withOwnTemporaryFolder(command).start();
    BufferedReader printed = process.inputReader(StandardCharsets.UTF_8);
    assertThat(printed.readLine()).isEqualTo("lingering");
    return process;
  }

  private ProcessBuilder withOwnTemporaryFolder(ProcessBuilder command) {
    command.environment().put("OTOLITH_OPTS", "-Djava.io.tmpdir=" + temporary);
    return command;
  }

  private String count(Object... more) {
    return Product.run(arguments(more)).assertStatus(0).out();
  }

  private Object[] arguments(Object... more) {
    Object[] usual = {"count", input, "--out", out, "--plugins", plugins};
    return ObjectArrays.concat(usual, more, Object.class);
  }
}
