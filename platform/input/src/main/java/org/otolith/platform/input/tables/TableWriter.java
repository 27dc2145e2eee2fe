package org.otolith.platform.input.tables;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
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
        StringJoiner line = new StringJoiner(",", "", "\n");
        for (Object cell : cells) {
          line.add(
              cell instanceof Double number ? Row.format(number) : CsvText.cell(cell.toString()));
        }
        out.write(line.length() > 1 ? line.toString() : "\"\"\n");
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
