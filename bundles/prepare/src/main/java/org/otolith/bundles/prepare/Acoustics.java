package org.otolith.bundles.prepare;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.input.InputException;
import org.otolith.api.plugin.Settings;
import org.otolith.api.report.Axis;
import org.otolith.api.report.Figure;
import org.otolith.api.report.Layer;
import org.otolith.api.result.RunResult;

/**
 * Abundance from an acoustic survey: the density of each interval of transect, times the species'
 * share of the nearest sample, averaged over intervals and raised to the stock's area.
 */
final class Acoustics {
  private static final String PLACE = "year x y longitude latitude";
  private static final int SPECIES_LISTED = 30;

  /** A stretch of transect, with the density summed over its depth cells. */
  private record Interval(Position position, double density) {}

  /** Where fish were caught, and the species' share of them. */
  private record Station(Position position, double share) {}

  /** One row of the samples, of which {@code target} fish are of the species. */
  private record Caught(int year, String gear, Position position, double count, double target) {}

  private Acoustics() {}

  static void prepare(Settings settings, Records records, RunResult.Builder result) {
    TableLayout layout = TableLayout.of("densities", "", "density", PLACE + " share_above");
    Table densities =
        records
            .readSamples(settings, "densities", layout, "survey")
            .filter(row -> row.has("density"));
    if (densities.rows().isEmpty()) {
      throw new InputException(densities.location(), "no row has a density");
    }
    boolean degrees = densities.has("latitude");
    Map<Integer, List<Caught>> samples =
        Records.group(caught(settings, records, degrees, result), Caught::year);
    double usualShare = samples.values().stream().mapToDouble(Acoustics::share).average().orElse(0);
    List<Row> rows = new ArrayList<>();
    for (List<Row> cells : Records.group(densities.rows(), Row::year).values()) {
      int year = cells.get(0).year();
      List<Interval> intervals = intervals(densities.withRows(cells), degrees);
      List<List<Station>> gears = stations(samples.getOrDefault(year, List.of()));
      if (gears.isEmpty()) {
        result.warning(
            "the acoustic survey of "
                + year
                + " has no samples, and takes the mean of other years");
      }
      double[] own =
          intervals.stream()
              .mapToDouble(i -> i.density() * nearestShare(i.position(), gears).orElse(usualShare))
              .toArray();
      double density = StatUtils.mean(own);
      rows.add(
          Row.of("year", year, "fleet", settings.text("fleet"), "intervals", own.length)
              .with("stations", gears.stream().mapToInt(List::size).sum())
              .with(
                  "all_species",
                  intervals.stream().mapToDouble(Interval::density).sum() / own.length)
              .with("density", density)
              .with("value", density * settings.number("area")));
    }
    result.table(Records.table("index", "year fleet value", rows));
    result.summary(
        "An acoustic index of " + settings.text("species") + " in " + rows.size() + " years");
    report(rows, result);
  }

  private static List<Caught> caught(
      Settings settings, Records records, boolean degrees, RunResult.Builder result) {
    TableLayout layout = TableLayout.of("samples", "", "", PLACE + " count length");
    Table table = records.readSamples(settings, "samples", layout, "species", "gear", "fleet");
    String species = settings.text("species");
    List<Caught> caught =
        Records.each(
            table,
            row -> {
              double count = row.number("count", 1);
              if (count < 0) {
                throw new InputException(row.location(), "count cannot be negative");
              }
              boolean small =
                  settings.has("above") && row.number("length") <= settings.number("above");
              return new Caught(
                  row.year(),
                  row.text(row.has("gear") ? "gear" : "fleet").toLowerCase(Locale.ROOT),
                  Position.of(row, degrees),
                  small ? 0 : count,
                  !small && row.text("species").equalsIgnoreCase(species) ? count : 0);
            });
    List<String> all =
        table.rows().stream()
            .filter(row -> row.has("species"))
            .map(row -> row.text("species").toLowerCase(Locale.ROOT))
            .distinct()
            .sorted()
            .limit(SPECIES_LISTED)
            .toList();
    if (caught.stream().allMatch(row -> row.target() == 0)) {
      throw new InputException(
          settings.location("species"),
          "no sampled fish that counts is a '" + species + "'; the samples have " + all);
    }
    result.summary("Species in the acoustic samples: " + String.join(", ", all));
    return caught.stream().filter(row -> row.count() > 0).toList();
  }

  /** Sums the depth cells of each interval, which share a position and any survey's name. */
  private static List<Interval> intervals(Table cells, boolean degrees) {
    Map<List<Object>, Interval> intervals = new LinkedHashMap<>();
    Records.each(
        cells,
        row -> {
          double share = row.number("share_above", 1);
          if (share < 0 || share > 1) {
            throw new InputException(row.location(), "share_above must be from 0 to 1");
          }
          Position position = Position.of(row, degrees);
          return intervals.merge(
              List.of(position, row.cells().getOrDefault("survey", "")),
              new Interval(position, row.number("density") * share),
              (a, b) -> new Interval(position, a.density() + b.density()));
        });
    return List.copyOf(intervals.values());
  }

  private static List<List<Station>> stations(List<Caught> year) {
    List<List<Station>> gears = new ArrayList<>();
    for (List<Caught> gear : Records.group(year, Caught::gear).values()) {
      List<Station> stations = new ArrayList<>();
      Records.group(gear, Caught::position)
          .forEach((position, fish) -> stations.add(new Station(position, share(fish))));
      gears.add(stations);
    }
    return gears;
  }

  /** Returns the mean, over gears, of the species' share at the gear's nearest station. */
  private static OptionalDouble nearestShare(Position position, List<List<Station>> gears) {
    Comparator<Station> nearness =
        Comparator.comparingDouble(s -> s.position().remoteness(position));
    return gears.stream().mapToDouble(gear -> Collections.min(gear, nearness).share()).average();
  }

  private static double share(List<Caught> fish) {
    return fish.stream().mapToDouble(Caught::target).sum()
        / fish.stream().mapToDouble(Caught::count).sum();
  }

  private static void report(List<Row> rows, RunResult.Builder result) {
    Figure figure =
        Figure.builder("acoustic-index", "Abundance from the acoustic survey.")
            .x(Axis.years())
            .y(Axis.of("Abundance", "fish").including(0))
            .add(Layer.points(Show.column(rows, "year"), Show.column(rows, "value")))
            .build();
    Table table = Records.table("", "year intervals stations all_species density value", rows);
    result.section(
        Show.section(
            "Acoustic survey",
            "Each interval's density is multiplied by the species' share of the nearest sample."
                + " The mean over intervals, and over sampling gears, is raised to the stock's area.",
            figure,
            Show.table(
                "Mean densities of all species and of this one, and its abundance.", table)));
  }
}
