package org.otolith.bundles.compare;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.otolith.api.data.Row;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.report.CsvText;

/** Reads back a CSV file of results exactly, without the guesses that users' tables need. */
final class StoredTable {
  /** Columns that stay text even where they look like numbers. */
  private static final Set<String> NAMES =
      Set.of("quantity", "parameter", "name", "series", "table", "fleet", "sex");

  private StoredTable() {}

  static List<Row> read(Path file) {
    Location whole = new Location(file.toString(), 0);
    if (!Files.isRegularFile(file)) {
      throw new InputException(whole, "the finished run lacks this file");
    }
    CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().get();
    try (Reader in = Files.newBufferedReader(file);
        CSVParser parser = format.parse(in)) {
      List<Row> rows = new ArrayList<>();
      for (CSVRecord record : parser) {
        Location line = new Location(file.toString(), (int) parser.getCurrentLineNumber());
        if (!record.isConsistent()) {
          throw new InputException(line, "the row does not have the header's columns");
        }
        Map<String, Object> cells = new LinkedHashMap<>();
        for (String column : parser.getHeaderNames()) {
          if (!record.get(column).isEmpty()) {
            cells.put(column, value(column, record.get(column)));
          }
        }
        rows.add(new Row(cells, line));
      }
      return rows;
    } catch (IOException | UncheckedIOException | IllegalArgumentException e) {
      throw new InputException(whole, "this is not the CSV file that the run wrote");
    }
  }

  private static Object value(String column, String text) {
    if (NAMES.contains(column) || Character.isLowerCase(text.charAt(0))) {
      return CsvText.unguarded(text);
    }
    try {
      return Double.valueOf(text.endsWith("Inf") ? text + "inity" : text);
    } catch (NumberFormatException e) {
      return text;
    }
  }
}
