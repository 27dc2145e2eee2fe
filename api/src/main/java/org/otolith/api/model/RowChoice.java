package org.otolith.api.model;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.otolith.api.data.Row;
import org.otolith.api.plugin.Settings;

/**
 * Which rows of a table a series takes, whatever their letter case.
 *
 * @param where the value that each of some further columns must have
 * @param within the values that each of some others may have, where it is filled
 */
public record RowChoice(String fleet, Map<String, String> where, Map<String, List<String>> within) {
  /**
   * Returns the choice of a series: by its {@code fleet}, {@code where} and {@code part}, and by
   * its fleet's {@code seasons} and {@code areas}.
   *
   * @param series under the keys of {@link SeriesOptions}
   */
  public static RowChoice of(String name, Optional<Settings> fleet, Settings series) {
    Map<String, String> where = new HashMap<>();
    if (series.has("where")) {
      Settings wanted = series.child("where");
      wanted.keys().forEach(key -> where.put(key.toLowerCase(Locale.ROOT), wanted.text(key)));
    }
    Map<String, List<String>> within = new HashMap<>();
    if (series.isGiven("part")) {
      within.put("part", List.of(series.untracked().text("part")));
    }
    fleet.ifPresent(own -> within.putAll(placesOf(own)));
    within.keySet().removeAll(where.keySet());
    return new RowChoice(series.has("fleet") ? series.text("fleet") : name, where, within);
  }

  /**
   * Returns the choice of a series in a model file; all its fleet's rows, if it has no keys there.
   */
  public static RowChoice of(String name, String table, Settings fleets) {
    return fleets.has(name) && fleets.child(name).has(table)
        ? of(name, Optional.of(fleets.child(name)), fleets.child(name).child(table))
        : new RowChoice(name, Map.of(), Map.of());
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
    for (Map.Entry<String, List<String>> each : within.entrySet()) {
      if (row.has(each.getKey())
          && each.getValue().stream().noneMatch(row.text(each.getKey())::equalsIgnoreCase)) {
        return false;
      }
    }
    return true;
  }

  /** Returns the seasons and areas that a fleet is confined to, under their columns' names. */
  public static Map<String, List<String>> placesOf(Settings fleet) {
    Map<String, List<String>> places = new HashMap<>();
    for (String column : List.of("season", "area")) {
      if (fleet.isGiven(column + "s")) {
        places.put(column, fleet.untracked().texts(column + "s"));
      }
    }
    return places;
  }
}
