package org.otolith.api.sampling;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.report.CsvText;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.api.run.Specification;

/**
 * The file {@code draws.csv} of a sampled run. It has a row for each draw, and a column of natural
 * values for each unknown, headed by its label.
 */
public final class DrawsFile {
  /** Its name in the run's folder. */
  public static final String NAME = "draws.csv";

  private DrawsFile() {}

  /** Returns a label as it is written in the first line. */
  public static String heading(String label) {
    return CsvText.cell(label.replace('\n', ' ').replace('\r', ' '));
  }

  /**
   * Reads evenly spaced draws as points for {@link Specification#evaluate}.
   *
   * @param path the file, or the folder of its run
   * @param most how many are wanted; all are returned if there are fewer
   * @throws InputException if the file does not hold draws of this model
   */
  public static List<Map<String, Double>> points(Path path, Specification model, int most) {
    Path file = Files.isDirectory(path) ? path.resolve(NAME) : path;
    List<ParameterEstimate> parameters = model.evaluate(Map.of()).parameters();
    try (Stream<String> lines = Files.lines(file);
        BufferedReader in = Files.newBufferedReader(file)) {
      long rows = lines.filter(line -> !line.isBlank()).count() - 1;
      if (rows < 1) {
        throw new InputException(new Location(file.toString(), 0), "there are no draws");
      }
      Map<Integer, ParameterEstimate> columns = columns(file, in.readLine(), parameters);
      List<Map<String, Double>> points = new ArrayList<>();
      long wanted = Math.min(most, rows);
      for (long row = 0, line = 2; points.size() < wanted; line++) {
        String text = in.readLine();
        if (!text.isBlank() && row++ == points.size() * rows / wanted) {
          points.add(
              point(text.split(",", -1), columns, new Location(file.toString(), (int) line)));
        }
      }
      return points;
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(
          new Location(file.toString(), 0),
          Files.exists(file) ? "this cannot be read as draws" : "no such file; 'sample' writes it");
    }
  }

  /** Returns the parameter that each column holds. */
  private static Map<Integer, ParameterEstimate> columns(
      Path file, String header, List<ParameterEstimate> parameters) {
    Map<String, ParameterEstimate> byHeading = new HashMap<>();
    for (ParameterEstimate parameter : parameters) {
      if (parameter.role() != ParameterEstimate.Role.FIXED) {
        byHeading.put(heading(parameter.label()).replace("\"", ""), parameter);
      }
    }
    Map<Integer, ParameterEstimate> columns = new TreeMap<>();
    int column = 0;
    int from = 0;
    boolean quoted = false;
    for (int i = 0; i <= header.length(); i++) {
      char c = i < header.length() ? header.charAt(i) : ',';
      quoted ^= c == '"';
      if (c == ',' && !quoted) {
        ParameterEstimate found = byHeading.remove(header.substring(from, i).replace("\"", ""));
        if (found != null) {
          columns.put(column, found);
        }
        column++;
        from = i + 1;
      }
    }
    if (!byHeading.isEmpty()) {
      throw new InputException(
          new Location(file.toString(), 1),
          "these are not draws of this model: there is no column "
              + Collections.min(byHeading.keySet()));
    }
    return columns;
  }

  private static Map<String, Double> point(
      String[] cells, Map<Integer, ParameterEstimate> columns, Location location) {
    Map<String, Double> point = new LinkedHashMap<>();
    columns.forEach(
        (column, parameter) -> {
          double link =
              parameter.scale().link(column < cells.length ? number(cells[column]) : Double.NaN);
          if (Double.isNaN(link)) {
            throw new InputException(location, parameter.label() + " has no valid value");
          }
          point.put(parameter.label(), link);
        });
    return point;
  }

  private static double number(String text) {
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }
}
