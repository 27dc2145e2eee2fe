package org.otolith.platform.server.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.api.input.InputException;
import org.otolith.platform.server.Json;

/** The schema's versions, and what a store does with whatever a killed server left. */
class StoreTest {
  private static final Submission FIT =
      new Submission("fit", "", List.of("m.yaml"), Map.of(), null, null, null, List.of(), 1, 1, 60);

  @TempDir private Path root;
  private StoreFolder folder;

  @BeforeEach
  void addOneRun() throws IOException {
    folder = StoreFolder.open(root);
    try (RunStore store = RunStore.open(folder)) {
      add(store, "first");
    }
  }

  @AfterEach
  void release() {
    folder.close();
  }

  @Test
  void anOlderStoreIsCopiedAndThenMigratedWithItsRuns() throws IOException {
    Migrations later = plus("ALTER TABLE runs ADD owner TEXT", "UPDATE runs SET owner = 'team'");
    try (Database database = new Database(folder.database(), later)) {
      assertThat(database.read("SELECT idempotency_key || owner FROM runs"))
          .containsExactly("firstteam");
      assertThat(database.read("PRAGMA user_version")).containsExactly("" + later.steps().size());
    }
    assertThatThrownBy(() -> RunStore.open(folder))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("a later Otolith");
    Path copy = root.resolve("otolith.db.v" + Migrations.CURRENT.steps().size());
    try (Database database = new Database(copy, Migrations.CURRENT)) {
      assertThat(database.read("SELECT idempotency_key FROM runs")).containsExactly("first");
    }
  }

  @Test
  void aMigrationThatFailsChangesNothing() throws IOException {
    assertThatThrownBy(() -> new Database(folder.database(), plus("DELETE FROM runs", "NONSENSE")))
        .isInstanceOf(IOException.class);
    try (RunStore store = RunStore.open(folder)) {
      assertThat(store.withKey("first").orElseThrow().request()).isEqualTo(FIT);
    }
  }

  @Test
  void aRecordOfTheFirstVersionIsStillRead() throws IOException {
    String record =
        """
        {"id":1,"fingerprint":"f","state":"failed","submitted":"2026-01-01T00:00:00Z","attempts":1,
         "request":{"command":"fit","name":"","arguments":["m.yaml"],"options":{},"set":[],
                    "seed":1,"threads":1,"time_limit":60},
         "ending":{"exit_status":1,"summary":[],"warnings":[],"error":{"code":"fault","message":"m"}}}
        """;
    RunRecord run = Json.MAPPER.readValue(record, RunRecord.class);
    assertThat(run.request()).isEqualTo(FIT);
    assertThat(run.ending()).isEqualTo(Ending.failed("fault", "m"));
  }

  @Test
  void halfDoneAdditionsAndDeletionsAreSettledAndIdsAreNotUsedAgain() throws IOException {
    Files.move(folder.run(1), folder.deleted().resolve("1"));
    Files.createDirectories(folder.input(2));
    try (RunStore store = RunStore.open(folder)) {
      assertThat(store.unfinished()).isEmpty();
      assertThat(folder.runs()).isEmptyDirectory();
      assertThat(folder.deleted()).isEmptyDirectory();
      assertThat(add(store, "first").id()).isEqualTo(2);
    }
  }

  @Test
  void resultsThatTheIndexDoesNotKnowAreLeftAlone() throws IOException {
    Files.createDirectories(folder.results(7));
    try (RunStore store = RunStore.open(folder)) {
      assertThat(add(store, "second").id()).isEqualTo(8);
      assertThat(folder.results(7)).exists();
    }
  }

  @Test
  void anEventThatWasCutShortIsWrittenOver() throws Exception {
    Path file = Files.writeString(folder.events(1), "{\"n\":1}\n{\"n\":22222");
    EventFile events = new EventFile(file);
    events.append(List.of("{\"n\":2}"));
    assertThat(events.after(1, Duration.ZERO)).containsExactly("{\"n\":2}");
    assertThat(file).hasContent("{\"n\":1}\n{\"n\":2}\n");
  }

  @Test
  void aStoreServesOneServerAtATime() {
    assertThatThrownBy(() -> StoreFolder.open(root)).hasMessageContaining("another server");
  }

  private RunRecord add(RunStore store, String key) throws IOException {
    return store.add(FIT, Files.createTempDirectory(folder.scratch(), "input"), "hash", key);
  }

  private static Migrations plus(String... step) {
    return new Migrations(
        Stream.concat(Migrations.CURRENT.steps().stream(), Stream.of(List.of(step))).toList());
  }
}
