package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.otolith.platform.host.Folders;

/** A real standalone master and its workers, which listen on 127.0.0.1 alone and serve no pages. */
final class SparkCluster implements AutoCloseable {
  static final Path PART = Path.of(System.getProperty("otolith.spark", "")).normalize();

  private static final String LOOPBACK = "127.0.0.1";
  private static final Duration PATIENCE = Duration.ofMinutes(4);
  private static final String QUICK_START = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

  /** Spark has no setting that turns off the web UI of a master or a worker, so this does. */
  private static final String WITHOUT_PAGES =
      """
      public class WithoutPages {
        public static void main(String[] args) throws Exception {
          var ui = javassist.ClassPool.getDefault().get("org.apache.spark.ui.WebUI");
          ui.getDeclaredMethod("bind").setBody("{}");
          ui.toClass(Class.forName("org.apache.spark.ui.ServerInfo"));
          Object rest = java.util.Arrays.copyOfRange(args, 1, args.length);
          Class.forName(args[0]).getMethod("main", String[].class).invoke(null, rest);
        }
      }
      """;

  private final Path folder;
  private final List<Process> processes = new CopyOnWriteArrayList<>();
  private final List<Process> workers = new ArrayList<>();
  private final Thread atExit = new Thread(this::killAll);
  private String url = "";

  SparkCluster(Path folder) {
    this.folder = folder;
    Runtime.getRuntime().addShutdownHook(atExit);
  }

  void startMaster() throws IOException, InterruptedException {
    Files.write(
        Files.createDirectories(folder.resolve("conf")).resolve("spark-defaults.conf"),
        List.of(
            "spark.ui.enabled false",
            "spark.master.rest.enabled false",
            "spark.driver.host " + LOOPBACK,
            "spark.driver.bindAddress " + LOOPBACK,
            "spark.executor.memory 512m"));
    compileLauncher();
    daemon("master", "org.apache.spark.deploy.master.Master");
    Pattern started = Pattern.compile("Starting Spark master at (spark://\\S+:\\d+)\\s");
    await("the master", () -> started.matcher(log("master")).find());
    url = started.matcher(log("master")).results().findFirst().orElseThrow().group(1);
  }

  void startWorkers(int count) throws IOException {
    for (int i = 0; i < count; i++) {
      String work = workFolder(i).toString();
      workers.add(
          daemon(
              "worker" + i,
              "org.apache.spark.deploy.worker.Worker",
              "-c",
              "1",
              "-m",
              "512m",
              "-d",
              work,
              url));
    }
  }

  String url() {
    return url;
  }

  Path workFolder(int worker) {
    return folder.resolve("work" + worker);
  }

  /** Sets a process up to use this cluster. */
  ProcessBuilder join(ProcessBuilder process) {
    Map<String, String> variables = process.environment();
    variables.keySet().removeIf(name -> name.startsWith("SPARK_"));
    variables.put("OTOLITH_SPARK", PART.toString());
    variables.put("SPARK_HOME", PART.toString());
    variables.put("SPARK_SCALA_VERSION", "2.13");
    variables.put("SPARK_CONF_DIR", folder.resolve("conf").toString());
    variables.put("SPARK_LOCAL_DIRS", folder.resolve("local").toString());
    variables.put("SPARK_LOCAL_IP", LOOPBACK);
    variables.put("SPARK_LOCAL_HOSTNAME", LOOPBACK);
    variables.put("JAVA_TOOL_OPTIONS", QUICK_START);
    variables.put("JAVA_HOME", System.getProperty("java.home"));
    return process;
  }

  /** Starts a process that ends with the cluster, and whose output is kept under a name. */
  Process start(String name, ProcessBuilder command) throws IOException {
    Process process =
        join(command).redirectErrorStream(true).redirectOutput(logFile(name).toFile()).start();
    processes.add(process);
    return process;
  }

  /** Kills a worker and its executors without warning, as when their machine is lost. */
  void kill(int worker) {
    kill(workers.get(worker));
  }

  String log(String name) {
    try {
      return Files.readString(logFile(name), StandardCharsets.ISO_8859_1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void await(String what, BooleanSupplier condition) throws InterruptedException {
    long end = System.nanoTime() + PATIENCE.toNanos();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() > end || !processes.get(0).isAlive()) {
        fail("gave up waiting for %s; the master says:%n%s", what, log("master"));
      }
      Thread.sleep(50);
    }
  }

  @Override
  public void close() {
    killAll();
    Runtime.getRuntime().removeShutdownHook(atExit);
  }

  private void killAll() {
    processes.forEach(SparkCluster::kill);
  }

  private static void kill(Process process) {
    List<ProcessHandle> children = process.descendants().toList();
    process.destroyForcibly().onExit().join();
    children.forEach(ProcessHandle::destroyForcibly);
  }

  private Process daemon(String name, String main, String... arguments) throws IOException {
    List<String> words = new ArrayList<>();
    words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    words.add("@" + PART.resolve("jvm.options"));

    words.addAll(List.of("-cp", folder + File.pathSeparator + PART.resolve("jars") + "/*"));
    words.addAll(List.of("WithoutPages", main, "--host", LOOPBACK, "--port", "0"));
    words.addAll(List.of(arguments));
    return start(name, new ProcessBuilder(words).directory(folder.toFile()));
  }

  private void compileLauncher() throws IOException {
    Path source = Files.writeString(folder.resolve("WithoutPages.java"), WITHOUT_PAGES);
    String javassist =
        Folders.list(PART.resolve("jars")).stream()
            .map(Path::toString)
            .filter(jar -> jar.contains("javassist-"))
            .findAny()
            .orElseThrow();
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-cp", javassist, source.toString()))
        .isZero();
  }

  private Path logFile(String name) {
    return folder.resolve(name + ".log");
  }
}
