package org.otolith.platform.model.build;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.otolith.api.data.TableLayout;
import org.otolith.api.math.Real;
import org.otolith.api.model.Parameters;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.Assumption;

/**
 * What was read from one model's data, such as each series of compositions. Every build of that
 * model takes it from here, with what reading it assumed, refused and left out. Suits any thread.
 */
public final class Readings {
  /** A series' rows and samples, with the ledger in which they were read. */
  private record Reading(SeriesRows rows, List<ObservedComposition> samples) {}

  private final Map<List<Object>, Reading> known = new ConcurrentHashMap<>();

  private record Found(Object value, List<Assumption> assumptions) {}

  private final Map<String, Found> found = new ConcurrentHashMap<>();
  private final AtomicReference<String[]> labels = new AtomicReference<>(new String[0]);

  /**
   * Works something out in the first build that does not refuse it, and keeps it for the others.
   */
  <T> T once(Ledger ledger, String name, Class<T> type, Supplier<T> reading) {
    Found earlier = found.get(name);
    if (earlier != null) {
      ledger.assumptions.addAll(earlier.assumptions);
      return type.cast(earlier.value);
    }
    int before = ledger.assumptions.size();
    T value = reading.get();
    if (ledger.problems.isEmpty()) {
      List<Assumption> made = ledger.assumptions.subList(before, ledger.assumptions.size());
      found.put(name, new Found(value, List.copyOf(made)));
    }
    return value;
  }

  /** Returns one copy of a build's labels, since a forecast keeps those of thousands of builds. */
  String[] shared(String[] own) {
    return labels.updateAndGet(kept -> Arrays.equals(kept, own) ? kept : own);
  }

  CompositionObservations series(
      Parameters parameters,
      Ledger ledger,
      TableLayout table,
      String fleet,
      Settings settings,
      List<String> sexes,
      List<Double> bins) {
    List<Object> key = List.of(table.name(), fleet, settings.path(), sexes, bins);
    Reading reading = known.get(key);
    if (reading == null) {
      SeriesRows rows =
          new SeriesRows(new Ledger(ledger.blueprint, each -> Real.ZERO), table, fleet, settings);
      try {
        reading =
            new Reading(
                rows, ObservedComposition.read(rows.ledger, rows, new Binning(rows, sexes, bins)));
      } catch (RuntimeException e) {
        ledger.takeIn(rows.ledger);
        throw e;
      }
      known.put(key, reading);
    }
    ledger.takeIn(reading.rows.ledger);
    return new CompositionObservations(
        parameters, ledger, new SeriesRows(ledger, settings, reading.rows), reading.samples);
  }
}
