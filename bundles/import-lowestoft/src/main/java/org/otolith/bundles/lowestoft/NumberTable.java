package org.otolith.bundles.lowestoft;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.otolith.api.data.Row;
import org.otolith.api.importing.ModelText;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.input.TextFile;

/** A CSV file of numbers under known headings, for what SAM's users attach in R. */
final class NumberTable {
  private static final int MEGABYTES = 20;

  private NumberTable() {}

  /** Returns the rows, whose cells are empty where they are NA. The columns may be in any order. */
  static List<Row> read(Path file, List<String> columns) {
    String text = TextFile.read(file, MEGABYTES).text();
    String headings = text.lines().findFirst().orElse("");
    String separator = Stream.of(",", ";", "\t").filter(headings::contains).findFirst().orElse(",");
    List<List<String>> lines =
        text.lines()
            .map(
                line ->
                    Stream.of(line.split(separator, -1))
                        .map(word -> word.replaceAll("[\"\\s]", ""))
                        .toList())
            .toList();
    List<Integer> places =
        columns.stream()
            .map(column -> lines.isEmpty() ? -1 : lines.get(0).indexOf(column))
            .toList();
    if (places.contains(-1)) {
      throw new InputException(
          new Location(file.toString(), 1), "this needs the columns " + String.join(",", columns));
    }
    List<Row> rows = new ArrayList<>();
    for (int line = 1; line < lines.size(); line++) {
      List<String> words = lines.get(line);
      Location place = new Location(file.toString(), line + 1);
      if (words.stream().allMatch(String::isEmpty)) {
        continue;
      } else if (words.size() != lines.get(0).size()) {
        throw new InputException(
            place,
            "this row has " + words.size() + " cells under " + lines.get(0).size() + " headings");
      }
      Map<String, Double> cells = new HashMap<>();
      for (int i = 0; i < columns.size(); i++) {
        String word = words.get(places.get(i)).toLowerCase(Locale.ROOT);
        if (word.matches("[-+]?(\\d{1,20}(\\.\\d*)?|\\.\\d+)(e[-+]?\\d{1,2})?")) {
          cells.put(columns.get(i), Double.valueOf(word));
        } else if (!word.isEmpty() && !word.equals("na")) {
          throw new InputException(
              place, columns.get(i) + " must be a number, not '" + ModelText.printable(word) + "'");
        }
      }
      rows.add(new Row(cells, place));
    }
    if (rows.isEmpty()) {
      throw new InputException(
          new Location(file.toString(), 1), "this has headings but no rows. Fill it, or remove it");
    }
    return rows;
  }
}
