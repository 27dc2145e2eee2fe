package org.otolith.distribution.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.distribution.Product;
import org.otolith.distribution.benchmark.LocalServer;
import org.otolith.platform.host.Folders;

/** What the server refuses. */
class ServerGuardsTest {
  private static final String RUNS = Fixture.RUNS;
  private static final String OUTSIDE = "outside the submitted files";

  private LocalServer server;
  @TempDir private Path elsewhere;

  @BeforeEach
  void start() throws IOException {
    server = Fixture.server();
  }

  @Test
  void everyDescribedRouteButHealthNeedsAToken() throws Exception {
    for (Map.Entry<String, JsonNode> path :
        server.get("/api/v1/openapi.json").json().path("paths").properties()) {
      for (String method : List.of("GET", "POST", "PUT", "DELETE")) {
        HttpRequest.Builder request =
            server
                .anonymous(path.getKey().replaceAll("\\{\\w+}", "1"))
                .method(method, HttpRequest.BodyPublishers.noBody());
        int expected = (method + path.getKey()).equals("GET/health") ? 200 : 401;
        server.send(request).expect(expected);
        server
            .send(request.header("Authorization", "Bearer " + LocalServer.TOKEN + "x"))
            .expect(expected);
      }
    }
  }

  @Test
  void otherOriginsAreRefusedEvenWithTheToken() throws Exception {
    server.send(server.request(RUNS).header("Origin", server.address())).expect(200);
    for (String origin : List.of("https://example.org", "null", "http://127.0.0.1:1")) {
      assertThat(
              server
                  .send(server.request(RUNS).header("Origin", origin))
                  .expect(403)
                  .header("Access-Control-Allow-Origin"))
          .isEmpty();
    }
    server.send(server.request(RUNS).header("Sec-Fetch-Site", "cross-site")).expect(403);
    assertThat(statusLine("GET " + RUNS, "Host: example.org")).contains("403");
  }

  @Test
  void aRunReadsNothingThatWasNotSentWithIt() throws Exception {
    String stock = Product.example("whitefish").toString();
    for (String field :
        List.of(
            "data=" + stock,
            "data=../input",
            "model=" + stock + "/sca.yaml",
            "set=data=" + stock,
            "set=data=a\\..\\..")) {
      assertThat(refusal(400, Fixture.whitefish(), field)).as(field).contains(OUTSIDE);
    }
    byte[] model = Fixture.bytes("format: 1\ndata: " + stock);
    assertThat(refusal(400, Map.of("m.yaml", model))).contains("m.yaml", OUTSIDE);
    assertThat(refusal(400, Fixture.NOTE, "command=act", "from=../x")).contains(OUTSIDE);
    assertThat(refusal(400, Fixture.NOTE, "command=act", "from=run:999999"))
        .contains("no finished run");

    // Only a worker can find these.
    String mse = Files.readString(Product.example("cisco/mse.yaml"));
    Map<String, byte[]> nested = Map.of("mse.yaml", Fixture.bytes(mse), "scaa.yaml", model);
    assertThat(failure(nested, "command=mse", "model=mse.yaml")).contains("scaa.yaml:2", OUTSIDE);
    assertThat(failure(nested, "command=mse", "model=mse.yaml", "set=model=../../x.yaml"))
        .contains(OUTSIDE);
    String id = server.await(server.submit(Fixture.NOTE, "command=act")).path("id").asText();
    assertThat(failure(Fixture.NOTE, "command=act", "from=run:" + id + "/../../x"))
        .contains(OUTSIDE);
    assertThat(failure(Fixture.NOTE, "command=act", "how=read", "from=run:" + id + "/result.json"))
        .isEmpty();
  }

  @Test
  void aLinkOpensOnlyItsOwnRunsResults() throws Exception {
    String run = server.submit(Fixture.NOTE, "command=act");
    server.await(run);
    String link = server.post(run + "/link", "").json().path("url").asText();
    server.send(server.anonymous(link + "result.json")).expect(200);
    server.send(server.anonymous(link.replace("/view/", "/view/1") + "result.json")).expect(401);
    for (String name :
        List.of(
            "../input/note.txt", "%2e%2e/input/note.txt", "..%2finput%2fnote.txt", ".otolith")) {
      assertThat(server.get(run + "/files/" + name).status()).as(name).isIn(400, 404);
    }
  }

  @Test
  void namesAndLinksThatLeadOutsideAreRefused() throws Exception {
    for (String name : List.of("../x.csv", "a/../../x.csv", elsewhere + "/x.csv", "C:/x.csv")) {
      assertThat(refusal(400, Map.of(name, new byte[1]))).contains(OUTSIDE);
      assertThat(refusal(400, Map.of("a.zip", zip(name, 1)))).contains(OUTSIDE);
    }
    assertThat(refusal(400, Map.of("a.zip", zip("a\nb", 1)))).contains("control characters");
    assertThat(refusal(400, Map.of("a.zip", zip("a", 1), "a/b", new byte[1])))
        .contains("two of the files");
    assertThat(refusal(400, Map.of("a.zip", Fixture.bytes("PK, and no more")))).contains("damaged");
    for (byte kind : new byte[] {TarConstants.LF_SYMLINK, TarConstants.LF_LINK}) {
      TarArchiveEntry link = new TarArchiveEntry("catch.csv", kind);
      link.setLinkName(elsewhere.resolve("x.csv").toString());
      assertThat(refusal(400, Map.of("a.tgz", tar(link)))).contains("is a link");
    }
    assertThat(elsewhere).isEmptyDirectory();
  }

  @Test
  void bombsAndLargeBodiesAreRefusedAndLeaveNothing() throws Exception {
    assertThat(refusal(413, Map.of("a.zip", zip("a.csv", 20_000_000))))
        .contains("2 MB when unpacked");
    TarArchiveEntry large = new TarArchiveEntry("a.csv");
    large.setSize(20_000_000);
    assertThat(refusal(413, Map.of("a.tgz", tar(large)))).contains("2 MB when unpacked");
    assertThat(statusLine("POST " + RUNS, "Host: 127.0.0.1", "Content-Length: 5000000000"))
        .contains("413");
    HttpRequest.BodyPublisher unsized =
        HttpRequest.BodyPublishers.fromPublisher(
            server
                .form(RUNS, Map.of("a.csv", new byte[2_100_000]))
                .build()
                .bodyPublisher()
                .orElseThrow());
    server
        .send(server.request(RUNS).header("Content-Type", "application/json").POST(unsized))
        .expect(413);

    StringBuilder laughs = new StringBuilder("a0: &a0 [x, x]\n");
    for (int i = 1; i < 40; i++) {
      laughs.append("a%s: &a%s [*a%s, *a%s]\n".formatted(i, i, i - 1, i - 1));
    }
    assertThat(refusal(400, Map.of("m.yaml", Fixture.bytes(laughs.toString()))))
        .startsWith("m.yaml");
    assertThat(refusal(400, Map.of("m.yaml", Fixture.bytes("a: " + "[".repeat(50_000)))))
        .startsWith("m.yaml");
    assertThat(Folders.files(Fixture.store().resolve("work")))
        .noneMatch(file -> file.toString().contains("upload"));
  }

  @Test
  void mistakesAreNamedWithWhatWouldBeRight() throws Exception {
    assertThat(refusal(400, Fixture.whitefish(), "command=fti")).contains("'fti'", "fit, ");
    assertThat(refusal(400, Fixture.whitefish(), "command=retro", "peel=3"))
        .contains("'peel'", "peels");
    assertThat(refusal(400, Fixture.whitefish(), "weighting=franc")).contains("francis");
    assertThat(refusal(400, Fixture.whitefish(), "time_limit=999999999")).contains("86400");
    server.post(RUNS, "{\"files\": ").expect(400);
    server.post(RUNS, "{}").expect(400);
    Map<String, byte[]> files = Fixture.whitefish();
    files.put("catch.csv", Fixture.bytes("year,fleet,catch\n1990,trap,many\n"));
    assertThat(failure(files)).contains("catch.csv:2").doesNotContain(Fixture.store().toString());
  }

  private String refusal(int status, Map<String, byte[]> files, String... fields) throws Exception {
    return server
        .send(server.form(RUNS, files, fields))
        .expect(status)
        .json()
        .at("/error/message")
        .asText();
  }

  private String failure(Map<String, byte[]> files, String... fields) throws Exception {
    return server.await(server.submit(files, fields)).at("/error/message").asText();
  }

  /** Sends headers that the JDK's client will not. */
  private String statusLine(String request, String... headers) throws IOException {
    try (Socket socket =
        new Socket(InetAddress.getLoopbackAddress(), URI.create(server.address()).getPort())) {
      String text =
          request
              + " HTTP/1.1\r\nAuthorization: Bearer "
              + LocalServer.TOKEN
              + "\r\n"
              + String.join("\r\n", headers);
      socket.getOutputStream().write(Fixture.bytes(text + "\r\n\r\n"));
      return new BufferedReader(
              new InputStreamReader(socket.getInputStream(), StandardCharsets.UTF_8))
          .readLine();
    }
  }

  private static byte[] zip(String name, int size) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry(name));
      zip.write(new byte[size]);
    }
    return bytes.toByteArray();
  }

  private static byte[] tar(TarArchiveEntry entry) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(new GZIPOutputStream(bytes))) {
      tar.putArchiveEntry(entry);
      if (entry.getSize() > 0) {
        tar.write(new byte[(int) entry.getSize()]);
      }
      tar.closeArchiveEntry();
    }
    return bytes.toByteArray();
  }
}
