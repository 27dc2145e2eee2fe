package org.otolith.platform.input.tables;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.otolith.api.data.Row;
import org.otolith.api.data.RowWriter;
import org.otolith.api.data.Table;
import org.otolith.api.report.CsvText;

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
      Map<String, Object> given = row.cells();
      for (String column : columns) {
        cells.add(
            column.equals(stated)
                ? StatedClasses.written(row, column)
                : given.getOrDefault(column, ""));
      }
      line(cells);
    }

    void line(List<?> cells) {
      try {
        StringBuilder line = new StringBuilder(20 * cells.size());
        for (Object cell : cells) {
          if (cell instanceof Double number && number != Math.rint(number)) {
            line.append(number.doubleValue());
          } else {
            line.append(
                cell instanceof Double whole ? Row.format(whole) : CsvText.cell(cell.toString()));
          }
          line.append(',');
        }
        line.setLength(Math.max(0, line.length() - 1));
        out.append(line.isEmpty() ? "\"\"" : line).append('\n');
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
}
