package org.otolith.platform.run.folder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.api.input.InputException;
import org.otolith.platform.host.Folders;

class RunFolderTest {
  @TempDir private Path parent;
  private Path out;

  @BeforeEach
  void nameTheFolder() {
    out = parent.resolve("the results");
  }

  @Test
  void aFolderAppearsOnlyWhenPublishedAndReplacesAllOfAnEarlierRun() throws IOException {
    publish(Output.RESULTS, "first", "a.csv", "b.csv");
    try (RunFolder second = new RunFolder(out, Output.RESULTS, List.of())) {
      Files.writeString(second.contents().resolve("a.csv"), "second");
      assertThat(out.resolve("a.csv")).hasContent("first");
      second.publish();
    }
    assertThat(out.resolve("a.csv")).hasContent("second");
    assertThat(out.resolve("b.csv")).doesNotExist();
    assertThat(Folders.list(parent)).containsExactly(out);
  }

  @Test
  void anUnfinishedRunLeavesNothingAndHarmsNothing() throws IOException {
    publish(Output.RESULTS, "first", "a.csv");
    try (RunFolder second = new RunFolder(out, Output.RESULTS, List.of())) {
      Files.writeString(second.contents().resolve("a.csv"), "second");
    }
    assertThat(out.resolve("a.csv")).hasContent("first");
    assertThat(Folders.list(parent)).containsExactly(out);
  }

  @Test
  void filesThatTheUserAddedAreKept() throws IOException {
    publish(Output.RESULTS, "first", "a.csv");
    Files.writeString(Files.createDirectory(out.resolve("mine")).resolve("notes.txt"), "notes");
    Files.writeString(out.resolve("b.csv"), "my own b");
    publish(Output.RESULTS, "second", "a.csv", "b.csv");
    assertThat(out.resolve("mine/notes.txt")).hasContent("notes");
    assertThat(out.resolve("kept-b.csv")).hasContent("my own b");
    assertThat(out.resolve("b.csv")).hasContent("second");
  }

  @Test
  void anEmptyFolderIsUsedButAnyoneElsesIsRefused() throws IOException {
    Files.writeString(Files.createDirectory(out).resolve("catch.csv"), "data");
    assertRefused(Output.RESULTS, "not an earlier result");
    Files.delete(out.resolve("catch.csv"));
    publish(Output.RESULTS, "first", "a.csv");
    assertThat(out.resolve("a.csv")).hasContent("first");
  }

  @Test
  void dataAreReplacedNeitherByResultsNorOnceEdited() throws IOException {
    publish(Output.DATA, "first", "model.yaml");
    assertRefused(Output.RESULTS, "a stock's data");
    publish(Output.DATA, "second", "model.yaml");
    Files.setLastModifiedTime(
        out.resolve("model.yaml"), FileTime.from(Instant.now().plusSeconds(60)));
    assertRefused(Output.DATA, "model.yaml was edited");
  }

  @Test
  void aRunNeverReplacesItsOwnInput() throws IOException {
    publish(Output.RESULTS, "first", "posterior.csv");
    assertThatThrownBy(
            () -> new RunFolder(out, Output.RESULTS, List.of(out.resolve("posterior.csv"))))
        .hasMessageContaining("this run's input");
  }

  @Test
  void aResultMovedAsideByARunThatThenDiedIsPutBack() throws IOException {
    publish(Output.RESULTS, "first", "a.csv");
    Path aside = Files.createDirectories(parent.resolve(".otolith-staging-dead/earlier-1"));
    Files.createFile(aside.resolveSibling("owner.lock"));
    Files.move(out, aside.resolve(out.getFileName()));

    new RunFolder(parent.resolve("another"), Output.RESULTS, List.of()).close();

    assertThat(out.resolve("a.csv")).hasContent("first");
    assertThat(Folders.list(parent)).containsExactly(out);
  }

  @Test
  void ofManyRunsAtOnceAllSucceedAndOneIsLeftWhole() throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(4);
    List<Callable<Path>> runs = new ArrayList<>();
    for (int i = 0; i < 200; i++) {
      String text = "run " + i;
      runs.add(() -> publish(Output.RESULTS, text, "a.csv", "b.csv"));
    }
    for (Future<Path> run : threads.invokeAll(runs)) {
      run.get();
    }
    threads.shutdown();
    assertThat(out.resolve("a.csv")).hasSameTextualContentAs(out.resolve("b.csv"));
    assertThat(Folders.list(out)).hasSize(3);
    assertThat(Folders.list(parent)).containsExactly(out);
  }

  private Path publish(Output output, String text, String... files) throws IOException {
    try (RunFolder folder = new RunFolder(out, output, List.of())) {
      for (String file : files) {
        Files.writeString(folder.contents().resolve(file), text);
      }
      folder.publish();
    }
    return out;
  }

  private void assertRefused(Output output, String reason) {
    assertThatThrownBy(() -> new RunFolder(out, output, List.of()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(reason);
  }
}
