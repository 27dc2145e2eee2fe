package org.otolith.bundles.reportfiles;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.otolith.api.data.Cell;
import org.otolith.api.report.CsvText;

/** A CSV file (RFC 4180, UTF-8) that a spreadsheet can open without running any of its text. */
final class CsvFile implements Closeable {
  private final OutputStream out;
  private final StringBuilder row = new StringBuilder();

  CsvFile(Path file, List<String> columns) throws IOException {
    out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 16);
    for (String column : columns) {
      text(column);
    }
    endRow();
  }

  CsvFile text(@Nullable String text) {
    if (text != null) {
      row.append(CsvText.cell(text));
    }
    row.append(',');
    return this;
  }

  /** Adds a number in full. NaN is an empty cell, and infinities are spelt as R spells them. */
  CsvFile number(double number) {
    if (Double.isInfinite(number)) {
      row.append(number > 0 ? "Inf" : "-Inf");
    } else if (number == (long) number && Math.abs(number) < 1e15) {
      row.append((long) number);
    } else if (!Double.isNaN(number)) {
      row.append(NumberOutput.toString(number, true));
    }
    row.append(',');
    return this;
  }

  /** Adds fleet, sex, year and bin. */
  CsvFile cell(Cell cell) {
    Integer year = cell.year();
    Double bin = cell.bin();
    text(cell.fleet()).text(cell.sex());
    return number(year == null ? Double.NaN : year).number(bin == null ? Double.NaN : bin);
  }

  CsvFile empty(int cells) {
    for (int i = 0; i < cells; i++) {
      row.append(',');
    }
    return this;
  }

  void endRow() throws IOException {
    row.setLength(Math.max(0, row.length() - 1));
    out.write(row.append('\n').toString().getBytes(StandardCharsets.UTF_8));
    row.setLength(0);
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
