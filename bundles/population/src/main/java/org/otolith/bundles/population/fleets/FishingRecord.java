package org.otolith.bundles.population.fleets;

import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.data.Years;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.RowChoice;
import org.otolith.api.model.ScalarSeries;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Fishing;
import org.otolith.api.population.Stock;
import org.otolith.bundles.population.stock.Range;

/** A fleet as its fishing part sees it. */
public record FishingRecord(
    ModelContext context, FleetData fleet, List<FleetData> all, ToDoubleFunction<Cell> rough)
    implements Fishing.Fishery {
  @Override
  public Stock stock() {
    return fleet.frame();
  }

  @Override
  public String name() {
    return fleet.name();
  }

  @Override
  public String nameInData() {
    Settings settings = fleet.settings();
    return settings.has("catch") && settings.child("catch").has("fleet")
        ? settings.child("catch").text("fleet")
        : name();
  }

  /** The {@code where} of its catch chooses too, in any column that has the same value. */
  @Override
  public List<Row> rowsOf(Table table) {
    Settings settings = fleet.settings();
    Table own =
        table.filter(new RowChoice(nameInData(), Map.of(), RowChoice.placesOf(settings))::takes);
    Map<String, String> where =
        settings.has("catch")
            ? RowChoice.of(name(), Optional.empty(), settings.child("catch")).where()
            : Map.of();
    for (Map.Entry<String, String> each : where.entrySet()) {
      Table chosen = own.filter(new RowChoice(nameInData(), Map.ofEntries(each), Map.of())::takes);
      own = chosen.rows().isEmpty() ? own : chosen;
    }
    return own.rows();
  }

  @Override
  public List<Double> bins() {
    return fleet.bins();
  }

  @Override
  public List<Row> catches() {
    return FleetData.rows(fleet.catches());
  }

  @Override
  public List<Integer> years(boolean widely) {
    Years years = stock().years();
    if (fleet.settings().has("years") || fleet.catches().isEmpty()) {
      Range range = Range.of(context, fleet.settings(), "years");
      int fitted = fleet.frame().fitted().last();
      return years.stream().filter(year -> range.contains(Math.min(year, fitted))).boxed().toList();
    }
    if (fleet.catchByYear().isEmpty()) {
      return List.of();
    }
    // The rows of every year set its span, so that a peel is the same model as the whole.
    IntSummaryStatistics span =
        Stream.concat(allCatches().stream(), sums().flatMap(series -> series.allRows().stream()))
            .mapToInt(Row::year)
            .summaryStatistics();
    int first = Math.max(span.getMin(), years.first());
    int last = Math.min(span.getMax(), years.last());
    while (widely && first > years.first() && noCatchIsKnown(first - 1)) {
      first--;
    }
    while (widely && last < years.last() && noCatchIsKnown(last + 1)) {
      last++;
    }
    return IntStream.rangeClosed(first, last).boxed().toList();
  }

  @Override
  public List<Integer> unknownYears() {
    return allCatches().stream()
        .map(Row::year)
        .filter(
            year -> fleet.frame().fitted().contains(year) && !fleet.catchByYear().containsKey(year))
        .distinct()
        .sorted()
        .toList();
  }

  @Override
  public boolean hasCatch(int year, int sex) {
    double[] totals = fleet.catchByYear().get(year);
    return totals != null && !Double.isNaN(ofSex(totals, sex));
  }

  @Override
  public boolean takes(int sex) {
    String name = stock().cell(sex).sex();
    Stream<Row> sampled =
        Stream.of(TableLayout.AGE_COMP, TableLayout.LENGTH_COMP)
            .filter(table -> fleet.settings().has(table.name()))
            .flatMap(table -> context.data().table(table).rows().stream())
            .filter(row -> row.text("fleet").equalsIgnoreCase(nameInData()))
            .filter(row -> row.has("sex") && Samples.amount(row) > 0);
    return Stream.concat(allCatches().stream(), sampled)
        .anyMatch(row -> !row.has("sex") || row.text("sex").equals(name));
  }

  @Override
  public boolean isClosed(int year, int sex) {
    double[] totals = fleet.catchByYear().get(year);
    return totals != null && ofSex(totals, sex) == 0;
  }

  @Override
  public double roughIntensity(Cell cell) {
    return rough.applyAsDouble(cell);
  }

  /** Returns whether a year's catch is observed together with that of other fleets. */
  public boolean isSummedIn(int year) {
    return sums().flatMap(series -> series.rows().stream()).anyMatch(row -> row.year() == year);
  }

  private Stream<ScalarSeries> sums() {
    return all.stream()
        .filter(other -> other.summed().contains(name()))
        .flatMap(other -> other.catches().stream());
  }

  public List<Row> allCatches() {
    return fleet.catches().map(ScalarSeries::allRows).orElse(List.of());
  }

  /** Returns a sex's catch where the year's is given by sex, and otherwise that of both. */
  private static double ofSex(double[] totals, int sex) {
    boolean bySex = !Double.isNaN(totals[1]) || !Double.isNaN(totals[2]);
    return totals[bySex ? 1 + sex : 0];
  }

  public boolean noCatchIsKnown(int year) {
    return all.stream().noneMatch(other -> other.fishes() && other.catchByYear().containsKey(year));
  }
}
