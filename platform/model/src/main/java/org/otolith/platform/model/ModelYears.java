package org.otolith.platform.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.otolith.api.data.Row;
import org.otolith.api.data.StockData;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.data.Years;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.model.ProcessModel;
import org.otolith.api.model.RowChoice;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;

/** A model's years: those of its file, or else those of the observations that it fits. */
final class ModelYears {
  private static final int MAX_YEARS = 1000;

  private ModelYears() {}

  static Years of(Settings settings, StockData data) {
    Years observed =
        fitted(settings, data)
            .years()
            .filter(years -> years.count() > 1)
            .or(data::years)
            .orElseThrow(
                () ->
                    new InputException(
                        settings.location("data"), "the data hold no catch, index or composition"));
    int first = settings.has("first_year") ? settings.integer("first_year") : observed.first();
    int last = settings.has("last_year") ? settings.integer("last_year") : observed.last();
    Location location = settings.location(settings.has("last_year") ? "last_year" : "first_year");
    if (last <= first || last < observed.first() || first > observed.last()) {
      throw new InputException(
          location,
          "the model needs two or more years, but has %d to %d with observations from %d to %d"
              .formatted(first, last, observed.first(), observed.last()));
    }
    if ((long) last - first >= MAX_YEARS) {
      throw new InputException(
          location,
          "the years " + first + " to " + last + " are more than the limit of " + MAX_YEARS);
    }
    return new Years(first, last);
  }

  /**
   * Returns the observations that the fleets' series take. Where the process model's fleets have no
   * series under a table's name, it may use that table in its own way, so all of it counts.
   */
  private static StockData fitted(Settings settings, StockData data) {
    Set<String> series =
        settings.service("population", ProcessModel.class).fleetOptions().stream()
            .filter(
                option -> option.children().stream().map(Option::name).anyMatch("where"::equals))
            .map(Option::name)
            .collect(Collectors.toSet());
    Settings fleets = settings.child("fleets");
    List<Table> tables = new ArrayList<>();
    for (TableLayout layout : TableLayout.OBSERVATIONS) {
      List<RowChoice> choices =
          fleets.keys().stream()
              .filter(fleet -> series.contains(layout.name()))
              .filter(fleet -> fleets.child(fleet).has(layout.name()))
              .map(fleet -> RowChoice.of(fleet, layout.name(), fleets))
              .toList();
      Table table = data.table(layout);
      tables.add(
          series.contains(layout.name()) ? table.filter(row -> isTaken(row, choices)) : table);
    }
    return StockData.of(tables);
  }

  private static boolean isTaken(Row row, List<RowChoice> choices) {
    for (RowChoice choice : choices) {
      if (choice.takes(row)) {
        return true;
      }
    }
    return false;
  }
}
