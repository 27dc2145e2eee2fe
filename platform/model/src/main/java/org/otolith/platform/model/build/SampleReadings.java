package org.otolith.platform.model.build;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.otolith.api.data.TableLayout;
import org.otolith.api.math.Real;
import org.otolith.api.model.Parameters;
import org.otolith.api.plugin.Settings;

/**
 * Each series of compositions as it was read from one model's data. Every build of that model takes
 * it from here, with what reading it assumed, refused and left out. Suits any thread.
 */
public final class SampleReadings {
  /** A series' rows and samples, with the ledger in which they were read. */
  private record Reading(SeriesRows rows, List<ObservedComposition> samples) {}

  private final Map<List<Object>, Reading> known = new ConcurrentHashMap<>();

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
