package org.otolith.bundles.stocksynthesis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;

/** The catches and indices, with one value for each fleet and year. */
final class Totals {
  private static final int EQUILIBRIUM = -999;
  private static final double LEAST_SE = 0.001;
  private static final double LARGEST_SE = 10;

  final Table catches;
  final Table indices;

  /** Whether there is an equilibrium catch before the first year. */
  final boolean fishedBefore;

  private final List<DataFile.Value> caught;
  private final List<DataFile.Value> indexed;

  Totals(DataFile data, List<String> notes) {
    List<DataFile.Value> before =
        data.catches.stream()
            .filter(row -> row.year() == EQUILIBRIUM && row.value() > 0 && row.fleet().fishes())
            .toList();
    fishedBefore = !before.isEmpty();
    before.forEach(
        row ->
            notes.add(
                row.fleet().name()
                    + ": the initial equilibrium catch of "
                    + Row.format(row.value())
                    + " is not fitted; the stock starts near equilibrium with the first year's F"));
    Omissions ofCatch = new Omissions();
    caught =
        data.catches.stream()
            .filter(
                row ->
                    row.year() != EQUILIBRIUM
                        && ofCatch.keeps(
                            row.fleet(),
                            Omissions.unfitted(data.layout, row.year(), row.fitted())
                                .or(
                                    () ->
                                        Omissions.when(
                                            !row.fleet().fishes(), "not a fishing fleet"))
                                .or(() -> Omissions.when(row.value() < 0, "negative"))))
            .toList();
    ofCatch.note("catch", notes);
    Omissions ofIndex = new Omissions();
    indexed =
        data.indices.stream().filter(row -> ofIndex.keeps(row.fleet(), fault(data, row))).toList();
    ofIndex.note("its index", notes);

    catches =
        new Table(
            "catch",
            List.of("year", "fleet", "catch", "cv"),
            byYear(caught).map(rows -> row(rows, "catch", sum(rows), cv(meanSe(rows)))).toList());
    List<Row> values = new ArrayList<>();
    for (List<DataFile.Value> rows : byYear(indexed).toList()) {
      Layout.Fleet fleet = rows.get(0).fleet();
      double mean = sum(rows) / rows.size();
      values.add(
          row(
              rows,
              "value",
              mean,
              kind(data, fleet).errors() < 0 ? meanSe(rows) / mean : cv(meanSe(rows))));
      if (rows.size() > 1 || rows.get(0).month() < 0) {
        notes.add(
            fleet.name()
                + ": index values of one year are averaged, and super-periods are not kept");
      }
    }
    indices = new Table("index", List.of("year", "fleet", "value", "cv"), values);
  }

  boolean hasCatch(Layout.Fleet fleet) {
    return caught.stream().anyMatch(row -> row.fleet().equals(fleet) && row.value() > 0);
  }

  long yearsWithCatch(Layout.Fleet fleet) {
    return byYear(caught).filter(rows -> rows.get(0).fleet().equals(fleet)).count();
  }

  List<DataFile.Value> index(Layout.Fleet fleet) {
    return indexed.stream().filter(row -> row.fleet().equals(fleet)).toList();
  }

  static DataFile.IndexKind kind(DataFile data, Layout.Fleet fleet) {
    return data.indexKinds.getOrDefault(fleet, new DataFile.IndexKind(1, 0));
  }

  static double meanSe(List<DataFile.Value> rows) {
    return Math.max(LEAST_SE, rows.stream().mapToDouble(DataFile.Value::se).average().orElse(0));
  }

  private static Optional<String> fault(DataFile data, DataFile.Value row) {
    double units = kind(data, row.fleet()).units();
    return Omissions.unfitted(data.layout, row.year(), row.fitted())
        .or(
            () ->
                Omissions.when(
                    units != 0 && units != 1,
                    "units " + Row.format(units) + " are neither numbers nor biomass"))
        .or(
            () ->
                Omissions.when(
                    row.value() < 1e-100 || row.se() <= 0, "the value or its SE is not above 0"));
  }

  /** Returns the CV of a lognormal value whose log has some SE. */
  private static double cv(double se) {
    return Math.sqrt(Math.expm1(Math.pow(Math.min(se, LARGEST_SE), 2)));
  }

  private static Stream<List<DataFile.Value>> byYear(List<DataFile.Value> rows) {
    return rows.stream()
        .collect(
            Collectors.groupingBy(
                row -> row.fleet().number() * 10_000 + row.year(),
                TreeMap::new,
                Collectors.toList()))
        .values()
        .stream();
  }

  private static double sum(List<DataFile.Value> rows) {
    return rows.stream().mapToDouble(DataFile.Value::value).sum();
  }

  private static Row row(List<DataFile.Value> rows, String column, double value, double cv) {
    return Row.of(
        "year", rows.get(0).year(), "fleet", rows.get(0).fleet().name(), column, value, "cv", cv);
  }
}
