package org.otolith.bundles.stocksynthesis;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.otolith.api.importing.NumberStream;

/** The file wtatage.ss. A negative year stands for that year and all after it. */
final class WeightsAtAge {
  /** The file's codes for what is not a fleet. */
  static final int START_OF_YEAR = 0;

  static final int MID_YEAR = -1;
  static final int FECUNDITY = -2;

  private final Map<List<Integer>, NavigableMap<Integer, double[]>> rows = new HashMap<>();
  private final Map<List<Integer>, Double> seasons = new HashMap<>();

  WeightsAtAge(Path path, Layout layout, List<String> notes) {
    NumberStream in = Folder.open(path);
    int oldest = in.integer("the oldest age", 1, 200);
    Lists.read(
        in,
        7 + oldest,
        "the weights at age",
        row -> {
          int year = Math.abs(in.whole(row[0], "the year", -9998, 9999));
          int sex = in.whole(row[2], "the sex", 1, 2) - 1;
          int fleet = in.whole(row[5], "the fleet", FECUNDITY, 200);
          double[] values = Arrays.copyOfRange(row, 6, row.length);
          if (Arrays.stream(values).anyMatch(value -> value < 0)) {
            throw in.refusal("a weight cannot be negative");
          }
          // A negative season stands for all later fleets too.
          for (int each = fleet;
              each <= (row[1] < 0 ? Math.max(fleet, layout.fleets().size()) : fleet);
              each++) {
            List<Integer> key = List.of(each, sex);
            if (row[3] > 1
                || row[4] > 1
                || seasons.computeIfAbsent(key, first -> Math.abs(row[1])) != Math.abs(row[1])) {
              notes.add("weights at age are those of the first season and growth pattern");
              continue;
            }
            NavigableMap<Integer, double[]> years =
                rows.computeIfAbsent(key, first -> new TreeMap<>());
            for (int filled = year;
                filled <= (row[0] < 0 ? Math.max(year, layout.years().last()) : year);
                filled++) {
              years.put(filled, values);
            }
          }
        });
    if (!has(START_OF_YEAR) || !has(FECUNDITY)) {
      throw in.refusal("the weights need rows for fleet 0, the stock, and fleet -2, its fecundity");
    }
  }

  boolean has(int fleet) {
    return rows.containsKey(List.of(fleet, 0));
  }

  /** Returns a value of the latest year that has one, or else of the first. */
  double at(int fleet, int sex, int year, int age) {
    NavigableMap<Integer, double[]> years =
        Objects.requireNonNull(rows.getOrDefault(List.of(fleet, sex), rows.get(List.of(fleet, 0))));
    double[] values =
        Objects.requireNonNullElse(years.floorEntry(year), years.firstEntry()).getValue();
    return values[Math.min(age, values.length - 1)];
  }
}
