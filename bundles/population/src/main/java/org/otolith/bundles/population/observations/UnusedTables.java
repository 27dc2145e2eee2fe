package org.otolith.bundles.population.observations;

import java.util.List;
import org.otolith.api.data.Row;
import org.otolith.api.data.TableLayout;
import org.otolith.api.model.ModelContext;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.Assumption;
import org.otolith.bundles.population.fleets.Fleet;
import org.otolith.bundles.population.model.Model;

/** Names the tables that were read, but that only a key which the model file lacks would use. */
public final class UnusedTables {
  private UnusedTables() {}

  public static void report(ModelContext context, Settings population, Model model) {
    List<Row> misreadings = context.data().table(TableLayout.AGEING_ERROR).rows();
    boolean hasAges = model.fleets().stream().anyMatch(fleet -> fleet.data().ages().isPresent());
    if (!misreadings.isEmpty() && hasAges && !population.has("ageing_error")) {
      String key = population.path("ageing_error");
      context.assume(
          dropped(TableLayout.AGEING_ERROR, "The table", "is not used, so ages are taken as true")
              .at(context.data().table(TableLayout.AGEING_ERROR).location())
              .changedBy(key, "To use it, set " + key + " to data.")
              .material(true));
    }
    for (Fleet fleet : model.fleets()) {
      Settings settings = fleet.data().settings();
      List<Row> effort =
          context
              .data()
              .table(TableLayout.EFFORT)
              .filter(row -> row.text("fleet").equals(fleet.name()))
              .rows();
      if (!effort.isEmpty() && UnknownCatches.isFree(settings)) {
        String key = settings.path("fishing");
        context.assume(
            dropped(TableLayout.EFFORT, "The effort of " + fleet.name(), "is not used")
                .about(effort)
                .changedBy(key, "To use it, set " + key + " to effort."));
      }
    }
  }

  private static Assumption dropped(TableLayout table, String subject, String statement) {
    return Assumption.of(Assumption.Kind.DROPPED, table.name(), subject, statement);
  }
}
