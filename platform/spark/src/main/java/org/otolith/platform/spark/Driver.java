package org.otolith.platform.spark;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import scala.reflect.ClassTag;
import scala.runtime.AbstractFunction1;
import scala.runtime.AbstractFunction2;
import scala.runtime.BoxedUnit;

/**
 * The Spark application. Its argument is a parcel, and its input a line of the indices to do. It
 * prints each outcome as it arrives, and stops if its input closes.
 */
public final class Driver {
  /** Beyond this many replicates, a task has several. */
  private static final int MOST_TASKS = 20_000;

  private Driver() {}

  public static void main(String[] args) throws IOException {
    BufferedReader input =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.US_ASCII));
    String line = input.readLine();
    if (line == null) {
      return;
    }
    Thread watch = new Thread(() -> exitAtEndOf(input), "otolith-watch");
    watch.setDaemon(true);
    watch.start();
    int status = 0;
    try {
      compute(Path.of(args[0]), Stream.of(line.split(" ", -1)).map(Integer::valueOf).toList());
    } catch (Exception e) {
      // Scala throws checked exceptions that it does not declare.
      System.out.println(
          "otolith-failure " + String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
      System.getLogger(Driver.class.getName()).log(System.Logger.Level.ERROR, "the job failed", e);
      status = 1;
    }
    System.exit(status);
  }

  private static void compute(Path parcel, List<Integer> indices) {
    SparkConf settings =
        new SparkConf()
            .setAppName("Otolith")
            .setIfMissing("spark.ui.enabled", "false")
            .setIfMissing("spark.ui.showConsoleProgress", "false")
            // Results pass through, but Spark would count them as if they were kept.
            .set("spark.driver.maxResultSize", "0");
    if (settings.get("spark.master").startsWith("local")) {
      settings.setIfMissing("spark.driver.host", "127.0.0.1");
    }
    try (JavaSparkContext spark = new JavaSparkContext(settings)) {
      spark.addFile(parcel.toUri().toString());
      String name = parcel.getFileName().toString();
      JavaRDD<byte[]> entries =
          spark
              .parallelize(indices, Math.min(indices.size(), MOST_TASKS))
              .map(index -> Guest.of(name).apply(index));
      spark.sc().runJob(entries.rdd(), new Gather(), new Print(), ClassTag.apply(byte[][].class));
    }
  }

  private static void exitAtEndOf(BufferedReader input) {
    try {
      input.transferTo(Writer.nullWriter());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      System.exit(1);
    }
  }

  /** Collects a task's outcomes on its executor. */
  private static final class Gather
      extends AbstractFunction1<scala.collection.Iterator<byte[]>, byte[][]>
      implements Serializable {
    private static final long serialVersionUID = 1;

    @Override
    public byte[][] apply(scala.collection.Iterator<byte[]> entries) {
      List<byte[]> all = new ArrayList<>();
      while (entries.hasNext()) {
        all.add(entries.next());
      }
      return all.toArray(byte[][]::new);
    }
  }

  /** Passes them on. The full stop tells a whole line from one that was cut short. */
  private static final class Print extends AbstractFunction2<Object, byte[][], BoxedUnit> {
    @Override
    public BoxedUnit apply(Object task, byte[][] entries) {
      for (byte[] entry : entries) {
        System.out.println("otolith-entry " + Base64.getEncoder().encodeToString(entry) + ".");
      }
      return BoxedUnit.UNIT;
    }
  }
}
