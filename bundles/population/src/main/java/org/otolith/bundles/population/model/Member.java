package org.otolith.bundles.population.model;

import java.util.List;
import java.util.OptionalInt;
import org.otolith.api.data.Table;
import org.otolith.api.input.InputException;
import org.otolith.api.model.ModelContext;
import org.otolith.api.plugin.Settings;
import org.otolith.bundles.population.math.Amounts;
import org.otolith.bundles.population.stock.Cells;
import org.otolith.bundles.population.stock.Frame;
import org.otolith.bundles.population.stock.Names;

/**
 * One of a model's stocks, as the model file describes it.
 *
 * @param name empty if it is the whole population
 * @param settings with its mortality, first year, recruitment, survival, spawning and movement
 * @param frame with its own rows of biology
 * @param home the area where it recruits and spawns; without one it does so everywhere
 */
public record Member(String name, Settings settings, Frame frame, OptionalInt home) {
  private static final String COLUMN = "stock";

  /** Returns the entries of {@code population.stocks}, or else the population itself. */
  static List<Member> all(ModelContext context, Settings population, Frame frame) {
    if (!population.has("stocks")) {
      return List.of(new Member("", population, frame, OptionalInt.empty()));
    }
    Settings all = population.child("stocks");
    if (all.keys().size() < 2) {
      throw new InputException(
          population.location("stocks"),
          "stocks lists two or more; the keys of a single stock go under population");
    }
    for (String key : List.of("growth", "estimated_biology", "stocking", "observations")) {
      if (population.has(key)) {
        throw new InputException(
            population.location(key), key + " cannot be used in a model of several stocks");
      }
    }
    for (String area : frame.areas()) {
      population
          .child("areas")
          .child(area)
          .noEffect("recruit_share", "each stock recruits in its home");
    }
    return all.keys().stream()
        .map(
            name ->
                new Member(
                    name,
                    all.child(name),
                    withBiologyOf(population, frame, name),
                    home(context, all.child(name), frame)))
        .toList();
  }

  /** Returns 1 in each cell where its spawners count, and 0 elsewhere. */
  Amounts atHome() {
    Cells cells = frame.cells();
    return cells.where(cell -> cells.areaOf(cell) == home.orElseThrow());
  }

  private static OptionalInt home(ModelContext context, Settings own, Frame frame) {
    if (!own.has("home") && frame.areas().size() > 1) {
      throw new InputException(
          own.location(), own.path() + " needs a home, one of " + String.join(", ", frame.areas()));
    }
    return own.has("home")
        ? OptionalInt.of(
            Names.place(context, own.location("home"), own.text("home"), frame.areas()))
        : OptionalInt.empty();
  }

  private static Frame withBiologyOf(Settings population, Frame frame, String name) {
    Table own =
        frame
            .biology()
            .table()
            .filter(row -> !row.has(COLUMN) || row.text(COLUMN).equalsIgnoreCase(name));
    if (own.rows().isEmpty()) {
      throw new InputException(
          population.child("stocks").location(name),
          "biology.csv has no rows whose stock is '" + name + "' or empty");
    }
    return frame.with(frame.biology().of(name, own));
  }
}
