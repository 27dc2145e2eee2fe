package org.otolith.distribution.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.distribution.Launcher;
import org.otolith.distribution.benchmark.LocalServer;

/** Nothing that was accepted is lost, to a kill or to a full disk. */
class ServerDurabilityTest {
  private static final String RUNS = Fixture.RUNS;
  private static final int KILLS = 4;
  private static final int FITS_PER_LIFE = 2;

  @TempDir private Path work;

  @Test
  void runsSurviveKillsAtRandomMoments() throws Exception {
    Random random = new Random(9);
    Map<Integer, String> accepted = new ConcurrentHashMap<>();
    for (int life = 0; life < KILLS; life++) {
      try (LocalServer server = start()) {
        int upTo = (life + 1) * FITS_PER_LIFE;
        // Every other kill comes among the submissions, and the rest once results are appearing.
        if (life % 2 == 1) {
          submit(server, upTo, accepted);
          server.await(accepted.get(upTo - FITS_PER_LIFE - 1));
        }
        CompletableFuture<Void> client =
            CompletableFuture.runAsync(() -> submit(server, upTo, accepted));
        Thread.sleep(random.nextInt(600));
        kill(server);
        client.join();
      }
    }
    try (LocalServer server = start()) {
      submit(server, KILLS * FITS_PER_LIFE, accepted);
      assertThat(accepted).hasSize(KILLS * FITS_PER_LIFE);
      assertThat(server.get(RUNS).json().findValuesAsText("self"))
          .containsExactlyInAnyOrderElementsOf(accepted.values());
      Set<String> contents = new HashSet<>();
      for (String run : accepted.values()) {
        assertThat(server.await(run).path("converged").asBoolean()).isTrue();
        assertThat(server.get(run + "/report").text().strip()).endsWith("</html>");
        contents.add(
            server.get(run + "/files").json().findValuesAsText("name")
                + server.get(run + "/files/estimates.csv").text());
      }
      assertThat(contents).hasSize(1);
      assertThat(server.get(RUNS).json().findValuesAsText("attempts"))
          .anyMatch(count -> !count.equals("1"));
    }
  }

  @Test
  void aLoopingWorkerDiesWithItsServerWhichKeepsItsOwnToken() throws Exception {
    String run;
    String before;
    try (LocalServer server = start()) {
      run = server.submit(Fixture.NOTE, "command=act", "how=loop");
      Fixture.awaitEvent(server, run, "progress");
      assertThat(
              server
                  .send(server.request(LocalServer.PLUGINS + "/a.jar").DELETE())
                  .expect(403)
                  .text())
          .contains("is off");
      try (Stream<String> lines = server.lines(run + "/events")) {
        before = lines.limit(12).collect(Collectors.joining("\n"));
      }
      kill(server);
    }
    ProcessBuilder command = Fixture.command(work.resolve("store"));
    command.environment().remove("OTOLITH_TOKEN");
    try (LocalServer server = new LocalServer(command, work.resolve("log"))) {
      server.get(run).expect(401);
      Path file = work.resolve("store/token");
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
          .isEqualTo("rw-------");
      String token = "Bearer " + Files.readString(file).strip();
      server
          .send(
              server
                  .anonymous(run + "/cancel")
                  .header("Authorization", token)
                  .POST(HttpRequest.BodyPublishers.noBody()))
          .expect(200);
      assertThat(
              server.send(server.anonymous(run + "/events").header("Authorization", token)).text())
          .startsWith(before)
          .containsSubsequence("restarted", "cancelled");
    }
  }

  @Test
  void aFullDiskRefusesNewRunsAndHoldsAcceptedOnes() throws Exception {
    Path disk = Files.createDirectory(work.resolve("disk"));
    List<String> mount =
        List.of(
            "unshare",
            "-rm",
            "sh",
            "-c",
            "mount -t tmpfs -o size=6m tmpfs \"$0\" && exec \"$@\"",
            disk.toString());
    assumeTrue(succeeds(mount), "a small private file system cannot be mounted here");
    ProcessBuilder command = Fixture.command(disk.resolve("store"), "--workers", 1);
    command.command().addAll(0, mount);
    try (LocalServer server = new LocalServer(command, work.resolve("log"))) {
      String done = server.submit(Fixture.NOTE, "command=act");
      server.await(done);
      String running = server.submit(Fixture.NOTE, "command=act", "gate=" + work.resolve("gate"));
      String queued = server.submit(Fixture.NOTE, "command=act", "how=write");
      Fixture.awaitEvent(server, running, "progress");

      Path filler = Path.of("/proc/" + server.process().pid() + "/root" + disk, "filler");
      assertThatThrownBy(() -> Files.write(filler, new byte[7 << 20]))
          .isInstanceOf(IOException.class);
      Files.createFile(work.resolve("gate"));
      Fixture.eventually(
          "both wait", () -> server.get(RUNS).json().findValues("waiting_for").size() == 2);
      server.send(server.form(RUNS, Fixture.whitefish())).expect(507);
      server.get(done + "/result").expect(200);
      server.get(running + "/result").expect(409);
      server.send(server.request(done).DELETE()).expect(204);

      Files.delete(filler);
      assertThat(server.await(running).path("state").asText()).isEqualTo("finished");
      server.await(queued);
      assertThat(server.get(queued + "/files/big").response().body()).hasSize(300_000);
      assertThat(server.get(RUNS).json().path("total").asInt()).isEqualTo(2);
    }
  }

  private LocalServer start() throws IOException {
    return new LocalServer(
        Fixture.command(work.resolve("store"), "--workers", 1), work.resolve("log"));
  }

  /** Sends the fits up to a number, each under its own key, until the server dies. */
  private static void submit(LocalServer server, int count, Map<Integer, String> accepted) {
    try {
      for (int i = 0; i < count; i++) {
        LocalServer.Answer answer =
            server.send(
                server.form(RUNS, Fixture.whitefish()).header("Idempotency-Key", "fit " + i));
        assertThat(answer.status()).isIn(200, 202);
        assertThat(accepted.put(i, answer.header("Location")))
            .isIn(null, answer.header("Location"));
      }
    } catch (IOException | InterruptedException e) {
      // It was killed.
    }
  }

  private static void kill(LocalServer server) throws Exception {
    List<ProcessHandle> workers = server.process().descendants().toList();
    server.kill();
    // One that has ended but has not been reaped has no command.
    Fixture.eventually(
        "its workers die",
        () -> workers.stream().allMatch(worker -> worker.info().command().isEmpty()));
  }

  private static boolean succeeds(List<String> command) throws InterruptedException {
    try {
      return Launcher.run(
                  new ProcessBuilder(Stream.concat(command.stream(), Stream.of("true")).toList()))
              .status()
          == 0;
    } catch (IOException e) {
      return false;
    }
  }
}
