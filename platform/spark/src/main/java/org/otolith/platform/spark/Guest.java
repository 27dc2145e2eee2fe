package org.otolith.platform.spark;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.spark.SparkFiles;
import org.jspecify.annotations.Nullable;

/**
 * Otolith inside an executor. Its class loader has the parcel's jars and the JDK alone, so it and
 * Spark each keep their own Jackson, Guava and logging.
 */
final class Guest {
  private static final String WORKER = "org.otolith.platform.run.RemoteWorker";

  /** An executor serves one application, and so one parcel. */
  private static @Nullable Guest only;

  private final URLClassLoader loader;
  private final IntFunction<?> worker;

  private Guest(Path parcel) throws Exception {
    Path home = Files.createTempDirectory(Path.of(SparkFiles.getRootDirectory()), "otolith-");
    List<URL> jars = unpack(parcel, home.toAbsolutePath().normalize());
    System.setProperty("logback.configurationFile", home.resolve("config/logback.xml").toString());
    loader = new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    worker =
        inside(
            () ->
                (IntFunction<?>)
                    loader
                        .loadClass(WORKER)
                        .getConstructor(Path.class)
                        .newInstance(home.toAbsolutePath().normalize()));
  }

  /** Returns the guest, which the executor's first task starts. */
  static synchronized Guest of(String parcelName) throws Exception {
    if (only == null) {
      try {
        only = new Guest(Path.of(SparkFiles.get(parcelName)));
      } catch (InvocationTargetException e) {
        // Only text may leave, since the driver has none of Otolith's classes.
        throw new IllegalStateException("Otolith did not start on an executor: " + e.getCause());
      }
      AutoCloseable container = (AutoCloseable) only.worker;
      Runtime.getRuntime().addShutdownHook(new Thread(() -> close(container)));
    }
    return only;
  }

  byte[] apply(int index) throws Exception {
    return inside(() -> (byte[]) worker.apply(index));
  }

  private <T> T inside(Callable<T> work) throws Exception {
    Thread thread = Thread.currentThread();
    ClassLoader sparks = thread.getContextClassLoader();
    thread.setContextClassLoader(loader);
    try {
      return work.call();
    } finally {
      thread.setContextClassLoader(sparks);
    }
  }

  /** Unpacks a parcel, and returns the jars of its platform. */
  private static List<URL> unpack(Path parcel, Path home) throws IOException {
    List<URL> jars = new ArrayList<>();
    try (ZipFile zip = new ZipFile(parcel.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        Path file = home.resolve(entry.getName()).normalize();
        if (!file.startsWith(home)) {
          throw new IOException("the parcel has a file outside itself: " + entry.getName());
        }
        Files.createDirectories(file.getParent());
        try (InputStream in = zip.getInputStream(entry)) {
          Files.copy(in, file);
        }
        if (file.startsWith(home.resolve("lib"))) {
          jars.add(file.toUri().toURL());
        }
      }
    }
    return jars;
  }

  private static void close(AutoCloseable container) {
    try {
      container.close();
    } catch (Exception e) {
      throw new IllegalStateException("Otolith did not stop", e);
    }
  }
}
