package org.otolith.platform.input.sheets;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.platform.input.sheets.Grid.Line;
import org.otolith.platform.input.text.Limits;

/** Finds the header and the delimiter of a text table, and splits it into cells. */
public final class DelimitedText {
  private static final int WIDEST = 50_000;

  /** The length of a year, and of other cells that are likely to repeat. */
  private static final int KEY = 4;

  /** A guess at the header. */
  private record Start(int line, int offset, char delimiter, long score) {}

  private DelimitedText() {}

  public static Grid read(String text, String file, Headings headings) {
    if (text.isBlank()) {
      throw new InputException(new Location(file, 0), "the file is empty");
    }
    Start start = findHeader(text, ",;\t|", headings);
    if (start.score() < 2L * Headings.KNOWN) {
      Start spaced = findHeader(text, " ", headings);
      start = spaced.score() >= 2L * Headings.KNOWN ? spaced : start;
    }
    String body = text.substring(start.offset()) + "\n";
    if (start.delimiter() == ' ') {
      body = body.replaceAll("[ \t]+", " ").replaceAll("(?m)^ | $", "");
    }
    List<Line> lines = split(body, file, start);
    if (lines.isEmpty()) {
      throw new InputException(new Location(file, 0), "the file has no header");
    }
    return Grid.of(file, start.delimiter(), lines);
  }

  private static Start findHeader(String text, String delimiters, Headings headings) {
    Start best = new Start(1, 0, ',', 0);
    int offset = 0;
    for (int line = 1; line <= Limits.LINES_ABOVE_HEADER && offset < text.length(); line++) {
      int end = text.indexOf('\n', offset);
      end = end < 0 ? text.length() : end;
      String content = text.substring(offset, end);
      for (int i = 0; i < delimiters.length() && !content.startsWith("#"); i++) {
        char delimiter = delimiters.charAt(i);
        if (i == 0 || content.indexOf(delimiter) >= 0) {
          long score = headings.score(roughCells(content, delimiter));
          best = score > best.score() ? new Start(line, offset, delimiter, score) : best;
        }
      }
      offset = end + 1;
    }
    return best;
  }

  /** Splits a line that may be a title, whose quotes need not pair up. */
  private static List<String> roughCells(String line, char delimiter) {
    List<String> cells = new ArrayList<>();
    boolean quoted = false;
    int start = 0;
    for (int i = 0; i <= line.length() && cells.size() < WIDEST; i++) {
      if (i == line.length() || (line.charAt(i) == delimiter && !quoted)) {
        cells.add(Grid.clean(line.substring(start, i).replace("\"", "")));
        start = i + 1;
      } else if (line.charAt(i) == '"') {
        quoted = !quoted;
      }
    }
    return cells;
  }

  private static List<Line> split(String body, String file, Start start) {
    checkSize(body, start.delimiter(), new Location(file, 0));
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(start.delimiter())
            .setCommentMarker('#')
            .setIgnoreSurroundingSpaces(start.delimiter() != ' ')
            .get();
    List<Line> lines = new ArrayList<>();
    // Keys repeat down a table, and one copy of each saves most of the memory.
    Map<String, String> cleaned = new HashMap<>();
    int number = start.line() - 1;
    try (CSVParser parser = CSVParser.parse(body, format)) {
      for (CSVRecord record : parser) {
        number = start.line() - 1 + (int) parser.getCurrentLineNumber();
        List<Object> cells = new ArrayList<>(record.size());
        for (String cell : record.values()) {
          cells.add(
              cell.length() <= KEY ? cleaned.computeIfAbsent(cell, Grid::clean) : Grid.clean(cell));
        }
        Line line = new Line(number, cells);
        if (line.filled() > 0) {
          lines.add(line);
        }
      }
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(
          new Location(file, number + 1),
          "a quotation mark is not closed, or text follows the one that closes a cell");
    }
    return lines;
  }

  /** Counts rows and cells roughly, before any memory is spent on them. */
  private static void checkSize(String body, char delimiter, Location place) {
    int rows = 0;
    int cells = 0;
    boolean filled = false;
    for (int i = 0; i < body.length(); i++) {
      char c = body.charAt(i);
      cells += c == delimiter || c == '\n' ? 1 : 0;
      rows += c == '\n' && filled ? 1 : 0;
      filled = c != '\n' && (filled || c != delimiter);
    }
    Grid.checkSize(place, rows, cells);
  }
}
