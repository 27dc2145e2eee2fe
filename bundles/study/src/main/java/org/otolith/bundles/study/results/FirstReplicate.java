package org.otolith.bundles.study.results;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.otolith.api.data.Row;
import org.otolith.api.data.RowWriter;
import org.otolith.api.data.Table;
import org.otolith.api.run.Run;
import org.otolith.bundles.study.design.World;
import org.otolith.bundles.study.estimators.Treatment;

/** Writes the first replicate's truth and data, so that any of its fits can be looked into. */
public final class FirstReplicate {
  private static final String FOLDER = "first_replicate/";

  private FirstReplicate() {}

  public static void write(Run run, Map<String, World> worlds, List<Treatment> treatments) {
    List<Row> truth = new ArrayList<>();
    worlds.forEach(
        (name, world) ->
            world
                .population(0)
                .truth()
                .forEach(
                    (quantity, values) ->
                        values.forEach(
                            (year, value) ->
                                truth.add(
                                    Row.of(
                                        "operating_model",
                                        name,
                                        "quantity",
                                        quantity,
                                        "year",
                                        year,
                                        "value",
                                        value)))));
    write(
        run,
        FOLDER,
        new Table("truth", List.of("operating_model", "quantity", "year", "value"), truth));
    Set<String> taken = new HashSet<>();
    for (Treatment treatment : treatments) {
      String plain = treatment.name().toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
      String name = plain.substring(0, Math.min(plain.length(), 100));
      while (!taken.add(name)) {
        name += "_";
      }
      World world = Objects.requireNonNull(worlds.get(treatment.scenario().operatingModel()));
      for (Table table : world.firstSample(treatment.design()).data().tables().values()) {
        write(run, FOLDER + name + "/", table);
      }
    }
  }

  private static void write(Run run, String folder, Table table) {
    if (!table.rows().isEmpty()) {
      try (RowWriter out = run.openTable(folder + table.name(), table.columns())) {
        table.rows().forEach(out::write);
      }
    }
  }
}
