package org.otolith.platform.run.parallel;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otolith.api.event.Event;
import org.otolith.api.event.Events;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.platform.host.Installation;
import org.otolith.platform.host.Log;

/**
 * Has replicates done on Spark. Its driver is a process of its own, so Spark's libraries never meet
 * ours. The driver is sent a line of indices, answers with a line for each outcome, and stops when
 * its input closes, which it does however this process ends.
 */
public final class SparkLink {
  private static final String JAR = "otolith-spark.jar";
  private static final String ENTRY = "otolith-entry ";
  private static final String FAILURE = "otolith-failure ";
  private static final Location FLAG = new Location("--spark", 0);

  private final String master;
  private final Path part;
  private final Path spark;

  /** Finds the optional part, or throws an {@link InputException} that says how to get it. */
  public SparkLink(String master) {
    this.master = master;
    part = folder("OTOLITH_SPARK", Installation.ofLauncher().home().resolve("spark"));
    spark = folder("SPARK_HOME", part);
    if (!master.matches("spark://[^\\s/]+:\\d+|local(\\[(\\d+|\\*)])?")) {
      throw new InputException(FLAG, "must be spark://HOST:PORT or local[N], not '" + master + "'");
    }
    if (!Files.isRegularFile(part.resolve(JAR))) {
      throw new InputException(
          FLAG,
          "Spark is an optional part, and is not installed in "
              + part
              + "; docs/clusters.md says how to add it");
    }
    if (!Files.isDirectory(spark.resolve("jars"))) {
      throw new InputException(FLAG, "there is no Spark in " + spark + ": it has no folder jars");
    }
  }

  /** Hands over an entry for each index, as it comes. */
  public void compute(
      Path parcel, int[] indices, Path log, Events events, Consumer<Journal.Entry> save)
      throws IOException {
    Process driver = new ProcessBuilder(command(parcel)).redirectError(log.toFile()).start();
    Events.Subscription cancelling =
        events.subscribe(Event.CancelRequested.class, request -> driver.destroy());
    String failure = "its driver stopped";
    int received = 0;
    try (cancelling;
        OutputStream order = driver.getOutputStream();
        BufferedReader answers = driver.inputReader(StandardCharsets.UTF_8)) {
      send(order, indices);
      for (String line = answers.readLine(); line != null; line = answers.readLine()) {
        if (line.startsWith(ENTRY) && line.endsWith(".")) {
          String text = line.substring(ENTRY.length(), line.length() - 1);
          save.accept(Journal.Entry.of(Base64.getDecoder().decode(text)));
          received++;
        } else if (line.startsWith(FAILURE)) {
          failure = line.substring(FAILURE.length());
        }
      }
    } finally {
      driver.destroy();
    }
    events.checkCancelled();
    if (received < indices.length) {
      throw new IOException(
          "Spark at %s did not finish: %s%nIts log is %s. The same command, with or without --spark, carries on."
              .formatted(master, failure, log));
    }
  }

  private static void send(OutputStream order, int[] indices) {
    String line =
        IntStream.of(indices).mapToObj(Integer::toString).collect(Collectors.joining(" "));
    try {
      order.write((line + "\n").getBytes(StandardCharsets.US_ASCII));
      order.flush();
    } catch (IOException e) {
      Log.debug("Spark's driver stopped before it was sent its work", e);
    }
  }

  private List<String> command(Path parcel) {
    return List.of(
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "@" + part.resolve("jvm.options"),
        "-cp",
        spark.resolve("jars") + File.separator + "*",
        "org.apache.spark.deploy.SparkSubmit",
        "--master",
        master,
        "--class",
        "org.otolith.platform.spark.Driver",
        part.resolve(JAR).toAbsolutePath().toUri().toString(),
        parcel.toAbsolutePath().toString());
  }

  private static Path folder(String variable, Path otherwise) {
    String given = System.getenv(variable);
    return given == null || given.isBlank() ? otherwise : Path.of(given);
  }
}
