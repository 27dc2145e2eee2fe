package org.otolith.platform.model.build;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.otolith.api.data.Row;
import org.otolith.api.plugin.Settings;

/**
 * Which rows of a table a series takes, whatever their letter case.
 *
 * @param where the value that each of some further columns must have
 */
public record RowChoice(String fleet, Map<String, String> where) {
  /** Returns the choice that the settings of a fleet's series make. */
  public static RowChoice of(String fleet, Settings series) {
    Map<String, String> where = new HashMap<>();
    if (series.has("where")) {
      Settings wanted = series.child("where");
      wanted.keys().forEach(key -> where.put(key.toLowerCase(Locale.ROOT), wanted.text(key)));
    }
    return new RowChoice(series.has("fleet") ? series.text("fleet") : fleet, where);
  }

  public boolean takes(Row row) {
    if (!fleet.equalsIgnoreCase(row.cell().fleet())) {
      return false;
    }
    for (Map.Entry<String, String> each : where.entrySet()) {
      if (!row.has(each.getKey()) || !row.text(each.getKey()).equalsIgnoreCase(each.getValue())) {
        return false;
      }
    }
    return true;
  }
}
