package org.otolith.distribution;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.otolith.platform.cli.Cli;
import org.otolith.platform.cli.Terminal;
import org.otolith.platform.host.Container;
import org.otolith.platform.host.Installation;
import org.otolith.platform.run.Job;
import org.otolith.platform.run.Otolith;
import org.otolith.platform.run.RunRequest;

/** The product as the build laid it out, running in one container that all tests share. */
public final class Product {
  public static final Path HOME = Installation.ofLauncher().home();
  public static final Path CHECKOUT = Path.of(System.getProperty("otolith.checkout"));

  private static final class Shared {
    static final Otolith OTOLITH = Otolith.start(HOME);

    static {
      Runtime.getRuntime().addShutdownHook(new Thread(OTOLITH::close));
    }
  }

  private Product() {}

  public static Otolith otolith() {
    return Shared.OTOLITH;
  }

  /** Prepares a run, whose {@link Job#run()} is what an analysis sees. Close it afterwards. */
  public static Job open(RunRequest request) {
    return otolith().open(request);
  }

  /** Does a command line in this JVM. One with {@code --plugins} gets a container of its own. */
  public static Execution run(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    List<Container> own = new ArrayList<>();
    Cli cli =
        new Cli(
            folders -> {
              if (folders.isEmpty()) {
                return otolith().container();
              }
              own.add(Container.start(new Installation(HOME), folders));
              return own.get(0);
            },
            new Terminal(new PrintWriter(out), new PrintWriter(err), false));
    try {
      int status = cli.execute(Stream.of(args).map(String::valueOf).toList());
      return new Execution(status, out.toString(), err.toString());
    } finally {
      own.forEach(Container::close);
    }
  }

  /** Does a command line that must succeed, with {@code --out} added, and returns that folder. */
  public static Results results(Path out, Object... args) {
    run(Stream.concat(Stream.of(args), Stream.of("--out", out)).toArray()).assertStatus(0);
    return new Results(out);
  }

  /** Returns a path under {@code examples}. */
  public static Path example(String path) {
    return CHECKOUT.resolve("examples").resolve(path);
  }

  /** Returns a path in the reference data, and skips the test if that is absent. */
  public static Path shared(String path) {
    Path file = Path.of(System.getProperty("otolith.shared")).resolve(path).normalize();
    assumeTrue(Files.exists(file), () -> "the reference data are absent: " + file);
    return file;
  }
}
