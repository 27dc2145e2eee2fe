package org.otolith.platform.cli;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.otolith.api.data.Row;
import org.otolith.api.data.StockData;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** The flags by which {@code init} is told units. They take the place of what the tables state. */
final class UnitFlags {
  private static final String CATCH = "--catch-unit";
  private static final String INDEX = "--index-unit";
  private static final String WEIGHT = "--weight-unit";
  private static final String LENGTH = "--length-unit";

  private UnitFlags() {}

  static void declare(CommandSpec spec) {
    String catches = "The catches' unit, such as t, kg, lb, fish or thousands; or one fleet's.";
    Grammar.offer(spec, Grammar.repeated(CATCH, "[FLEET=]UNIT", String.class, catches));
    String indices = "Whether the indices, or one fleet's, are in numbers or weight.";
    Grammar.offer(spec, Grammar.repeated(INDEX, "[FLEET=]UNIT", String.class, indices));
    String weights = "The unit of one fish's weight, such as kg or g.";
    Grammar.offer(spec, Grammar.valued(WEIGHT, "UNIT", String.class, weights));
    Grammar.offer(spec, Grammar.valued(LENGTH, "UNIT", String.class, "The unit of length."));
  }

  /** Returns the data with the units that the flags give. */
  static StockData apply(ParseResult arguments, StockData data) {
    StockData stated = ofFleets(arguments, CATCH, data, TableLayout.CATCH);
    stated = ofFleets(arguments, INDEX, stated, TableLayout.INDEX);
    for (Map.Entry<String, String> each : Map.of(WEIGHT, "weight", LENGTH, "length").entrySet()) {
      String unit = arguments.matchedOptionValue(each.getKey(), "");
      for (Table table : stated.tables().values()) {
        if (!unit.isBlank() && table.has(each.getValue())) {
          stated = stated.with(table.withUnits(Map.of(each.getValue(), unit)));
        }
      }
    }
    return stated;
  }

  private static StockData ofFleets(
      ParseResult arguments, String flag, StockData data, TableLayout layout) {
    Table table = data.table(layout);
    List<String> fleets = table.rows().stream().map(row -> row.text("fleet")).distinct().toList();
    Map<String, String> units = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (String given : arguments.matchedOptionValue(flag, List.<String>of())) {
      int split = given.lastIndexOf('=');
      String fleet = given.substring(0, Math.max(0, split));
      if (split < 0) {
        fleets.forEach(each -> units.putIfAbsent(each, given));
      } else if (fleets.stream().anyMatch(fleet::equalsIgnoreCase)) {
        units.put(fleet, given.substring(split + 1));
      } else {
        throw new InputException(
            new Location(flag, 0),
            "the table %s has no fleet '%s'; it has %s".formatted(layout.name(), fleet, fleets));
      }
    }
    return units.isEmpty()
        ? data
        : data.with(table.withRows(table.rows().stream().map(row -> stated(row, units)).toList()));
  }

  private static Row stated(Row row, Map<String, String> units) {
    String unit = units.get(row.text("fleet"));
    return unit == null ? row : row.with("unit", unit);
  }
}
