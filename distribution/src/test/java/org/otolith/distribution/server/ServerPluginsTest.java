package org.otolith.distribution.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.api.event.RunListener;
import org.otolith.distribution.TestBundle;
import org.otolith.distribution.benchmark.LocalServer;

/** Plugins come and go while the server runs. */
class ServerPluginsTest {
  private LocalServer server;
  @TempDir private Path work;

  @BeforeEach
  void start() throws IOException {
    server = Fixture.server();
  }

  @Test
  void aRunKeepsTheVersionThatItBeganWith() throws Exception {
    Path jar = greeter("1.0.0").writeTo(Fixture.store().resolve("plugins"));
    Fixture.eventually("the jar is taken up", () -> version().equals("1.0.0"));
    String early = server.submit(Fixture.NOTE, "command=greet", "gate=" + work.resolve("gate"));
    try {
      Fixture.awaitEvent(server, early, "progress");
      byte[] update = greeter("2.0.0").bytes();
      Files.write(jar, Arrays.copyOf(update, update.length / 2));
      Fixture.eventually(
          "half a jar is noticed",
          () -> plugins().path("problems").toString().contains("greeter.jar: not updated"));
      assertThat(greeting()).isEqualTo("1.0.0");

      put("greeter.jar", update, Fixture.ADMINISTRATOR).expect(200);
      assertThat(greeting()).isEqualTo("2.0.0");
      assertThat(plugins().path("problems")).isEmpty();
      put("greeter.jar", Fixture.bytes("not a jar"), Fixture.ADMINISTRATOR).expect(422);
      assertThat(jar).hasBinaryContent(update);
      assertThat(greeting()).isEqualTo("2.0.0");

      server.send(as(Fixture.ADMINISTRATOR, "greeter.jar").DELETE()).expect(200);
      server.send(server.form(Fixture.RUNS, Fixture.NOTE, "command=greet")).expect(400);
    } finally {
      Files.createFile(work.resolve("gate"));
    }
    assertThat(server.await(early).path("title").asText()).isEqualTo("1.0.0");
  }

  @Test
  void aJarThatEndsItsProcessAsItStartsHarmsNothing() throws Exception {
    byte[] jar =
        TestBundle.of(
                "fatal",
                RunListener.class,
                "fatal",
                "",
                "static { System.exit(9); } public void attach(Events events) {}")
            .bytes();
    assertThat(put("fatal.jar", jar, Fixture.ADMINISTRATOR).expect(422).text())
        .contains("status 9");
    assertThat(server.await(server.submit(Fixture.NOTE, "command=act")).path("state").asText())
        .isEqualTo("finished");
  }

  @Test
  void onlyTheAdministratorUploads() throws Exception {
    put("a.jar", new byte[1], LocalServer.TOKEN).expect(403);
    put("a.txt", new byte[1], Fixture.ADMINISTRATOR).expect(400);
  }

  /** Its answer comes from a class that is first loaded after the gate. */
  private static TestBundle greeter(String version) {
    String answer =
        "return RunResult.builder(new Object() { String text = \""
            + version
            + "\"; }.text).build();";
    return TestBundle.analysis("greeter", "greet", Fixture.GATE_OPTION, Fixture.AT_GATE + answer)
        .version(version);
  }

  private String greeting() throws Exception {
    return server.await(server.submit(Fixture.NOTE, "command=greet")).path("title").asText();
  }

  private JsonNode plugins() throws Exception {
    return server.get(LocalServer.PLUGINS).json();
  }

  private String version() throws Exception {
    return plugins().at("/bundles/com.example.greeter").asText();
  }

  private LocalServer.Answer put(String name, byte[] jar, String token) throws Exception {
    return server.send(as(token, name).PUT(HttpRequest.BodyPublishers.ofByteArray(jar)));
  }

  private HttpRequest.Builder as(String token, String name) {
    return server
        .anonymous(LocalServer.PLUGINS + "/" + name)
        .header("Authorization", "Bearer " + token);
  }
}
