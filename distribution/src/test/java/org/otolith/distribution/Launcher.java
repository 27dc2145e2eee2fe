package org.otolith.distribution;

import static org.assertj.core.api.Assertions.fail;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs the real launcher in a process of its own. */
public final class Launcher {
  private static final long PATIENCE_MINUTES = 5;

  private Launcher() {}

  /** Returns a command line, ready to start in a folder. It makes no class-data archive. */
  public static ProcessBuilder command(Path directory, Object... args) {
    Stream<Object> words =
        Stream.concat(Stream.of(Product.HOME.resolve("bin/otolith")), Stream.of(args));
    ProcessBuilder command = new ProcessBuilder(words.map(String::valueOf).toList());
    command.environment().put("OTOLITH_CDS", "off");
    command.environment().put("JAVA_HOME", System.getProperty("java.home"));
    return command.directory(directory.toFile());
  }

  public static Execution run(Path directory, Object... args)
      throws IOException, InterruptedException {
    return run(command(directory, args));
  }

  /** Runs any process to its end. */
  public static Execution run(ProcessBuilder command) throws IOException, InterruptedException {
    Path out = Files.createTempFile("otolith-test", ".out");
    Path err = Files.createTempFile("otolith-test", ".err");
    Process process = command.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    try {
      if (!process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES)) {
        fail("%s did not end:%n%s", command.command(), Files.readString(err));
      }
      return new Execution(process.exitValue(), Files.readString(out), Files.readString(err));
    } finally {
      process.destroyForcibly();
      Files.delete(out);
      Files.delete(err);
    }
  }
}
