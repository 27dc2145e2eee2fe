package org.otolith.platform.input;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.input.TextFile;
import org.otolith.platform.input.Grid.Line;

/** An .xlsx file. No other class names the library, so text tables never load it. */
final class Workbook implements AutoCloseable {
  /** The library pads a row out to each cell, which for such a reference would take gigabytes. */
  private static final Pattern NO_SUCH_COLUMN = Pattern.compile("\\sr\\s?=\\s?[\"'][^\"'0-9]{4}");

  private static final int OVERLAP = 12;

  private final Path file;
  private final ReadableWorkbook book;

  Workbook(Path file) {
    this.file = file;
    try {
      checkParts();
      book = new ReadableWorkbook(file.toFile());
    } catch (IOException | RuntimeException e) {
      throw refusal(e);
    }
  }

  List<String> sheets() {
    return book.getSheets().map(sheet -> String.valueOf(sheet.getName())).toList();
  }

  Grid read(int index, Headings headings) {
    Sheet sheet = book.getSheet(index).orElseThrow();
    Location place = new Location(file + "[" + sheet.getName() + "]", 0);
    List<Line> lines = new ArrayList<>();
    long size = 0;
    try (Stream<Row> rows = sheet.openStream()) {
      for (Iterator<Row> each = rows.iterator(); each.hasNext(); ) {
        Row row = each.next();
        size += row.getCellCount();
        Grid.checkSize(place, lines.size(), size);
        List<Object> cells = new ArrayList<>();
        row.forEach(cell -> cells.add(value(cell)));
        Line line = new Line(row.getRowNum(), cells);
        if (line.filled() > 0) {
          lines.add(line);
        }
      }
    } catch (IOException | RuntimeException e) {
      throw refusal(e);
    }
    if (lines.isEmpty()) {
      throw new InputException(place, "the sheet is empty");
    }
    int header = 0;
    for (int i = 1; i < Math.min(lines.size(), Limits.LINES_ABOVE_HEADER); i++) {
      if (headings.score(lines.get(i).cells()) > headings.score(lines.get(header).cells())) {
        header = i;
      }
    }
    return new Grid(
        place.file(), Grid.WORKSHEET, lines.get(header), lines.subList(header + 1, lines.size()));
  }

  @Override
  public void close() {
    try {
      book.close();
    } catch (IOException e) {
      throw refusal(e);
    }
  }

  private static Object value(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    if (cell.getValue() instanceof BigDecimal number) {
      return number.doubleValue();
    }
    if (cell.getType() == CellType.FORMULA && cell.getRawValue() == null) {
      return "=" + cell.getFormula();
    }
    Object value = cell.getType() == CellType.ERROR ? cell.getRawValue() : cell.getValue();
    return value == null ? "" : Grid.clean(TextFile.tidy(value.toString()));
  }

  /** Unpacks every part and discards it, because the sizes that an archive declares may lie. */
  private void checkParts() throws IOException {
    long left = Limits.UNPACKED_MEGABYTES * 1_000_000L;
    String tail = "";
    byte[] buffer = new byte[1 << 16];
    try (ZipFile zip = new ZipFile(file.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        try (InputStream in = zip.getInputStream(entry)) {
          for (int count = 0; count >= 0; count = in.read(buffer)) {
            left -= count;
            if (entry.getName().contains("sheets/")) {
              String text = new String(buffer, 0, count, StandardCharsets.ISO_8859_1);
              if (NO_SUCH_COLUMN.matcher(tail + text).find()) {
                throw new IOException("a cell lies beyond a worksheet's last column");
              }
              tail = text.substring(Math.max(0, count - OVERLAP));
            }
            if (left < 0) {
              throw new InputException(
                  new Location(file.toString(), 0),
                  "unpacked, the workbook is over the limit of "
                      + Limits.UNPACKED_MEGABYTES
                      + " MB");
            }
          }
        }
      }
    }
  }

  /** The library tells of a damaged file by many kinds of unchecked exception. */
  private InputException refusal(Exception cause) {
    return cause instanceof InputException known
        ? known
        : new InputException(
            new Location(file.toString(), 0),
            "this workbook is damaged, has a password, or is not in .xlsx format;"
                + " save it again as .xlsx");
  }
}
