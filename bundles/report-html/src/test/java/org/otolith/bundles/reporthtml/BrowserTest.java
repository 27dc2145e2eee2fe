package org.otolith.bundles.reporthtml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.api.result.Check;
import org.otolith.api.result.RunResult;

/** Opens a report in a frame of a page that then looks at it, and uses it, as a reader would. */
class BrowserTest {
  private static final String HOSTILE =
      "\"'></text></svg></title></style><img src=/leak><script src=/leak></script>{{title}}&amp;";

  private static final String READER =
      """
      <!DOCTYPE html><link rel="icon" href="data:,"><pre id="seen"></pre>
      <iframe src="/report.html" width="1250" height="800"></iframe>
      <script>
      onload = () => {
        const page = frames[0].document;
        const all = (query) => [...page.querySelectorAll(query)];
        const table = page.querySelector("table.sortable");
        const sort = () => {
          table.querySelector("button").click();
          return [...table.tBodies[0].rows].map((row) => row.cells[0].textContent).join(" ");
        };
        const drawn = all("figure > svg").filter((svg) => svg.getBoundingClientRect().height > 100);
        seen.textContent = [
          "title " + encodeURIComponent(page.querySelector("h1").textContent),
          "drawn " + drawn.length,
          "foreign " + all("img, [src], a:not([href^='#'], [href^='figures/'])").length,
          "scripts " + page.scripts.length,
          "fetched " + frames[0].performance.getEntriesByType("resource").length,
          "overflows " + (page.documentElement.scrollWidth > frames[0].innerWidth),
          "up " + sort(),
          "down " + sort(),
          ""].join(";");
      };
      </script>
      """;

  @Test
  void rendersOfflineSortsAndKeepsHostileNamesAsText(@TempDir Path folder) throws Exception {
    MadeUpFit fit = new MadeUpFit();
    fit.name = HOSTILE;
    fit.fleets = List.of(HOSTILE, "survey");
    RunResult result =
        RunResult.builder(fit.build())
            .check(new Check(HOSTILE, Check.Status.WARN, HOSTILE))
            .section(Gallery.section(HOSTILE))
            .build();
    String report = Files.readString(HtmlWriterTest.write(result, folder));
    List<String> requests = new CopyOnWriteArrayList<>();
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          String path = exchange.getRequestURI().getPath();
          requests.add(path);
          byte[] body = (path.equals("/") ? READER : report).getBytes(UTF_8);
          exchange.getResponseHeaders().add("Content-Type", "text/html");
          exchange.sendResponseHeaders(200, body.length);
          try (OutputStream out = exchange.getResponseBody()) {
            out.write(body);
          }
        });
    server.start();
    Chromium.Visit visit;
    try {
      visit = Chromium.visit("http://127.0.0.1:" + server.getAddress().getPort() + "/", folder);
    } finally {
      server.stop(0);
    }

    String title = visit.dom().replaceFirst("(?s).*?>title ([^;]*);.*", "$1");
    assertThat(URLDecoder.decode(title, UTF_8)).isEqualTo(HOSTILE);
    assertThat(visit.dom())
        .contains(";drawn " + folder.resolve("figures").toFile().list().length + ";")
        .contains(";foreign 0;scripts 1;fetched 0;overflows false;")
        .contains(";up -3.000 95.00 1,200 –;down 1,200 95.00 -3.000 –;");
    assertThat(requests).containsExactly("/", "/report.html");
    assertThat(visit.log()).as("errors of SVG, script or policy").doesNotContain(":CONSOLE");
  }
}
