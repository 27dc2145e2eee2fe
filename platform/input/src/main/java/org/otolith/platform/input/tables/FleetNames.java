package org.otolith.platform.input.tables;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.otolith.api.data.Row;
import org.otolith.api.data.StockData;
import org.otolith.api.data.Table;
import org.otolith.api.input.Location;
import org.otolith.platform.input.text.Spelling;

/** Gives each fleet one spelling, where its name is written in several letter cases. */
public final class FleetNames {
  private FleetNames() {}

  /** Returns the data with fleets spelt as in a list, such as that of a model file. */
  public static StockData spell(StockData data, Collection<String> names) {
    Map<String, String> spellings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (String name : names) {
      spellings.putIfAbsent(name, name);
    }
    Map<String, Table> tables = new TreeMap<>();
    for (Table table : data.tables().values()) {
      List<Row> rows = new ArrayList<>();
      for (Row row : table.rows()) {
        String name = row.has("fleet") ? spellings.get(row.text("fleet")) : null;
        rows.add(name == null || name.equals(row.text("fleet")) ? row : row.with("fleet", name));
      }
      tables.put(table.name(), table.withRows(rows));
    }
    return new StockData(tables, data.hashes(), data.notes(), data.asides(), data.declared());
  }

  /** Returns the commonest spelling of each fleet, and notes the others. */
  static Collection<String> commonest(Collection<Table> tables, Findings findings) {
    Map<String, List<Location>> uses = new TreeMap<>();
    for (Table table : tables) {
      for (Row row : table.rows()) {
        if (row.has("fleet")) {
          uses.computeIfAbsent(row.text("fleet"), name -> new ArrayList<>()).add(row.location());
        }
      }
    }
    List<Map.Entry<String, List<Location>>> ranked = new ArrayList<>(uses.entrySet());
    ranked.sort((a, b) -> b.getValue().size() - a.getValue().size());
    Map<String, String> chosen = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (Map.Entry<String, List<Location>> use : ranked) {
      String usual = chosen.putIfAbsent(use.getKey(), use.getKey());
      if (usual != null) {
        findings.aside(
            use.getValue().get(0),
            "fleet " + Spelling.quote(use.getKey()) + " is read as " + Spelling.quote(usual));
      }
    }
    Map<String, String> letters = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (Map.Entry<String, List<Location>> use : ranked) {
      String name = use.getKey();
      String alike = letters.putIfAbsent(lettersOf(name), name);
      if (alike != null && !alike.equalsIgnoreCase(name)) {
        findings.note(
            use.getValue().get(0),
            Spelling.quote(name) + " and " + Spelling.quote(alike) + " are read as two fleets");
      }
    }
    return chosen.values();
  }

  private static String lettersOf(String name) {
    StringBuilder letters = new StringBuilder();
    for (int i = 0; i < name.length(); i++) {
      if (Character.isLetterOrDigit(name.charAt(i))) {
        letters.append(name.charAt(i));
      }
    }
    return letters.toString();
  }
}
