package org.otolith.distribution.benchmark;

import com.google.common.reflect.ClassPath;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.otolith.platform.host.Folders;
import org.otolith.platform.host.Installation;
import org.otolith.platform.host.Lease;
import org.otolith.platform.run.Otolith;
import picocli.CommandLine;

/** Runs the named cases. */
@CommandLine.Command(name = "benchmark", mixinStandardHelpOptions = true)
public final class Benchmark implements Callable<Integer> {
  @CommandLine.Parameters(paramLabel = "CASE", description = "The cases to run, or 'all'.")
  private List<String> names = new ArrayList<>();

  @CommandLine.Option(names = "--repeats", description = "Measurements to take the median of.")
  private int repeats = 5;

  @CommandLine.Option(names = "--scale", description = "The share of a server's load to apply.")
  private double scale = 1;

  public static void main(String[] args) {
    System.exit(new CommandLine(new Benchmark()).execute(args));
  }

  @Override
  public Integer call() throws IOException, ReflectiveOperationException, InterruptedException {
    SortedMap<String, Case> cases = cases();
    List<String> chosen = names.equals(List.of("all")) ? List.copyOf(cases.keySet()) : names;
    if (chosen.isEmpty() || !cases.keySet().containsAll(chosen) || repeats < 1) {
      System.out.println("Usage: distribution/benchmark [--repeats N] [--scale X] all | CASE...");
      cases.forEach((name, each) -> System.out.printf("  %-18s %s%n", name, each.summary()));
      return names.isEmpty() ? 0 : 2;
    }
    System.out.printf(
        Locale.ROOT,
        "Java %s, %d processors, median of %d%n",
        Runtime.version(),
        Runtime.getRuntime().availableProcessors(),
        repeats);
    Path scratch = Files.createTempDirectory("otolith-benchmark");
    int status = 0;
    try (Otolith otolith = Otolith.start(Installation.ofLauncher().home())) {
      for (String name : chosen) {
        Bench bench = new Bench(otolith, Files.createTempDirectory(scratch, name), repeats, scale);
        status |= run(name, Objects.requireNonNull(cases.get(name)), bench) ? 0 : 1;
      }
    } finally {
      Folders.delete(scratch);
    }
    return status;
  }

  private static boolean run(String name, Case chosen, Bench bench) throws InterruptedException {
    System.out.println("\n" + name + ": " + chosen.summary());
    Bench.row("", "wall", "CPU", "memory");
    try {
      chosen.run(bench);
      return true;
    } catch (IOException | RuntimeException e) {
      System.out.println("  NOT MEASURED: " + e);
      return false;
    }
  }

  private static SortedMap<String, Case> cases() throws IOException, ReflectiveOperationException {
    SortedMap<String, Case> cases = new TreeMap<>();
    ClassPath classPath = ClassPath.from(Benchmark.class.getClassLoader());
    for (ClassPath.ClassInfo info :
        classPath.getTopLevelClasses(Benchmark.class.getPackageName() + ".cases")) {
      Class<?> type = info.load();
      if (Case.class.isAssignableFrom(type) && Modifier.isPublic(type.getModifiers())) {
        cases.put(Lease.kind(type), type.asSubclass(Case.class).getConstructor().newInstance());
      }
    }
    return cases;
  }
}
