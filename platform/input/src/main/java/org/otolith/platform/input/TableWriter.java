package org.otolith.platform.input;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.otolith.api.data.Row;
import org.otolith.api.data.RowWriter;
import org.otolith.api.data.Table;

/** Writes tables as CSV that {@link DataReader} reads back the same. */
public final class TableWriter {
  private TableWriter() {}

  /** Writes a table in UTF-8, with every digit of its numbers. */
  public static void write(Table table, Path file) throws IOException {
    try (RowWriter out = open(file, table.columns())) {
      table.rows().forEach(out::write);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** Starts a table whose rows are written as they come. */
  public static RowWriter open(Path file, List<String> columns) {
    try {
      Files.createDirectories(file.toAbsolutePath().getParent());
      Rows rows = new Rows(Files.newBufferedWriter(file), columns);
      rows.line(columns);
      return rows;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private record Rows(Writer out, List<String> columns) implements RowWriter {
    @Override
    public void write(Row row) {
      List<Object> cells = new ArrayList<>(columns.size());
      String stated = Double.isNaN(row.binEnd()) ? null : row.has("age") ? "age" : "length";
      for (String column : columns) {
        cells.add(
            column.equals(stated)
                ? StatedClasses.written(row, column)
                : row.cells().getOrDefault(column, ""));
      }
      line(cells);
    }

    void line(List<?> cells) {
      try {
        StringBuilder line = new StringBuilder(128);
        for (int i = 0; i < cells.size(); i++) {
          if (cells.get(i) instanceof Double number) {
            line.append(i == 0 ? "" : ",").append(Row.format(number));
          } else {
            CSVFormat.DEFAULT.print(text(cells.get(i).toString()), line, i == 0);
          }
        }
        out.append(line.append('\n'));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    public void close() {
      try {
        out.close();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  /** Returns whether a spreadsheet would run text as a formula, were it not for apostrophes. */
  static boolean needsGuard(String text) {
    int start = 0;
    while (start < text.length() && text.charAt(start) == '\'') {
      start++;
    }
    return start < text.length() && "=+-@\t\r".indexOf(text.charAt(start)) >= 0;
  }

  private static String text(String text) {
    return needsGuard(text) ? "'" + text : text;
  }
}
