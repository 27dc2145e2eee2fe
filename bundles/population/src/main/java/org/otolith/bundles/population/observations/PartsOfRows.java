package org.otolith.bundles.population.observations;

import java.util.List;
import java.util.Locale;
import org.otolith.api.data.Row;
import org.otolith.api.data.TableLayout;
import org.otolith.api.model.ModelContext;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.Assumption;
import org.otolith.bundles.population.fleets.Fleet;
import org.otolith.bundles.population.fleets.Samples;
import org.otolith.bundles.population.stock.Frame;

/**
 * Warns of rows that name a season, an area or a part other than all that they are compared with.
 */
final class PartsOfRows {
  private PartsOfRows() {}

  static void report(ModelContext context, Fleet fleet) {
    Frame frame = fleet.data().frame();
    if (frame.areas().size() < 2
        && frame.seasons().count() < 2
        && fleet.gear().retention().isEmpty()) {
      return;
    }
    for (TableLayout table : TableLayout.OBSERVATIONS) {
      List<Row> rows = Samples.rows(context.data(), table, fleet.name(), fleet.data().settings());
      boolean atOnce =
          !Double.isNaN(fleet.timing()) && (fleet.fishery() < 0 || table.equals(TableLayout.INDEX));
      List<Integer> seasons =
          atOnce ? List.of(frame.seasons().at(fleet.timing()).season()) : fleet.extent().seasons();
      String own = fleet.data().settings().path();
      compare(
          context,
          fleet,
          table,
          rows,
          "season",
          names(frame.seasons().names(), seasons),
          own + ".seasons");
      compare(
          context,
          fleet,
          table,
          rows,
          "area",
          names(frame.areas(), fleet.extent().areas()),
          own + ".areas");
      if (!rows.isEmpty() && fleet.gear().retention().isPresent()) {
        compare(
            context,
            fleet,
            table,
            rows,
            "part",
            List.of(fleet.data().part(table.name()).name().toLowerCase(Locale.ROOT)),
            own + "." + table.name() + ".part");
      }
    }
  }

  private static List<String> names(List<String> all, List<Integer> places) {
    return all.size() < 2 ? List.of() : places.stream().map(all::get).toList();
  }

  /** A series that picks its rows by the column itself has said what they stand for. */
  private static void compare(
      ModelContext context,
      Fleet fleet,
      TableLayout table,
      List<Row> rows,
      String column,
      List<String> compared,
      String key) {
    List<Row> others =
        rows.stream()
            .filter(
                row ->
                    row.has(column)
                        && !(compared.size() == 1
                            && compared.get(0).equalsIgnoreCase(row.text(column))))
            .toList();
    if (!compared.isEmpty()
        && !others.isEmpty()
        && !isChosenBy(fleet.data().settings().child(table.name()), column, compared)) {
      context.assume(
          Assumption.of(
                  Assumption.Kind.INTERPRETED,
                  table.name(),
                  "The " + table.name() + " rows of " + fleet.name(),
                  "have the "
                      + column
                      + " "
                      + others.get(0).text(column)
                      + ", but are compared with "
                      + String.join(" and ", compared))
              .about(others)
              .changedBy(key, "To change that, set " + key + ".")
              .material(true));
    }
  }

  private static boolean isChosenBy(Settings series, String column, List<String> compared) {
    return compared.size() == 1
        && series.has("where")
        && series.child("where").keys().stream().anyMatch(column::equalsIgnoreCase);
  }
}
