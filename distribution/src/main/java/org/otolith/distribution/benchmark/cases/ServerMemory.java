package org.otolith.distribution.benchmark.cases;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.jar.JarInputStream;
import java.util.jar.JarOutputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.otolith.distribution.benchmark.Bench;
import org.otolith.distribution.benchmark.Case;
import org.otolith.distribution.benchmark.LocalServer;
import org.otolith.distribution.benchmark.Usage;
import org.otolith.platform.host.Installation;

/** What a server and its workers hold as runs and reloads go by. {@code --scale} shrinks both. */
public final class ServerMemory implements Case {
  private static final int RELOADS = 100;
  private static final int RUNS_PER_RELOAD = 10;
  private static final int READINGS = 5;
  private static final String ADMINISTRATOR = UUID.randomUUID().toString();

  @Override
  public String summary() {
    return "1,000 fits on a server, and 100 reloads of the plugin that they use. Aim: flat memory.";
  }

  @Override
  public void run(Bench bench) throws IOException, InterruptedException {
    Map<String, byte[]> files =
        LocalServer.stock(bench.example("whitefish/sca.yaml"), bench.example("whitefish"));
    ProcessBuilder command = LocalServer.command(bench.scratch("store"));
    command.environment().put("OTOLITH_ADMIN_TOKEN", ADMINISTRATOR);
    int reloads = bench.scaled(RELOADS);
    try (LocalServer server = new LocalServer(command, bench.scratch("log"))) {
      for (int reload = 1; reload <= reloads; reload++) {
        String version = "99.0." + reload;
        server
            .send(
                server
                    .anonymous(LocalServer.PLUGINS + "/reloaded.jar")
                    .header("Authorization", "Bearer " + ADMINISTRATOR)
                    .PUT(HttpRequest.BodyPublishers.ofByteArray(likelihoodBundle(version))))
            .expect(200);
        fit(server, files, version);
        if (reload % Math.max(1, reloads / READINGS) == 0) {
          print(bench, server, reload * RUNS_PER_RELOAD + " runs, " + reload + " reloads: ");
        }
      }
    }
  }

  private static void fit(LocalServer server, Map<String, byte[]> files, String version)
      throws IOException, InterruptedException {
    List<String> runs = new ArrayList<>();
    for (int i = 0; i < RUNS_PER_RELOAD; i++) {
      runs.add(server.submit(files));
    }
    for (String run : runs) {
      JsonNode ended = server.await(run);
      if (!ended.path("converged").asBoolean()
          || !server.get(run + "/result").text().contains('"' + version + '"')) {
        throw new IOException("a run did not converge with version " + version + ": " + ended);
      }
    }
  }

  /** Returns the bundle of the fits' likelihood under a later version, which then replaces it. */
  private static byte[] likelihoodBundle(String version) throws IOException {
    Path shipped =
        Installation.ofLauncher()
            .bundles()
            .resolve("otolith-multinomial-" + Installation.version() + ".jar");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JarInputStream in = new JarInputStream(Files.newInputStream(shipped))) {
      in.getManifest().getMainAttributes().putValue("Bundle-Version", version);
      try (JarOutputStream out = new JarOutputStream(bytes, in.getManifest())) {
        for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
          out.putNextEntry(new ZipEntry(entry.getName()));
          in.transferTo(out);
        }
      }
    }
    return bytes.toByteArray();
  }

  /** Prints sums over the server's processes. Counting live objects collects the garbage first. */
  private static void print(Bench bench, LocalServer server, String label) throws IOException {
    double resident = 0;
    double live = 0;
    double classes = 0;
    String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
    for (ProcessHandle process :
        Stream.concat(Stream.of(server.process()), server.process().children()).toList()) {
      String pid = Long.toString(process.pid());
      resident += number("(\\d+)", "ps", "-o", "rss=", "-p", pid) / 1024;
      live += number("Total +\\d+ +(\\d+)", jcmd, pid, "GC.class_histogram") / (1 << 20);
      classes +=
          number("Total = \\d+ +\\d+ +(\\d+)", jcmd, pid, "VM.classloader_stats") / (1 << 20);
    }
    bench.print(label + "resident", new Usage(Double.NaN, Double.NaN, resident));
    bench.print("  live heap", new Usage(Double.NaN, Double.NaN, live));
    bench.print("  loaded classes", new Usage(Double.NaN, Double.NaN, classes));
  }

  private static double number(String pattern, String... command) throws IOException {
    try (InputStream out =
        new ProcessBuilder(command).redirectErrorStream(true).start().getInputStream()) {
      String text = new String(out.readAllBytes(), StandardCharsets.UTF_8);
      Matcher found = Pattern.compile(pattern).matcher(text);
      if (!found.find()) {
        throw new IOException(String.join(" ", command) + " printed " + text);
      }
      return Long.parseLong(found.group(1));
    }
  }
}
