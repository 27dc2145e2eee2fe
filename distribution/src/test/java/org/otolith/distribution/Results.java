package org.otolith.distribution;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/** A run's folder, read as a user's script would read it. */
public record Results(Path folder) {
  private static final ObjectMapper JSON = new ObjectMapper();

  public static JsonNode readJson(Path file) {
    try {
      return JSON.readTree(file.toFile());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns each row of a CSV file, by column. */
  public static List<Map<String, String>> readCsv(Path file) {
    try (Reader reader = Files.newBufferedReader(file)) {
      CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().get();
      return format.parse(reader).stream().map(CSVRecord::toMap).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }

  /** Returns {@code result.json}. */
  public JsonNode json() {
    return readJson(folder.resolve("result.json"));
  }

  public double objective() {
    return json().required("objective").asDouble();
  }

  public List<String> warnings() {
    return json().required("warnings").valueStream().map(JsonNode::asText).toList();
  }

  /** Returns the status of each check, by its name. */
  public Map<String, String> checks() {
    Map<String, String> statuses = new TreeMap<>();
    json()
        .required("checks")
        .forEach(each -> statuses.put(each.get("name").asText(), each.get("status").asText()));
    return statuses;
  }

  public List<Map<String, String>> csv(String file) {
    return readCsv(folder.resolve(file));
  }

  /** Returns a column of {@code estimates.csv} for a quantity's stock totals, by year. */
  public SortedMap<Integer, Double> totals(String quantity, String column) {
    SortedMap<Integer, Double> byYear = new TreeMap<>();
    for (Map<String, String> row : csv("estimates.csv")) {
      if (row.get("quantity").equals(quantity)
          && (row.get("fleet") + row.get("sex") + row.get("bin")).isEmpty()
          && !row.get("year").isEmpty()) {
        String cell = row.get(column);
        byYear.put(
            Integer.valueOf(row.get("year")), cell.isEmpty() ? Double.NaN : Double.valueOf(cell));
      }
    }
    return byYear;
  }
}
