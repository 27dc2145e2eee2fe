package org.otolith.bundles.prepare;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.platform.input.tables.TableWriter;

/** Simulates the records in examples/prepare. The argument of {@link #main} is where they go. */
final class SimulatedRecords {
  static final double CISCO_PER_HECTARE = 60;

  private static final int AGED_PER_CLASS = 4;

  private final Random random = new Random(1);
  private final Map<String, List<Row>> tables = new TreeMap<>();

  public static void main(String[] arguments) throws IOException {
    SimulatedRecords records = new SimulatedRecords();
    for (int year = 2021; year <= 2023; year++) {
      records.fishery(year);
      records.survey(year);
    }
    records.otoliths();
    for (Map.Entry<String, List<Row>> table : records.tables.entrySet()) {
      Set<String> columns = new LinkedHashSet<>();
      table.getValue().forEach(row -> columns.addAll(row.cells().keySet()));
      TableWriter.write(
          new Table(table.getKey(), List.copyOf(columns), table.getValue()),
          Path.of(arguments[0], table.getKey() + ".csv"));
    }
  }

  static double meanLength(double age) {
    return 420 * (1 - Math.exp(-0.3 * age));
  }

  private void fishery(int year) {
    Map<String, Integer> aged = new HashMap<>();
    for (int i = 0; i < 250; i++) {
      int age = 2 + (int) Math.min(10, -Math.log(random.nextDouble()) / 0.35);
      double length = Math.rint(meanLength(age) * noise(0.07));
      String sex = random.nextDouble() < 0.6 ? "F" : "M";
      Row fish = Row.of("year", year, "fleet", "gillnet", "sex", sex, "length", length);
      fish =
          i % 5 < 4
              ? fish.with("weight", Math.rint(8e-6 * Math.pow(length, 3) * noise(0.1)))
              : fish;
      boolean read = aged.merge(sex + (int) (length / 20), 1, Integer::sum) <= AGED_PER_CLASS;
      add("fish", read ? fish.with("age", age) : fish);
    }
    double landed = Math.rint(150_000 * noise(0.2));
    add("yield", Row.of("year", year, "fleet", "gillnet", "yield", landed, "reporting_rate", 0.9));
  }

  /** Cisco are nine in ten of the large fish in the west, and half of them in the east. */
  private void survey(int year) {
    for (int x = 0; x < 12; x++) {
      double density = CISCO_PER_HECTARE / (x < 6 ? 0.9 : 0.5) * noise(0.2);
      add("densities", Row.of("year", year, "x", 3 * x, "y", 0, "density", Math.rint(density)));
    }
    for (int x : new int[] {8, 25}) {
      long cisco = random.doubles(80).filter(u -> u < (x < 18 ? 0.9 : 0.5)).count();
      Row station = Row.of("year", year, "x", x, "y", 1);
      add("stations", station.with("species", "cisco").with("count", cisco));
      add("stations", station.with("species", "bloater").with("count", 80 - cisco));
    }
  }

  private void otoliths() {
    for (int id = 1; id <= 40; id++) {
      int age = 2 + random.nextInt(5);
      double size = noise(0.07);
      double otolith = noise(0.03);
      DoubleUnaryOperator radius =
          when -> Math.rint(1000 * otolith * (0.2 + 0.006 * size * meanLength(when))) / 1000;
      Row fish =
          Row.of("id", id, "capture_length", Math.rint(size * meanLength(age + 0.5)))
              .with("capture_radius", radius.applyAsDouble(age + 0.5));
      for (int annulus = 1; annulus <= age; annulus++) {
        add("radii", fish.with("age", annulus).with("radius", radius.applyAsDouble(annulus)));
      }
    }
  }

  private double noise(double sd) {
    return Math.exp(sd * random.nextGaussian() - sd * sd / 2);
  }

  private void add(String table, Row row) {
    tables.computeIfAbsent(table, name -> new ArrayList<>()).add(row);
  }
}
