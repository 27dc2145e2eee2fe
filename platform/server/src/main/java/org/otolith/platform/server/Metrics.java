package org.otolith.platform.server;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.DoubleSupplier;

/** Counters and gauges, in Prometheus's text format. No label holds a user's text. */
public final class Metrics {
  /** A number that only grows. */
  public enum Counter {
    RUNS_ACCEPTED("Runs that were accepted."),
    RUNS_ENDED("Runs that ended, by state."),
    RUN_SECONDS("Time that workers spent on runs."),
    WORKER_STARTS("Worker processes that were started."),
    PLUGIN_RELOADS("Changes to the installed plugins."),
    HTTP_REQUESTS("Requests that were answered, by route and status.");

    private final String help;

    Counter(String help) {
      this.help = help;
    }
  }

  private record Gauge(String name, String help, DoubleSupplier value) {}

  private final Map<Counter, Map<String, DoubleAdder>> counts = new ConcurrentHashMap<>();
  private final List<Gauge> gauges = new CopyOnWriteArrayList<>();

  public void add(Counter counter, double amount) {
    add(counter, "", amount);
  }

  /** Adds to the series with some labels, written as in <code>{state="failed"}</code>. */
  public void add(Counter counter, String labels, double amount) {
    counts
        .computeIfAbsent(counter, unused -> new ConcurrentSkipListMap<>())
        .computeIfAbsent(labels, unused -> new DoubleAdder())
        .add(amount);
  }

  public void gauge(String name, String help, DoubleSupplier value) {
    gauges.add(new Gauge("otolith_" + name, help, value));
  }

  public String text() {
    StringBuilder text = new StringBuilder();
    for (Counter counter : Counter.values()) {
      String name = "otolith_" + counter.name().toLowerCase(Locale.ROOT) + "_total";
      text.append(heading(name, counter.help, "counter"));
      counts
          .getOrDefault(counter, Map.of())
          .forEach((labels, count) -> text.append(sample(name + labels, count.sum())));
    }
    for (Gauge gauge : gauges) {
      text.append(heading(gauge.name(), gauge.help(), "gauge"));
      text.append(sample(gauge.name(), gauge.value().getAsDouble()));
    }
    return text.toString();
  }

  private static String heading(String name, String help, String type) {
    return "# HELP " + name + " " + help + "\n# TYPE " + name + " " + type + "\n";
  }

  private static String sample(String series, double value) {
    return series + " " + BigDecimal.valueOf(value).stripTrailingZeros().toPlainString() + "\n";
  }
}
