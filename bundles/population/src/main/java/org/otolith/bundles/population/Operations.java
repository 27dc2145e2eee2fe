package org.otolith.bundles.population;

import java.util.List;
import java.util.stream.IntStream;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.data.Years;
import org.otolith.api.model.ModelContext;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Fishing;
import org.otolith.api.population.Stock;

/** A fleet as its fishing part sees it. */
record Operations(ModelContext context, FleetData fleet, List<FleetData> all, Rough rough)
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
      return years.stream().filter(range::contains).boxed().toList();
    }
    if (fleet.catchByYear().isEmpty()) {
      return List.of();
    }
    int first = fleet.catchByYear().firstKey();
    int last = fleet.catchByYear().lastKey();
    while (widely && first > years.first() && noCatchIsKnown(first - 1)) {
      first--;
    }
    while (widely && last < years.last() && noCatchIsKnown(last + 1)) {
      last++;
    }
    if (last < years.last() && noCatchIsKnown(years.last())) {
      context.warn(
          "No fleet has a catch in "
              + years.last()
              + ", so there is no fishing then. To have a fleet fish on as in its last year, give"
              + " its 'years'.");
    }
    return IntStream.rangeClosed(first, last).boxed().toList();
  }

  @Override
  public boolean isClosed(int year, int sex) {
    double[] totals = fleet.catchByYear().get(year);
    if (totals == null) {
      return false;
    }
    boolean bySex = !Double.isNaN(totals[1]) || !Double.isNaN(totals[2]);
    return totals[bySex ? 1 + sex : 0] == 0;
  }

  @Override
  public double roughIntensity(Cell cell) {
    return rough.intensity(fleet, cell);
  }

  private boolean noCatchIsKnown(int year) {
    return all.stream().noneMatch(other -> other.catchByYear().containsKey(year));
  }
}
