package org.otolith.distribution.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Lists;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.distribution.Execution;
import org.otolith.distribution.Launcher;
import org.otolith.distribution.Product;
import org.otolith.distribution.Results;
import org.otolith.distribution.benchmark.LocalServer;

/** A run's life through the API. */
class ServerRunsTest {
  private static final String RUNS = Fixture.RUNS;
  private static LocalServer server;
  private static String fit;

  @TempDir private Path work;

  @BeforeAll
  static void fitOnce() throws Exception {
    server = Fixture.server();
    fit = server.submit(Fixture.whitefish(), "name=first");
    assertThat(server.await(fit).path("state").asText()).isEqualTo("finished");
  }

  @Test
  void aFitGivesWhatTheCommandLineGives() throws Exception {
    Results local =
        Product.results(work.resolve("out"), "fit", Product.example("whitefish/sca.yaml"));
    assertThat(server.await(fit).path("objective").asDouble())
        .isCloseTo(local.objective(), within(1e-8));
    assertThat(server.get(fit + "/files/estimates.csv").text())
        .isEqualTo(Files.readString(local.folder().resolve("estimates.csv")));
    assertThat(server.get(fit + "/result").text()).doesNotContain(Fixture.store().toString());
    LocalServer.Answer report = server.get(fit + "/report").expect(200);
    assertThat(report.text()).contains("Lake whitefish");
    assertThat(report.header("Content-Security-Policy"))
        .startsWith("sandbox ")
        .doesNotContain("allow-same-origin");
  }

  @Test
  void aTableThatAServiceDeclaresIsUploadedAndRead() throws Exception {
    Map<String, byte[]> files = Fixture.whitefish();
    files.put("covariates.csv", Fixture.bytes("year,ice\n2000,-1\n2001,2\n"));
    String varies = "population.recruitment.sd.varies={type: covariate, name: ice, effect: 0.1}";
    String run = server.submit(files, "set=" + varies);
    assertThat(server.await(run).path("state").asText()).isEqualTo("finished");
    assertThat(server.get(run + "/result").text()).contains("The covariate ice in");
  }

  @Test
  void aRunHasTheFieldsThatAreDescribed() throws Exception {
    JsonNode schema = server.get("/api/v1/openapi.json").json().at("/components/schemas/Run");
    JsonNode run = server.await(fit);
    assertThat(run.properties()).allMatch(field -> schema.path("properties").has(field.getKey()));
    assertThat(schema.path("required")).allMatch(name -> run.has(name.asText()));
    for (JsonNode link : run.path("links")) {
      server.get(link.asText()).expect(200);
    }
    assertThat(server.get("/metrics").text())
        .containsPattern("(?m)^otolith_runs_ended_total\\{state=\"finished\"} [1-9]");
  }

  @Test
  void eventsResumeWhereAClientLeftOff() throws Exception {
    String all = server.get(fit + "/events").text();
    assertThat(all)
        .containsSubsequence("\"queued\"", "\"running\"", "event: iteration", "event: end");
    String rest = server.send(server.request(fit + "/events").header("Last-Event-ID", "5")).text();
    assertThat(rest.substring(rest.indexOf("id: ")))
        .isEqualTo(all.substring(all.indexOf("id: 6\n")));
    long last = all.lines().filter(line -> line.startsWith("id: ")).count();
    assertThat(server.get(fit + "/events?after=" + last).status()).isEqualTo(204);
  }

  @Test
  void aRunningFitSwapsItsLikelihoodAndEndsWhereARerunDoes() throws Exception {
    String other = "{\"likelihood\": \"dirichlet-multinomial-linear\"}";
    Files.createFile(Fixture.brake());
    String swapped;
    try {
      swapped = server.submit(Fixture.whitefish());
      Fixture.awaitEvent(server, swapped, "iteration");
      server.post(swapped + "/swap", "{\"likelihood\": \"none\"}").expect(400);
      server.post(swapped + "/swap", other).expect(202);
      Fixture.awaitEvent(server, swapped, "swapped");
    } finally {
      Files.delete(Fixture.brake());
    }
    JsonNode rerun =
        server.await(server.post(fit + "/rerun", other).expect(202).header("Location"));
    assertThat(server.await(swapped).path("objective").asDouble())
        .isCloseTo(rerun.path("objective").asDouble(), within(1e-4))
        .isNotCloseTo(server.await(fit).path("objective").asDouble(), within(1.0));
    server.post(swapped + "/swap", other).expect(409);

    String compare =
        "{\"command\": \"compare\", \"arguments\": [\"run:%s\", \"run:%s\"], \"options\":"
            + " {\"simulations\": 20}}";
    String comparison =
        server
            .post(
                RUNS,
                compare.formatted(server.await(fit).path("id").asText(), rerun.path("id").asText()))
            .expect(202)
            .header("Location");
    assertThat(server.await(comparison).path("exit_status").asInt()).isZero();
    assertThat(server.get(comparison + "/report").text()).contains("dirichlet-multinomial-linear");
  }

  @Test
  void oneKeyMakesOneRunHoweverManySendIt() throws Exception {
    Callable<LocalServer.Answer> submit = () -> keyed("command=act");
    ExecutorService clients = Executors.newFixedThreadPool(6);
    List<LocalServer.Answer> answers = new ArrayList<>();
    for (Future<LocalServer.Answer> answer : clients.invokeAll(Collections.nCopies(6, submit))) {
      answers.add(answer.get());
    }
    clients.shutdown();
    assertThat(answers)
        .map(LocalServer.Answer::status)
        .containsExactlyInAnyOrder(202, 200, 200, 200, 200, 200);
    String run = answers.get(0).header("Location");
    assertThat(answers).allMatch(answer -> answer.header("Location").equals(run));
    keyed("command=act", "seed=2").expect(409);

    server.await(run);
    server.send(server.request(run).DELETE()).expect(204);
    server.get(run).expect(404);
    assertThat(Fixture.store().resolve(run.replace("/api/v1/", ""))).doesNotExist();
  }

  @Test
  void aFullQueueSays429AndItsRunsCanBePagedAndCancelled() throws Exception {
    String[] held = {"command=act", "gate=" + work.resolve("gate")};
    List<String> runs = new ArrayList<>();
    try {
      for (int i = 0; i < 2 + Fixture.QUEUE; i++) {
        runs.add(server.submit(Fixture.NOTE, held));
        if (i < 2) {
          Fixture.awaitEvent(server, runs.get(i), "progress");
        }
      }
      assertThat(
              server.send(server.form(RUNS, Fixture.NOTE, held)).expect(429).header("Retry-After"))
          .isNotEmpty();
      JsonNode page = server.get(RUNS + "?state=queued&limit=3").json();
      JsonNode next = server.get(page.path("next").asText()).json();
      assertThat(page.path("total").asInt()).isEqualTo(Fixture.QUEUE);
      assertThat(Stream.of(page, next).flatMap(each -> each.findValuesAsText("self").stream()))
          .containsExactlyElementsOf(Lists.reverse(runs.subList(2, runs.size())));
      assertThat(next.path("next").isNull()).isTrue();

      for (String run : List.of(runs.get(3), runs.get(0))) {
        server.send(server.request(run).DELETE()).expect(409);
        assertThat(server.post(run + "/cancel", "").json().path("state").asText())
            .isEqualTo("cancelled");
        server.get(run + "/result").expect(409);
      }
    } finally {
      Files.createFile(work.resolve("gate"));
    }
    List<String> states = new ArrayList<>();
    for (String run : runs) {
      states.add(server.await(run).path("state").asText());
    }
    assertThat(states)
        .containsExactly("cancelled", "finished", "finished", "cancelled", "finished", "finished");
  }

  @Test
  void aRunThatMisbehavesFailsAloneAndSaysWhy() throws Exception {
    String bystander = server.submit(Fixture.NOTE, "command=act", "gate=" + work.resolve("gate"));
    try {
      assertThat(failure("how=spill")).contains("output_limit");
      assertThat(failure("how=throw")).contains("fault", "com.example.actor", "as asked");
      assertThat(failure("how=loop", "time_limit=1")).contains("time_limit");
      assertThat(failure("how=hoard")).contains("memory_limit");
      assertThat(failure("how=exit")).contains("fault", "status 7");
    } finally {
      Files.createFile(work.resolve("gate"));
    }
    JsonNode run = server.await(bystander);
    assertThat(run.path("attempts").asInt()).isOne();
    assertThat(run.path("title").asText())
        .as("a worker does not have the token")
        .isEqualTo("token null");
  }

  @Test
  void theCommandLineSendsARunWithItsFilesFromWhereverTheyAre() throws Exception {
    Path data = Product.example("whitefish");
    Files.writeString(
        work.resolve("m.yaml"),
        Files.readString(data.resolve("sca.yaml")).replace("data: .", "data: " + data));
    assertThat(remote("fit", "m.yaml", "--out", "out").assertStatus(0).out())
        .contains("Converged", "out/report.html");
    assertThat(work.resolve("out/estimates.csv"))
        .hasContent(server.get(fit + "/files/estimates.csv").text());

    assertThat(
            remote("fit", "m.yaml", "--data", data, "--out", "out", "--set", "nmae=x")
                .assertStatus(2)
                .err())
        .contains("nmae");
    assertThat(work.resolve("out/report.html")).exists();
    remote("act", "out", "--how", "read", "--from", data.resolve("catch.csv"), "--out", "acted")
        .assertStatus(0);
  }

  private Execution remote(Object... args) throws Exception {
    ProcessBuilder command =
        Launcher.command(
            work,
            Stream.concat(Stream.of(args), Stream.of("--server", server.address())).toArray());
    command.environment().put("OTOLITH_TOKEN", LocalServer.TOKEN);
    return Launcher.run(command);
  }

  private static LocalServer.Answer keyed(String... fields) throws Exception {
    return server.send(server.form(RUNS, Fixture.NOTE, fields).header("Idempotency-Key", "once"));
  }

  private static String failure(String... fields) throws Exception {
    String run =
        server
            .send(server.form(RUNS + "?command=act", Fixture.NOTE, fields))
            .expect(202)
            .header("Location");
    return server.await(run).path("error").toString();
  }
}
