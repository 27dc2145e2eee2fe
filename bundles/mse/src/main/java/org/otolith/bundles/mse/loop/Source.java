package org.otolith.bundles.mse.loop;

import java.util.List;
import java.util.Optional;
import org.otolith.api.data.CovariateColumn;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.model.RowChoice;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.SeriesId;
import org.otolith.api.run.Specification;

/**
 * Where a series stands in the model file and the data.
 *
 * @param settings its own, if the model keeps them under the fleet by the table's name
 * @param fishery the fleet whose catch it observes, which is its own unless that has {@code
 *     catch_of}
 */
record Source(
    SeriesId id,
    TableLayout layout,
    Optional<Settings> settings,
    Table table,
    RowChoice choice,
    String fishery) {
  /** Returns whether a series has a source at all, as a covariate's has not. */
  static boolean isOfAFleet(SeriesId id) {
    return !id.table().equals(CovariateColumn.TABLE);
  }

  static Source of(SeriesId id, Specification model) {
    TableLayout layout =
        TableLayout.OBSERVATIONS.stream()
            .filter(each -> each.name().equals(id.table()))
            .findFirst()
            .orElseThrow();
    Optional<Settings> settings = Optional.of(model.settings());
    for (String key : List.of("fleets", id.fleet())) {
      settings = settings.filter(parent -> parent.has(key)).map(parent -> parent.child(key));
    }
    return new Source(
        id,
        layout,
        settings.filter(fleet -> fleet.has(id.table())).map(fleet -> fleet.child(id.table())),
        model.data().table(layout),
        RowChoice.of(id.fleet(), id.table(), model.settings().child("fleets")),
        settings
            .filter(fleet -> fleet.has("catch_of"))
            .map(fleet -> fleet.text("catch_of"))
            .orElse(id.fleet()));
  }

  boolean has(String key) {
    return settings.isPresent() && settings.get().has(key);
  }

  boolean flag(String key) {
    return has(key) && settings.orElseThrow().flag(key);
  }

  /** Returns whether its predictions are the means of its observations, not their medians. */
  boolean isBiasAdjusted() {
    return has("likelihood")
        && settings
            .map(own -> own.child("likelihood"))
            .filter(own -> own.has("bias_adjustment") && own.flag("bias_adjustment"))
            .isPresent();
  }

  /** Returns the series' rows of one year. */
  List<Row> rows(int year) {
    return table
        .filter(
            row -> row.year() == year && choice.takes(row) && layout.valueColumn(row).isPresent())
        .rows();
  }
}
