package org.otolith.distribution.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Scanner;
import java.util.stream.Stream;
import org.otolith.api.result.FitResult;
import org.otolith.platform.run.Otolith;
import org.otolith.platform.run.RunRequest;

/** What a case measures with. */
public final class Bench {
  private static final Path CHECKOUT = Path.of(System.getProperty("otolith.checkout"));
  private static final double WARM_UP_SECONDS = 8;
  private static final double BATCH_SECONDS = 1;

  /** The warm-up goes on, within a limit, until the compilers take less than this in a batch. */
  private static final long QUIET_MILLISECONDS = 100;

  private static final int MOST_EXTRA_BATCHES = 20;
  private static final CompilationMXBean COMPILERS = ManagementFactory.getCompilationMXBean();

  private final Otolith otolith;
  private final Path scratch;
  private final int repeats;
  private final double scale;

  Bench(Otolith otolith, Path scratch, int repeats, double scale) {
    this.otolith = otolith;
    this.scratch = scratch;
    this.repeats = repeats;
    this.scale = scale;
  }

  /** Returns a count after {@code --scale}. */
  public int scaled(int count) {
    return (int) Math.max(1, Math.round(count * scale));
  }

  /** Returns Otolith in this process. */
  public Otolith otolith() {
    return otolith;
  }

  /** Fits a model in this process, from its files to its standard errors. It must converge. */
  public FitResult fit(RunRequest request) {
    FitResult fit = otolith.fit(request);
    if (!fit.convergence().converged()) {
      throw new IllegalStateException("not converged: " + fit.convergence().reasons());
    }
    return fit;
  }

  /** Returns a path in a folder that is deleted when the benchmark ends. */
  public Path scratch(String name) {
    return scratch.resolve(name);
  }

  public Path example(String path) {
    return CHECKOUT.resolve("examples").resolve(path);
  }

  /** Returns a path in the reference data, without which the case cannot go on. */
  public Path shared(String path) throws NoSuchFileException {
    Path file = Path.of(System.getProperty("otolith.shared")).resolve(path).normalize();
    if (!Files.exists(file)) {
      throw new NoSuchFileException(
          file.toString(), null, "set OTOLITH_SHARED to the reference data");
    }
    return file;
  }

  public JsonNode json(Path file) throws IOException {
    return new ObjectMapper().readTree(file.toFile());
  }

  /** Returns the words of {@code ./otolith} with some arguments. */
  public List<String> command(Object... args) {
    return words(Stream.of(CHECKOUT.resolve("otolith")), args);
  }

  /** Returns the words that run one of the peers' scripts. */
  public List<String> peer(String script, Object... args) throws NoSuchFileException {
    return words(Stream.of("Rscript", shared("peers/" + script)), args);
  }

  /** Measures a whole process several times, after one run that fills its caches. */
  public Usage repeatedly(List<String> command) throws IOException, InterruptedException {
    once(command);
    List<Usage> runs = new ArrayList<>();
    for (int i = 0; i < repeats; i++) {
      runs.add(once(command));
    }
    return Usage.typical(runs);
  }

  /** Measures a whole process, which must succeed, with GNU time. */
  public Usage once(List<String> command) throws IOException, InterruptedException {
    Path figures = scratch("time.txt");
    Path log = scratch("process.log");
    List<String> timed =
        words(Stream.of("time", "-f", "%U %S %M", "-o", figures), command.toArray());
    long start = System.nanoTime();
    Process process =
        new ProcessBuilder(timed).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    if (process.waitFor() != 0) {
      throw new IOException(String.join(" ", command) + " failed:\n" + Files.readString(log));
    }
    double wall = (System.nanoTime() - start) / 1e9;
    try (Scanner read = new Scanner(Files.readString(figures)).useLocale(Locale.ROOT)) {
      return new Usage(wall, read.nextDouble() + read.nextDouble(), read.nextDouble() / 1024);
    }
  }

  /** Measures work in this process once it is compiled. Collecting its garbage counts. */
  public Usage warm(Runnable work) {
    batch(work, WARM_UP_SECONDS);

    for (int i = 0; i < MOST_EXTRA_BATCHES; i++) {
      long before = COMPILERS.getTotalCompilationTime();
      batch(work, BATCH_SECONDS);
      if (COMPILERS.getTotalCompilationTime() - before < QUIET_MILLISECONDS) {
        break;
      }
    }
    return batches(work);
  }

  /** Does the same for work whose code has mostly been compiled, by other work like it. */
  public Usage stillWarm(Runnable work) {
    batch(work, BATCH_SECONDS);
    return batches(work);
  }

  private Usage batches(Runnable work) {
    List<Usage> runs = new ArrayList<>();
    for (int i = 0; i < repeats; i++) {
      runs.add(batch(work, BATCH_SECONDS));
    }
    return Usage.typical(runs);
  }

  /** Prints one row of figures. */
  public void print(String label, Usage usage) {
    row(
        label,
        cell("%.4g s", usage.wall()),
        cell("%.4g s", usage.cpu()),
        cell("%.1f MB", usage.megabytes()));
  }

  /** Prints two rows of figures, and how many times more the second cost than the first. */
  public void compare(String label, Usage usage, String otherLabel, Usage other) {
    print(label, usage);
    print(otherLabel, other);
    row(
        "  ratio",
        cell("%.2f x", other.wall() / usage.wall()),
        cell("%.2f x", other.cpu() / usage.cpu()),
        cell("%.2f x", other.megabytes() / usage.megabytes()));
  }

  /** Ends the case unless a fit found the peer's optimum: a wrong answer has no speed. */
  public void requireAgreement(double ours, double theirs, double tolerance) {
    if (!(Math.abs(ours - theirs) <= tolerance)) {
      throw new IllegalStateException("the objective is " + ours + ", but the peer's is " + theirs);
    }
  }

  static void row(String label, String wall, String cpu, String memory) {
    System.out.printf(Locale.ROOT, "  %-46s %11s %11s %11s%n", label, wall, cpu, memory);
  }

  private static String cell(String format, double value) {
    return Double.isNaN(value) ? "" : String.format(Locale.ROOT, format, value);
  }

  /** Returns the mean cost of doing work until some processor time has passed. */
  private static Usage batch(Runnable work, double seconds) {
    long start = System.nanoTime();
    double cpu = processCpu();
    int count = 0;
    do {
      work.run();
      count++;
    } while (processCpu() - cpu < seconds);
    double wall = (System.nanoTime() - start) / 1e9;
    return new Usage(wall / count, (processCpu() - cpu) / count, Double.NaN);
  }

  private static double processCpu() {
    Duration used = ProcessHandle.current().info().totalCpuDuration().orElseThrow();
    return used.toNanos() / 1e9;
  }

  private static List<String> words(Stream<?> first, Object... rest) {
    return Stream.concat(first, Stream.of(rest)).map(String::valueOf).toList();
  }
}
